"""Another name of service.reading.validation."""

from service.reading.validation import *  # noqa: F403
