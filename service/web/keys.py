"""Another name of service.access.keys."""

from service.access.keys import *  # noqa: F403
