"""SearXNG, and searx before it, through the JSON form of /search."""

from pydantic import BaseModel

from service.engines.base import Page
from service.engines.markup import plain_snippet, without_syntax
from service.engines.settings import LookupSettings
from service.engines.transport import Endpoint

#: It waits for its slowest engine. With this much of the deadline, two searches in a row arrive in time.
_SHARE_OF_DEADLINE = 0.45
_REMEDIES = {
    403: "it does so unless JSON is enabled; add `json` to `search.formats` in its settings.yml",
    429: "its limiter allows few API calls; set `server.limiter: false`, or put this host in `pass_ip`",
}


class _Result(BaseModel):
    title: str | None = None
    content: str | None = None


class _Results(BaseModel):
    results: list[_Result]
    unresponsive_engines: list[object] = []


class Searxng:
    def __init__(self, settings: LookupSettings) -> None:
        self._endpoint = Endpoint("SearXNG", settings, "/search")
        time_limit = f"{settings.lookup_timeout * _SHARE_OF_DEADLINE:g}"
        self._parameters = {"format": "json", "language": "zh", "timeout_limit": time_limit}

    def search(self, query: str, cursor: int | None = None) -> Page:
        """It has no page size and does not say whether more follow: only an empty page is the last."""
        # `!`, `:` and `<` would choose engines, a redirect, a language or a timeout.
        if not (words := without_syntax(query)):
            return Page([])
        number = cursor or 1
        reply = self._endpoint.post(data={"q": words, "pageno": number, **self._parameters})
        found = reply.parse(_Results, _REMEDIES)
        # It answers 200 with no results also when the engines behind it failed.
        if number == 1 and not found.results and found.unresponsive_engines:
            raise reply.error("found nothing, and engines behind it did not respond")
        texts = ["\n".join(filter(None, (result.title, result.content))) for result in found.results]
        return Page(list(map(plain_snippet, texts)), number + 1 if found.results else None)
