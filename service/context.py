"""The parts of a running service, as routes reach them."""

from flask import current_app

from service.access.gate import Gate
from service.catalog import ModelCatalog
from service.engines.lookup import open_lookup
from service.settings import Settings
from service.store.copies.namespaces import Namespaces
from service.store.servers.connection import connect
from service.store.transient.uncertain import UncertainQueue

EXTENSION = "qiefen"


class Context:
    """Made once, before the workers fork. No part opens a connection until it is used."""

    def __init__(self, settings: Settings) -> None:
        if settings.redis_url is None:
            raise ValueError("the settings have no redis_url; `qiefen serve` gives it the embedded server's")
        self.settings = settings
        self.store = connect(settings.redis_url, settings)
        self.gate = Gate(settings, self.store)
        self.uncertain = UncertainQueue(
            self.store,
            settings.uncertain_queue_size,
            settings.uncertain_queue_ttl,
            settings.uncertain_max_queues,
        )
        self.lookup = open_lookup(settings, self.store)
        self.namespaces = Namespaces(self.store)
        self.models = ModelCatalog(self.store, settings)

    def close(self) -> None:
        self.store.close()


def current() -> Context:
    context: Context = current_app.extensions[EXTENSION]
    return context
