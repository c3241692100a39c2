"""The Flask application."""

from flask import Flask, Response, current_app, request

from service.context import EXTENSION, Context
from service.errors import error_response
from service.routes import (
    dictionary,
    feedback,
    health,
    jobs,
    metrics,
    models,
    namespaces,
    pages,
    reference,
    segment,
    uncertain,
)
from service.settings import Settings
from service.web.direct import DirectDispatch
from service.web.middleware import Middleware

BLUEPRINTS = (
    segment.blueprint,
    feedback.blueprint,
    dictionary.blueprint,
    namespaces.blueprint,
    uncertain.blueprint,
    models.blueprint,
    jobs.blueprint,
    health.blueprint,
    metrics.blueprint,
    reference.blueprint,
    pages.blueprint,
)


def create_app(settings: Settings) -> Flask:
    """`settings.redis_url` must be set. Nothing is sent to Redis yet."""
    app = Flask(__name__, static_folder=None)
    app.url_map.merge_slashes = False
    app.extensions[EXTENSION] = context = Context(settings)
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
