"""Decides who is let in: keys, rate limits, and what other sites' pages may do."""

import base64
import contextlib
import ipaddress
import math
from wsgiref.types import WSGIEnvironment

from service.access.keys import ANONYMOUS, Access, find_key, parse_keys
from service.access.settings import AccessSettings
from service.errors import Problem
from service.store.servers.connection import Store, StoreUnavailable
from service.store.transient.ratelimit import RateLimiter

#: Where the number of the key is left in the WSGI environment, for the log.
KEY_NUMBER = "qiefen.key"
#: Nobody can register a name under these, so no stranger can point one at this service.
_PRIVATE_SUFFIXES = (".localhost", ".internal", ".svc", ".cluster.local")
#: The address that gunicorn, Flask's own server and waitress give such a caller.
_OVER_A_UNIX_SOCKET = ("", "<local>", "localhost")


class Gate:
    def __init__(self, settings: AccessSettings, store: Store, *, loopback_only: bool = False) -> None:
        """`loopback_only`: without keys, callers on other hosts are refused."""
        self._loopback_only = loopback_only
        self._keys = parse_keys(settings.api_keys.get_secret_value())
        self._hosts = frozenset(map(_host_name, settings.allowed_hosts))
        self._origins = frozenset(settings.cors_origins)
        self._rate = settings.rate_limit
        self._burst = settings.rate_burst or math.ceil(settings.rate_limit)
        self._limiter = RateLimiter(store)
        self._last_good_host = ""

    def admit(
        self, environ: WSGIEnvironment, query_key: str | None = None, *, rate_limited: bool = True
    ) -> Access:
        """What the sender may do. Raises Problem if that is nothing."""
        if self._keys:
            access = self._authenticate(environ, query_key)
            environ[KEY_NUMBER] = access.number
        else:
            access = ANONYMOUS
            if self._loopback_only:
                _require_loopback(environ.get("REMOTE_ADDR") or "")
            self._check_host(environ.get("HTTP_HOST", ""))
            self._check_origin(environ)
        if self._rate and rate_limited:
            self._check_rate(access)
        return access

    def allows_origin(self, origin: str) -> bool:
        return origin in self._origins or "*" in self._origins

    def _authenticate(self, environ: WSGIEnvironment, query_key: str | None) -> Access:
        scheme, _, credentials = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
        if scheme.lower() == "bearer":
            secret = credentials.strip()
        elif scheme.lower() == "basic":
            # A browser may remember these, and send them on behalf of any page.
            self._check_origin(environ)
            secret = _basic_password(credentials)
        else:
            secret = query_key or ""
        if access := find_key(self._keys, secret):
            return access
        code, fault = (
            ("invalid_key", "the API key is not known") if secret else ("key_required", "no API key")
        )
        detail = f"{fault}; send the header 'Authorization: Bearer KEY'"
        raise Problem(401, code, detail, "Authorization", {"WWW-Authenticate": 'Bearer realm="qiefen"'})

    def _check_host(self, host: str) -> None:
        """Defeats DNS rebinding, where a page becomes same-origin by pointing its own name at us."""
        if host == self._last_good_host:
            return
        name = _host_name(host)
        if not (name in self._hosts or "*" in self._hosts or _is_private_name(name)):
            detail = f"without API keys, add {name!r} to QIEFEN_ALLOWED_HOSTS to use the service by that name"
            raise Problem(403, "host_not_allowed", detail, "Host")
        self._last_good_host = host

    def _check_origin(self, environ: WSGIEnvironment) -> None:
        origin, site = environ.get("HTTP_ORIGIN"), environ.get("HTTP_SEC_FETCH_SITE")
        if origin is None:
            if site not in ("cross-site", "same-site") or environ.get("HTTP_SEC_FETCH_DEST") == "document":
                return
        elif (
            site == "same-origin"
            or origin.partition("://")[2] == environ.get("HTTP_HOST")
            or self.allows_origin(origin)
        ):
            return
        detail = "a page of another origin may not use this service; add its origin to QIEFEN_CORS_ORIGINS"
        raise Problem(403, "origin_not_allowed", detail, "Origin")

    def _check_rate(self, access: Access) -> None:
        try:
            wait = self._limiter.take(f"key:{access.digest[:8].hex()}", self._rate, self._burst)
        except StoreUnavailable:
            # Segmentation goes on without Redis.
            return
        if wait:
            seconds = str(math.ceil(wait))
            detail = f"over the limit of {self._rate:g} requests a second; try again in {seconds} s"
            raise Problem(429, "rate_limited", detail, headers={"Retry-After": seconds})


def _require_loopback(caller: str) -> None:
    if caller in _OVER_A_UNIX_SOCKET:
        return
    with contextlib.suppress(ValueError):
        address = ipaddress.ip_address(caller)
        if (getattr(address, "ipv4_mapped", None) or address).is_loopback:
            return
    detail = "without keys, only this host may call; set QIEFEN_API_KEYS, or QIEFEN_ALLOW_ANONYMOUS=true"
    raise Problem(403, "address_not_allowed", detail)


def _basic_password(credentials: str) -> str:
    try:
        return base64.b64decode(credentials).decode().partition(":")[2]
    except ValueError:
        return credentials


def _host_name(host: str) -> str:
    name = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
    return name.lower()


def _is_private_name(name: str) -> bool:
    if "." not in name or name.removesuffix(".").endswith(_PRIVATE_SUFFIXES):
        return True
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
