"""The client's HTTP calls, their retries and their errors."""

import random
import time
from collections.abc import Mapping
from typing import Any

import requests

_PASSING_STATUSES = (429, 502, 503, 504)
_PASSING_FAULTS = (requests.ConnectionError, requests.Timeout, requests.exceptions.ChunkedEncodingError)
_FIRST_PAUSE, _LONGEST_PAUSE = 0.2, 30.0


class ClientError(Exception):
    """A call failed. Unless this is a ServiceError, no usable answer came."""


class ServiceError(ClientError):
    """The service answered with an error. `code` and `field` are those of its problem details."""

    def __init__(self, status: int, code: str, detail: str, field: str | None = None) -> None:
        super().__init__(status, code, detail, field)
        self.status, self.code, self.detail, self.field = status, code, detail, field

    def __str__(self) -> str:
        return f"{self.status} {self.code}: {self.detail}"


class Connection:
    def __init__(self, url: str, api_key: str | None, timeout: float, retries: int) -> None:
        self.url, self._timeout, self._retries = url.rstrip("/"), timeout, retries
        self.session = requests.Session()
        if api_key:
            self.session.auth = _Bearer(api_key)

    def call(self, method: str, path: str, query: Mapping[str, Any], **content: Any) -> Any:
        """The answer's JSON. `content` is as for `send`."""
        try:
            return self.send(method, path, query, **content).json()
        except ValueError:
            raise ClientError(f"the answer of {self.url}{path} is not JSON; is this Qiefen's URL?") from None

    def send(
        self, method: str, path: str, query: Mapping[str, Any], done_if_repeated: str = "", **content: Any
    ) -> requests.Response:
        """`content` holds `json`, `data` or `headers`.

        `done_if_repeated` is the error code that a retry gets when only the first answer was lost.
        """
        failure: ClientError
        for attempt in range(self._retries + 1):
            pause = _FIRST_PAUSE * 2 ** min(attempt, 10) * random.uniform(0.5, 1.5)
            try:
                response = self.session.request(
                    method,
                    self.url + path,
                    params=query,
                    timeout=self._timeout,
                    allow_redirects=False,  # a redirected POST would arrive as a GET
                    **content,
                )
            except _PASSING_FAULTS as error:
                failure = ClientError(f"{self.url} did not answer: {_first_cause(error)}")
            except requests.RequestException as error:
                raise ClientError(f"{method} {self.url}{path} failed: {error}") from error
            else:
                if response.status_code < 300:
                    return response
                failure = _service_error(response)
                if attempt and failure.code == done_if_repeated:
                    return response
                if failure.status not in _PASSING_STATUSES:
                    break
                if (asked := response.headers.get("Retry-After", "")).isdecimal():
                    pause += int(asked)
            if attempt < self._retries:
                time.sleep(min(pause, _LONGEST_PAUSE))
        raise failure


class _Bearer(requests.auth.AuthBase):
    """As `auth` and not as a header, which an entry in ~/.netrc would replace."""

    def __init__(self, key: str) -> None:
        self._key = key.strip()

    def __call__(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._key}"
        return request


def _first_cause(error: BaseException) -> BaseException:
    """Such as "Connection refused", which requests and urllib3 wrap in three layers of their own."""
    while (cause := error.__cause__ or error.__context__) and not getattr(error, "errno", None):
        if isinstance(error, TimeoutError):
            break
        error = cause
    return error


def _service_error(response: requests.Response) -> ServiceError:
    try:
        problem = response.json()
        return ServiceError(response.status_code, problem["code"], problem["detail"], problem.get("field"))
    except (ValueError, KeyError, TypeError):  # a proxy's own page
        return ServiceError(response.status_code, "http_error", response.reason)
