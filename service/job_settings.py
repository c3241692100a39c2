"""Settings of training jobs and of the models they make."""

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class JobSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="QIEFEN_", env_ignore_empty=True)

    job_timeout: int = Field(default=1800, ge=1, description="Seconds after which a training job is killed.")
    max_jobs: int = Field(default=10, ge=1, description="The most jobs that may be queued or running.")
    max_training_characters: int = Field(
        default=10_000_000,
        ge=1,
        description="The most characters that one job may train from, spaces and tags included.",
    )
    max_models: int = Field(default=50, ge=1, description="The most trained models the store may hold.")
    max_model_bytes: int = Field(default=64 << 20, ge=1, description="The largest trained model.")
    model_cache_mb: int = Field(
        default=256,
        ge=1,
        description="Megabytes that each worker may spend on trained models. "
        "The one used last is kept whatever its size.",
    )
