"""The Flask application."""

import click
from flask import Flask, Response, current_app, request
from gunicorn.errors import AppImportError

from segmenters.errors import InputError, SegmenterError
from service.context import EXTENSION, Context
from service.errors import error_response
from service.routes import (
    dictionary,
    discover,
    entities,
    feed,
    feedback,
    health,
    jobs,
    keywords,
    metrics,
    models,
    namespaces,
    pages,
    reference,
    segment,
    teaching,
    terms,
    uncertain,
)
from service.settings import Settings, load_settings
from service.store.errors import StoreError
from service.web.direct import DirectDispatch
from service.web.logs import configure_logging
from service.web.middleware import Middleware

BLUEPRINTS = (
    segment.blueprint,
    entities.blueprint,
    keywords.blueprint,
    discover.blueprint,
    terms.blueprint,
    teaching.blueprint,
    feedback.blueprint,
    dictionary.blueprint,
    feed.blueprint,
    namespaces.blueprint,
    uncertain.blueprint,
    models.blueprint,
    jobs.blueprint,
    health.blueprint,
    metrics.blueprint,
    reference.blueprint,
    pages.blueprint,
)


class SetupError(InputError, click.ClickException, AppImportError):  # type: ignore[misc]
    """The environment lacks something. Its bases make `flask run` and gunicorn show only the message."""

    def __init__(self, message: str) -> None:
        click.ClickException.__init__(self, message)


def create_app(settings: Settings | None = None) -> Flask:
    """`settings.redis_url` must be set. Nothing is sent to Redis yet.

    Without `settings`, as another WSGI server calls it, the app is made from the environment and is ready.
    """
    if settings is not None:
        return _assemble(Context(settings))
    try:
        return _assemble(_context_from_environment())
    except (SegmenterError, StoreError) as error:
        raise SetupError(str(error)) from None


def _context_from_environment() -> Context:
    settings = load_settings()
    if settings.redis_url is None:
        raise InputError(
            "QIEFEN_REDIS_URL is not set. Under gunicorn or `flask run`, Qiefen needs a Redis or Valkey "
            "server: set it, as in redis://localhost:6379/0, or run `qiefen serve`, which starts its own"
        )
    configure_logging(settings.log_level)
    # Where the server listens is not known here, so each request is checked instead.
    context = Context(settings, loopback_only=not settings.allow_anonymous)
    context.prepare()
    return context


def _assemble(context: Context) -> Flask:
    settings = context.settings
    app = Flask(__name__, static_folder=None)
    app.url_map.merge_slashes = False
    app.extensions[EXTENSION] = context
    dispatch = DirectDispatch(app.wsgi_app, context, BLUEPRINTS)
    app.wsgi_app = Middleware(dispatch, settings, context.gate)  # type: ignore[method-assign]
    app.register_error_handler(Exception, lambda error: error_response(error, request.environ))
    app.after_request(_correct_allowed_methods)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app


def _correct_allowed_methods(response: Response) -> Response:
    """Flask would list the methods of /feedback/<id> for /feedback/export too."""
    if "Allow" in response.headers:
        rules = [rule for rule in current_app.url_map.iter_rules() if rule.rule == request.path]
        if methods := {method for rule in rules for method in rule.methods or ()}:
            response.headers["Allow"] = ", ".join(sorted(methods))
    return response
