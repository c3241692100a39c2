"""Every QIEFEN_* setting: those of the HTTP service, with each feature's own folded in."""

import os
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError, field_validator
from pydantic_settings import SettingsConfigDict

from segmenters.errors import InputError
from segmenters.lattice import MOST_CANDIDATES
from segmenters.registry import DEFAULT_MODEL, SHIPPED
from service.access.settings import AccessSettings
from service.engines.settings import LookupSettings, UncertainSettings
from service.job_settings import JobSettings
from service.store.settings import StoreSettings

PREFIX = "QIEFEN_"
MEBIBYTE = 1 << 20


def _default_data_dir() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share"), "qiefen")


class ServiceSettings(AccessSettings):
    model_config = SettingsConfigDict(
        env_prefix=PREFIX, env_ignore_empty=True, hide_input_in_errors=True, allow_inf_nan=False
    )

    host: str = Field(default="127.0.0.1", description="The address to listen on.")
    port: int = Field(default=8000, ge=0, le=65535, description="The port to listen on; 0 picks a free one.")
    workers: int | None = Field(
        default=None,
        ge=1,
        description="Worker processes. Unset: one for each core, at least 2 and at most 8.",
    )
    max_connections: int = Field(default=1000, ge=1, description="The most open connections of one worker.")
    data_dir: Path = Field(
        default_factory=_default_data_dir, description="Where the embedded store keeps its files."
    )
    redis_url: str | None = Field(
        default=None, repr=False, description="The Redis to use. Unset: `serve` runs an embedded one."
    )
    log_level: Literal["debug", "info", "warning", "error"] = Field(
        default="info", description="`warning` leaves out the line for each request."
    )
    client_timeout: float = Field(
        default=30, gt=0, description="Seconds that a client may take over its headers, or stall in a body."
    )
    shutdown_timeout: int = Field(
        default=30, ge=1, description="Seconds that requests in flight get to finish after SIGTERM."
    )

    model: str = Field(default=DEFAULT_MODEL, description="The shipped model for requests that name none.")
    idf_file: Path | None = Field(
        default=None, description="Your own table of IDF for /keywords, in place of the shipped one."
    )
    max_body_bytes: int = Field(default=16 * MEBIBYTE, ge=1, description="The largest body of most requests.")
    max_upload_bytes: int = Field(
        default=64 * MEBIBYTE,
        ge=1,
        description="The largest body that carries a dictionary, corpus or corrections.",
    )
    max_text_length: int = Field(
        default=2_000_000,
        ge=1,
        description="The most characters to segment in one request, over all its texts.",
    )
    max_batch_size: int = Field(default=10_000, ge=1, description="The most texts to segment in one request.")
    max_characters_in_flight: int = Field(
        default=100_000,
        ge=1000,
        description="The characters that a worker segments at once. Further requests wait their turn.",
    )

    lattice_candidates: int = Field(
        default=10,
        ge=1,
        le=MOST_CANDIDATES,
        description="The most segmentations of a clause behind `uncertain`.",
    )
    lattice_mass: float = Field(
        default=0.7, gt=0, le=1, description="Candidates are added until their probabilities sum to this."
    )

    @field_validator("port", mode="before")
    @classmethod
    def _ignore_service_link(cls, port: object) -> object:
        """Kubernetes sets QIEFEN_PORT=tcp://... in every pod beside a Service named qiefen."""
        return cls.model_fields["port"].default if str(port).startswith("tcp://") else port

    @field_validator("model")
    @classmethod
    def _is_shipped(cls, name: str) -> str:
        name = name.strip() or DEFAULT_MODEL
        if name not in SHIPPED:
            raise ValueError(f"{name!r} is not a shipped model; set it to one of {', '.join(SHIPPED)}")
        return name

    @field_validator("log_level", mode="before")
    @classmethod
    def _in_any_case(cls, level: object) -> object:
        return str(level).lower()


class Settings(JobSettings, LookupSettings, UncertainSettings, StoreSettings, ServiceSettings):
    """Pass it wherever a feature wants its own settings."""


def load_settings(**overrides: Any) -> Settings:
    """The environment's settings, under those `overrides` that are not None. Raises InputError."""
    try:
        return Settings(**{name: value for name, value in overrides.items() if value is not None})
    except ValidationError as error:
        faults = [
            "".join(f"{PREFIX}{str(name).upper()}: " for name in fault["loc"][:1])
            + fault["msg"].removeprefix("Value error, ")
            for fault in error.errors()
        ]
        raise InputError("; ".join(faults)) from None
