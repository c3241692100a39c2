"""The parts of a running service, as routes reach them."""

import logging
from pathlib import Path

from flask import current_app

from segmenters.errors import InputError
from segmenters.keywords import Idf, load_idf
from service.access.gate import Gate
from service.budget import Budget, Lane
from service.catalog import ModelCatalog
from service.engines.lookup import open_lookup
from service.settings import Settings
from service.store.copies.namespaces import Namespaces
from service.store.errors import StoreUnavailable
from service.store.servers.connection import connect
from service.store.servers.startup import check_store
from service.store.transient.uncertain import UncertainQueue

log = logging.getLogger(__name__)

EXTENSION = "qiefen"
#: After an upgrade, namespaces are learned again from their logs. What is left is learned at first use.
_SECONDS_TO_LEARN_AT_START = 60
_BYTES_OF_PREVIEWS = 64 << 20


class Context:
    """Made once, before the workers fork. No part opens a connection until it is used."""

    def __init__(self, settings: Settings, *, loopback_only: bool = False) -> None:
        if settings.redis_url is None:
            raise ValueError("the settings have no redis_url; `qiefen serve` gives it the embedded server's")
        self.settings = settings
        self.store = connect(settings.redis_url, settings)
        self.gate = Gate(settings, self.store, loopback_only=loopback_only)
        self.uncertain = UncertainQueue(
            self.store,
            settings.uncertain_queue_size,
            settings.uncertain_queue_ttl,
            settings.uncertain_max_queues,
        )
        self.lookup = open_lookup(settings, self.store)
        self.models = ModelCatalog(self.store, settings, settings.model)
        self.namespaces = Namespaces(self.store, self.models.get)
        #: None stands for the shipped table.
        self.idf = _read_idf(settings.idf_file) if settings.idf_file else None
        books = Lane(settings.max_text_length)
        self.budget = Budget(settings.max_characters_in_flight, books)
        #: Requests that wait for a search engine would otherwise hold up all others.
        self.lookup_budget = Budget(settings.max_characters_in_flight, books)
        #: A dry run copies what its namespace has learned, so large ones take turns.
        self.previews = Lane(_BYTES_OF_PREVIEWS)
        #: For files that hold a whole namespace. In `budget` they would hold up other namespaces' texts.
        self.downloads = Budget(settings.max_characters_in_flight)

    def prepare(self) -> None:
        """Checks the store, and loads what the first request needs, so that forked workers share it."""
        try:
            for warning in check_store(self.store):
                log.warning("%s", warning)
            self.namespaces.learn_ahead(self.models.get(None), seconds=_SECONDS_TO_LEARN_AT_START)
        except StoreUnavailable as error:
            log.warning("%s; starting degraded", error)
        # Each worker loads its own copy of any other. Whoever chooses `general` may have to avoid `crf`.
        default = self.settings.model
        for card in self.models.shipped_cards():
            if card["default"] or (card["name"] in ("crf", "general") and default != "general"):
                self.models.get(card["name"]).cut("服务已经准备好了。")
        self.store.close()

    def close(self) -> None:
        self.store.close()


def _read_idf(path: Path) -> Idf:
    try:
        return load_idf(path)
    except (InputError, OSError) as error:
        raise InputError(f"QIEFEN_IDF_FILE: {error}") from None


def current() -> Context:
    context: Context = current_app.extensions[EXTENSION]
    return context
