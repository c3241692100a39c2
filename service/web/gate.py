"""Another name of service.access.gate."""

from service.access.gate import *  # noqa: F403
