"""A wiki, through `list=search` of MediaWiki's Action API."""

from pydantic import BaseModel, Field

from service.engines.base import MOST_SNIPPETS, Page
from service.engines.markup import marked_snippet, without_syntax
from service.engines.settings import LookupSettings
from service.engines.transport import Endpoint, error_name

_Continuation = dict[str, str | int]

_PARAMETERS = {
    "action": "query",
    "list": "search",
    "format": "json",
    "formatversion": 2,
    # Without it, a wiki that searches its own database looks at titles only.
    "srwhat": "text",
    "srprop": "snippet",
    "srinfo": "",
    "srlimit": MOST_SNIPPETS,
    # Lets a wiki whose replicas lag by so many seconds turn the call away, as Wikimedia asks of programs.
    "maxlag": 5,
}
#: Lets a wiki farm serve a POST from a replica.
_HEADERS = {"Promise-Non-Write-API-Action": "true"}
_REMEDIES = {403: "check QIEFEN_SEARCH_CONTACT and QIEFEN_SEARCH_AUTHORIZATION"}
_OVERLOADED = ("maxlag", "ratelimited", "concurrency-limit", "cirrussearch-too-busy-error")


class _Match(BaseModel):
    snippet: str = ""


class _Query(BaseModel):
    search: list[_Match]


class _Error(BaseModel):
    code: str


class _Results(BaseModel):
    query: _Query | None = None
    error: _Error | None = None
    continuation: _Continuation | None = Field(None, alias="continue")


class MediaWiki:
    def __init__(self, settings: LookupSettings) -> None:
        self._endpoint = Endpoint("MediaWiki", settings)

    def search(self, query: str, cursor: _Continuation | None = None) -> Page:
        # Quotes, wildcards, `-`, `~`, `insource:` and the like are operators.
        if not (words := without_syntax(query)):
            return Page([])
        reply = self._endpoint.post(
            data={**(cursor or {}), **_PARAMETERS, "srsearch": words}, headers=_HEADERS
        )
        results = reply.parse(_Results, _REMEDIES)
        # The API reports its errors with status 200.
        if error := results.error:
            raise reply.error(f"answered {error_name(error.code)}", back_off=error.code in _OVERLOADED)
        if not results.query:
            raise reply.error("did not answer with search results: check QIEFEN_SEARCH_URL")
        marks = ('<span class="searchmatch">', "</span>")
        return Page(
            [marked_snippet(match.snippet, *marks) for match in results.query.search], results.continuation
        )
