"""Settings of who is let in."""

from typing import Annotated
from urllib.parse import urlsplit

from pydantic import BeforeValidator, Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from service.access.keys import parse_keys


def _split(value: object) -> object:
    return value.lower().replace(",", " ").split() if isinstance(value, str) else value


CommaSeparated = Annotated[tuple[str, ...], NoDecode, BeforeValidator(_split)]


class AccessSettings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="QIEFEN_", env_ignore_empty=True, hide_input_in_errors=True, allow_inf_nan=False
    )

    api_keys: SecretStr = Field(
        default=SecretStr(""), description="Keys as `KEY:SCOPE[:NAMESPACE...]`, separated by commas."
    )
    allow_anonymous: bool = Field(
        default=False, description="Without keys, listen on an address that is not loopback all the same."
    )
    allowed_hosts: CommaSeparated = Field(
        default=(), description="Without keys, the public host names under which the service answers, or `*`."
    )
    cors_origins: CommaSeparated = Field(
        default=(), description="Origins whose web pages may call the service, or `*`."
    )
    rate_limit: float = Field(
        default=0,
        ge=0,
        description="Requests a second for each key, over all workers and instances; 0 is no limit.",
    )
    rate_burst: int | None = Field(
        default=None, ge=1, description="Requests that a key may send at once. Unset: one second's worth."
    )

    @field_validator("api_keys")
    @classmethod
    def _keys_are_valid(cls, keys: SecretStr) -> SecretStr:
        parse_keys(keys.get_secret_value())
        return keys

    @field_validator("cors_origins")
    @classmethod
    def _origins_are_valid(cls, origins: tuple[str, ...]) -> tuple[str, ...]:
        origins = tuple(origin.rstrip("/") for origin in origins)
        for origin in origins:
            parts = urlsplit(origin)
            if origin != "*" and (not parts.scheme or not parts.netloc or parts.path):
                raise ValueError(f"{origin!r} is not an origin such as https://example.com")
        return origins
