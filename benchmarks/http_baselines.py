"""For `http_speed`: an empty Flask route and one round rjieba, on Qiefen's own gunicorn set-up.

They have no validation, store, metrics or log, and they use the same fast JSON library.
"""

import sys

import orjson
import rjieba
from flask import Flask, Response, request

from service.server import master
from service.settings import load_settings

app = Flask(__name__)


@app.post("/empty")
def empty() -> Response:
    return Response(b"{}", content_type="application/json")


@app.post("/segment")
def segment() -> Response:
    body = orjson.loads(request.get_data())
    answer: object
    if "text" in body:
        answer = {"words": rjieba.cut(body["text"])}
    else:
        answer = {"results": [{"words": rjieba.cut(text)} for text in body["texts"]]}
    return Response(orjson.dumps(answer), content_type="application/json")


if __name__ == "__main__":
    rjieba.cut("预热")
    settings = load_settings()
    sys.exit(master.run(app, master.bind(settings.host, settings.port), settings))
