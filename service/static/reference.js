// Shows the service's OpenAPI document.

import { byId, element } from "./dom.js";
import { Schemas, prose } from "./schemas.js";
import { recall, remember } from "./storage.js";
import { trialForm } from "./trial.js";

const methodLabel = (method) => element("span", { class: `method ${method}` }, method.toUpperCase());
const folded = (summary, ...content) => element("details", {}, element("summary", {}, summary), ...content);

function contentSection(schemas, heading, content = {}) {
  return [
    element("h3", {}, heading, element("code", {}, Object.keys(content).join(", "))),
    ...Object.values(content).map(({ schema }) => schemas.fields(schema)),
  ];
}

function routeSection(schemas, route) {
  const { method, path, parameters = [], requestBody } = route;
  const scope = route.security?.[0]?.apiKey?.[0];
  const responses = Object.entries(route.responses).map(([status, each]) => ({ status, ...schemas.resolve(each) }));
  const refusals = responses.filter(({ status }) => status >= 400);
  const json = requestBody?.content["application/json"];
  const example = json && (schemas.resolve(json.schema).examples?.[0] ?? {});
  const parameterField = ({ name, schema, description, required, in: place }) =>
    schemas.field(place === "query" ? name : `${name} (${place})`, { ...schema, description }, required);
  const refusalRow = ({ status, description }) =>
    element("div", { class: "field" }, element("code", {}, status), element("div", {}, prose(description)));

  return element(
    "section",
    { class: "card route", id: route.operationId },
    element("h2", {}, methodLabel(method), " ", path, element("small", {}, scope ? `scope: ${scope}` : "no key needed")),
    element("p", {}, element("strong", {}, route.summary)),
    prose(route.description),
    requestBody && contentSection(schemas, "Body", requestBody.content),
    // Beside a body, the parameters mostly repeat its fields.
    parameters.length > 0 &&
      (requestBody
        ? folded("Parameters", parameters.map(parameterField))
        : [element("h3", {}, "Parameters"), ...parameters.map(parameterField)]),
    responses
      .filter(({ status }) => status < 400)
      .flatMap(({ status, description, content }) => contentSection(schemas, `${status} ${description}`, content)),
    refusals.length > 0 && folded("Errors", refusals.map(refusalRow)),
    folded("Try it", trialForm(method.toUpperCase(), path, parameters, example)),
  );
}

function introduction(schemas, { info, components }) {
  return element(
    "section",
    { class: "card route" },
    element("p", {}, element("strong", {}, info.description)),
    prose(`Send an API key as \`Authorization: Bearer KEY\`. ${components.securitySchemes.apiKey.description}`),
    folded("The body of every error", schemas.fields(components.schemas.ProblemDetails)),
  );
}

async function show() {
  const response = await fetch("openapi.json");
  if (!response.ok) throw new Error(`openapi.json answered ${response.status}`);
  const openapi = await response.json();
  const schemas = new Schemas(openapi);
  const routes = Object.entries(openapi.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );
  const link = ({ operationId, method, path }) => element("a", { href: `#${operationId}` }, methodLabel(method), path);
  for (const [tag, tagged] of Map.groupBy(routes, (route) => route.tags[0])) {
    byId("contents").append(element("h2", {}, tag), ...tagged.map(link));
  }
  byId("routes").append(introduction(schemas, openapi), ...routes.map((route) => routeSection(schemas, route)));
  byId(location.hash.slice(1))?.scrollIntoView();
}

byId("key").value = recall("key");
byId("key").addEventListener("change", ({ target }) => remember("key", target.value));
show().catch((error) => byId("routes").append(element("p", { class: "empty" }, error.message)));
