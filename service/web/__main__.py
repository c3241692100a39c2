"""Prints openapi.yaml."""

import sys

from service.app import BLUEPRINTS
from service.web.openapi import document, to_yaml

sys.stdout.buffer.write(to_yaml(document(BLUEPRINTS)).encode())
