"""Settings of lookup and of the queue of uncertain substrings."""

from pathlib import Path
from typing import Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, SecretStr, field_validator, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from segmenters.lookup import DEFAULT_STRATEGY, Strategy

_CONFIG = SettingsConfigDict(env_prefix="QIEFEN_", env_ignore_empty=True, hide_input_in_errors=True)
_WIKIMEDIA_PROJECTS = (
    "wikipedia", "wiktionary", "wikisource", "wikinews", "wikibooks", "wikiquote", "wikivoyage",
    "wikiversity", "wikimedia", "wikidata", "mediawiki",
)  # fmt: skip
_WIKIMEDIA_DOMAINS = tuple(f".{project}.org" for project in _WIKIMEDIA_PROJECTS)


class LookupSettings(BaseSettings):
    model_config = _CONFIG

    search_index: Path | None = Field(None, description="An index made by `qiefen index`, as the engine.")
    search_engine: Literal["elasticsearch", "opensearch", "searxng", "mediawiki"] | None = Field(
        None, description="The kind of engine at `QIEFEN_SEARCH_URL`."
    )
    search_url: str | None = Field(
        None, repr=False, description="The Elasticsearch index, the root of SearXNG, or a wiki's `api.php`."
    )
    search_field: str = Field(
        "*", description="The field, or pattern of fields, that Elasticsearch searches."
    )
    search_authorization: SecretStr | None = Field(
        None, description="The `Authorization` header for the engine, such as `ApiKey ...`."
    )
    search_contact: str | None = Field(
        None, description="Your e-mail address or URL, for the `User-Agent`. Wikimedia's wikis require it."
    )
    lookup_strategy: Strategy = Field(DEFAULT_STRATEGY, description="How snippets settle a substring.")
    lookup_timeout: float = Field(
        3.0, gt=0, le=600, description="Seconds that one request waits for all its lookups."
    )
    lookup_max_queries: int | None = Field(
        None,
        ge=1,
        description="The most substrings that one request looks up. Unset: 5,000 in an index, else 100.",
    )
    lookup_concurrency: int = Field(
        4, ge=1, le=256, description="Calls to the engine at once, over all workers and instances."
    )
    lookup_rate: float = Field(
        10, gt=0, description="Calls to the engine a second, over all workers and instances."
    )
    lookup_pause: float = Field(
        30, gt=0, description="Seconds for which an engine is left alone after three failures in a row."
    )
    lookup_cache_ttl: int = Field(86_400, ge=1, description="Seconds for which snippets are cached.")
    lookup_cache_mb: float = Field(64, gt=0, description="Megabytes of Redis that cached snippets may take.")

    @field_validator("search_url")
    @classmethod
    def _is_a_web_address(cls, url: str | None) -> str | None:
        try:
            parts = urlsplit(url or "")
            valid = url is None or (parts.scheme in ("http", "https") and parts.hostname and parts.port != 0)
        except ValueError:
            valid = False
        if not valid:
            raise ValueError("give an http:// or https:// address")
        return url

    @field_validator("search_contact", "search_authorization")
    @classmethod
    def _fits_in_a_header(cls, value: str | SecretStr | None) -> str | SecretStr | None:
        text = value.get_secret_value() if isinstance(value, SecretStr) else value or ""
        if not (text.isascii() and text.isprintable()) or text != text.strip():
            raise ValueError("it goes in a header: use printable ASCII, with no space at either end")
        return value

    @model_validator(mode="after")
    def _names_one_engine(self) -> Self:
        if bool(self.search_engine) != bool(self.search_url):
            raise ValueError("set both QIEFEN_SEARCH_ENGINE and QIEFEN_SEARCH_URL, or neither")
        if self.search_url and self.search_index:
            raise ValueError("set QIEFEN_SEARCH_INDEX or QIEFEN_SEARCH_URL, not both")
        host = urlsplit(self.search_url or "").hostname
        if f".{host}".endswith(_WIKIMEDIA_DOMAINS) and not self.search_contact:
            raise ValueError("Wikimedia's User-Agent policy asks for a contact: set QIEFEN_SEARCH_CONTACT")
        return self


class UncertainSettings(BaseSettings):
    model_config = _CONFIG

    uncertain_queue_size: int = Field(
        1000,
        ge=0,
        le=10_000,
        description="The most uncertain substrings kept for a namespace; 0 turns the queue off.",
    )
    uncertain_queue_ttl: int = Field(
        7 * 86_400, ge=1, description="Seconds for which a substring is kept after it was last seen."
    )
    uncertain_max_queues: int = Field(
        500, ge=1, description="The most namespaces with a queue; the one left unfilled longest makes room."
    )
