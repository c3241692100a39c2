"""Settings of the store, apart from where it is."""

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict

from service.store.keys import FIRST_FORMAT, STORED_FORMAT


class StoreSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="QIEFEN_", env_ignore_empty=True)

    redis_timeout: float = Field(
        default=1.0,
        gt=0,
        description="Seconds that segmentation waits for Redis before it goes on without it. "
        "Writes and bulk reads wait three times as long.",
    )
    redis_min_replicas: int = Field(
        default=0,
        ge=0,
        description="Replicas that must have a change before it is acknowledged.",
    )
    stored_format: int = Field(
        default=STORED_FORMAT,
        ge=FIRST_FORMAT,
        le=STORED_FORMAT,
        description="The newest stored format to write. Hold it back while older releases read the store.",
    )
    max_namespaces: int = Field(default=10_000, ge=1, description="The most namespaces the store may hold.")
    max_dictionary_entries: int = Field(
        default=1_000_000, ge=1, description="The most entries in the dictionary of one namespace."
    )
    max_corrections: int = Field(
        default=1_000_000, ge=1, description="The most corrections in the log of one namespace."
    )
    relearn_wait: float = Field(
        default=1.0,
        ge=0,
        description="Seconds that segmentation waits while a namespace is learned again, "
        "before it answers from the worker's earlier revision.",
    )
    namespace_cache_mb: int = Field(
        default=512,
        ge=1,
        description="Megabytes that each worker may spend on copies of namespaces. "
        "The one used last is kept whatever its size.",
    )
