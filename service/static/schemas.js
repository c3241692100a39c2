// JSON Schemas as nested lists of fields.

import { element } from "./dom.js";

const LIMITS = {
  minimum: "at least",
  maximum: "at most",
  maxLength: "longest",
  maxItems: "most items",
  pattern: "pattern",
};

/** Paragraphs, with `code` between backticks: all the Markdown that the document uses. */
export function prose(text = "") {
  const spans = (paragraph) => paragraph.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));
  return text.split("\n\n").filter(Boolean).map((paragraph) => element("p", {}, spans(paragraph.replaceAll("\n", " "))));
}

export class Schemas {
  constructor(openapi) {
    this.openapi = openapi;
  }

  /** What `$ref` points to, with the fields that stand beside it. */
  resolve({ $ref, ...own }) {
    if (!$ref) return own;
    const target = $ref.split("/").slice(1).reduce((node, name) => node[name], this.openapi);
    return { ...this.resolve(target), ...own };
  }

  /** The fields of an object, or of each object that the schema allows. */
  fields(given) {
    const objects = this.#objects(given);
    const fieldsOf = ({ properties, required = [] }) =>
      Object.entries(properties).map(([name, schema]) => this.field(name, schema, required.includes(name)));
    const lists = objects.flatMap((object) => [objects.length > 1 ? prose(object.description) : [], fieldsOf(object)]);
    return objects.length ? element("div", { class: "fields" }, ...lists) : null;
  }

  field(name, given, required) {
    const schema = this.resolve(given);
    const inner = this.fields(schema);
    return element(
      "div",
      { class: "field" },
      element("div", {}, element("code", {}, name), required && element("b", {}, " required"), element("small", {}, this.#type(schema))),
      element("div", {}, prose(schema.description), element("small", {}, this.#limits(schema))),
      inner && element("details", {}, element("summary", {}, `Fields of ${name}`), inner),
    );
  }

  #objects(given) {
    const schema = this.resolve(given);
    if (schema.properties) return [schema];
    const parts = schema.anyOf ?? schema.oneOf ?? [schema.items ?? schema.additionalProperties];
    return parts.filter((part) => part instanceof Object).flatMap((part) => this.#objects(part));
  }

  #type(given) {
    const { anyOf, oneOf, enum: values, const: value, type, items, prefixItems } = this.resolve(given);
    if (values ?? value) return (values ?? [value]).map((each) => JSON.stringify(each)).join(" | ");
    if (prefixItems) return `[${prefixItems.map((item) => this.#type(item)).join(", ")}]`;
    if (items) return `list of ${this.#type(items)}`;
    return type ?? (anyOf ?? oneOf)?.map((option) => this.#type(option)).join(" | ") ?? "any";
  }

  #limits(schema) {
    const all = { ...schema.anyOf?.[0], ...schema };
    const limits = Object.keys(LIMITS).filter((name) => name in all).map((name) => `${LIMITS[name]} ${all[name]}`);
    return [...(all.default == null ? [] : [`default ${JSON.stringify(all.default)}`]), ...limits].join(" · ");
  }
}
