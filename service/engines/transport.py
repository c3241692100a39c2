"""HTTP calls to the one address that the operator gave, bounded in time and size."""

import base64
import re
import time
from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib import metadata
from typing import Any, NamedTuple, TypeVar
from urllib.parse import SplitResult, unquote, urlsplit

import requests
from pydantic import BaseModel, ValidationError
from requests.adapters import HTTPAdapter
from requests.auth import AuthBase
from urllib3.exceptions import HTTPError, ReadTimeoutError

from service.engines.base import EngineError
from service.engines.settings import LookupSettings

Shape = TypeVar("Shape", bound=BaseModel)

LARGEST_REPLY = 8 << 20
_LONGEST_RETRY_AFTER = 86_400
_CREDENTIALS = "check the user in QIEFEN_SEARCH_URL, or QIEFEN_SEARCH_AUTHORIZATION"
_REMEDIES = {401: _CREDENTIALS, 403: _CREDENTIALS, 404: "check QIEFEN_SEARCH_URL"}


class Reply(NamedTuple):
    engine: str
    status: int
    retry_after: float | None
    body: bytes

    def parse(self, shape: type[Shape], remedies: Mapping[int, str] | None = None) -> Shape:
        """`remedies` says what this engine means by a status."""
        if self.status != 200:
            remedy = {**_REMEDIES, **(remedies or {})}.get(self.status)
            if 300 <= self.status < 400:
                remedy = "redirects are not followed, so give QIEFEN_SEARCH_URL the final address"
            raise self.error(f"answered {self.status}" + (f": {remedy}" if remedy else ""))
        try:
            return shape.model_validate_json(self.body)
        except ValidationError:
            raise self.error("did not answer with search results: check QIEFEN_SEARCH_URL") from None

    def error(self, fault: str, *, back_off: bool = False) -> EngineError:
        back_off = back_off or self.status == 429
        return EngineError(f"{self.engine} {fault}", back_off=back_off, retry_after=self.retry_after)


class _Authorization(AuthBase):
    def __init__(self, value: str) -> None:
        self._value = value

    def __call__(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = self._value
        return request


class Endpoint:
    """Queries go in the body, so that access logs and exceptions never hold users' text."""

    def __init__(self, engine: str, settings: LookupSettings, path: str = "") -> None:
        """`path` is added to the operator's URL unless that already ends with it."""
        parts = urlsplit(settings.search_url or "")
        if path:
            parts = parts._replace(path=parts.path.rstrip("/").removesuffix(path) + path)
        self._url = parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
        self._engine = engine
        self._timeout = settings.lookup_timeout
        self._session = requests.Session()
        self._session.mount(f"{parts.scheme}://", HTTPAdapter(pool_maxsize=settings.lookup_concurrency))
        # requests would read the whole body of a redirect, even one that it does not follow.
        self._session.get_redirect_target = lambda resp: None  # type: ignore[method-assign]
        self._session.headers["User-Agent"] = _user_agent(settings.search_contact)
        self._session.headers["Accept"] = "application/json"
        given = settings.search_authorization.get_secret_value() if settings.search_authorization else None
        if authorization := _basic_login(parts) or given:
            # As a mere header, it would give way to a netrc file.
            self._session.auth = _Authorization(authorization)

    def post(self, **request: Any) -> Reply:
        deadline = time.monotonic() + self._timeout
        try:
            with self._session.post(
                self._url, timeout=self._timeout, stream=True, allow_redirects=False, **request
            ) as response:
                retry_after = seconds_to_wait(response.headers.get("Retry-After", ""))
                return Reply(self._engine, response.status_code, retry_after, self._read(response, deadline))
        except (requests.Timeout, ReadTimeoutError, TimeoutError):
            raise EngineError(f"{self._engine} did not answer within {self._timeout:g} s") from None
        except (OSError, HTTPError) as error:
            raise EngineError(f"the call to {self._engine} failed ({type(error).__name__})") from None

    def _read(self, response: requests.Response, deadline: float) -> bytes:
        body = bytearray()
        # The timeout of requests holds for each read, so a trickle would never end by itself.
        while chunk := response.raw.read1(1 << 16, decode_content=True):
            body += chunk
            if len(body) > LARGEST_REPLY:
                raise EngineError(f"{self._engine} sent more than {LARGEST_REPLY >> 20} MB")
            if time.monotonic() > deadline:
                raise TimeoutError
        return bytes(body)


def seconds_to_wait(retry_after: str) -> float | None:
    """Reads a Retry-After header in either form: seconds, or a date."""
    try:
        if retry_after.strip().isdecimal():
            seconds = float(retry_after)
        else:
            moment = parsedate_to_datetime(retry_after)
            seconds = (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds()
    except (ValueError, OverflowError):
        return None
    return min(max(seconds, 1), _LONGEST_RETRY_AFTER)


def error_name(name: str) -> str:
    """An engine's name for an error, if it is only a name. Its longer messages quote the query."""
    return name if re.fullmatch(r"[\w.-]{1,80}", name, re.ASCII) else "an unknown error"


def _basic_login(url: SplitResult) -> str | None:
    """The header for the user and password in `url`: in Latin-1 as requests sends them, or else in UTF-8."""
    if url.password is None or not (url.username or url.password):
        return None
    login = unquote(f"{url.username}:{url.password}", errors="surrogateescape")
    encoding = "latin-1" if max(login) <= "\xff" else "utf-8"
    return "Basic " + base64.b64encode(login.encode(encoding, "surrogateescape")).decode()


def _user_agent(contact: str | None) -> str:
    try:
        product = f"Qiefen/{metadata.version('qiefen')}"
    except metadata.PackageNotFoundError:
        product = "Qiefen"
    return f"{product} ({contact or 'word segmentation bot'}) {requests.utils.default_user_agent()}"
