"""Another name of service.job_settings."""

from service.job_settings import *  # noqa: F403
