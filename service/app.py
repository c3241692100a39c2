"""The Flask application."""

from flask import Flask

from service.context import EXTENSION, Context
from service.errors import error_response
from service.routes import dictionary, feedback, health, metrics, namespaces, reference, segment, uncertain
from service.settings import Settings
from service.web.middleware import Middleware

BLUEPRINTS = (
    segment.blueprint,
    feedback.blueprint,
    dictionary.blueprint,
    namespaces.blueprint,
    uncertain.blueprint,
    health.blueprint,
    metrics.blueprint,
    reference.blueprint,
)


def create_app(settings: Settings) -> Flask:
    """`settings.redis_url` must be set. Nothing is sent to Redis yet."""
    app = Flask(__name__, static_folder=None)
    app.url_map.merge_slashes = False
    app.extensions[EXTENSION] = context = Context(settings)
    app.wsgi_app = Middleware(app.wsgi_app, settings, context.gate)  # type: ignore[method-assign]
    app.register_error_handler(Exception, error_response)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app
