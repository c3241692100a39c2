"""The Flask application."""

from flask import Flask

from service.context import EXTENSION, Context
from service.errors import error_response
from service.routes import health
from service.settings import Settings

BLUEPRINTS = (health.blueprint,)


def create_app(settings: Settings) -> Flask:
    """`settings.redis_url` must be set. Nothing is sent to Redis yet."""
    app = Flask(__name__, static_folder=None)
    app.url_map.merge_slashes = False
    app.extensions[EXTENSION] = Context(settings)
    app.register_error_handler(Exception, error_response)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app
