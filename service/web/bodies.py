"""Another name of service.reading.bodies."""

from service.reading.bodies import *  # noqa: F403
