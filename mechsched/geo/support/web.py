"""Asking a server, with a limit on the wait and on the answer's size, and a plain reason for each failure."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlsplit

import requests
import urllib3

from mechsched.domain.errors import InputError

USER_AGENT = "mechsched (a planner for mobile mechanics)"
CONNECT_S = 5
MOST_ANSWER_BYTES = 100_000_000
_BLOCK_BYTES = 1 << 18


class WebError(InputError):
    """No answer came."""


def checked_url(url: str, what: str) -> str:
    try:
        parts = urlsplit(url := url.strip().rstrip("/"))
        if (
            parts.scheme in ("http", "https")
            and parts.hostname
            and parts.port != 0
            and not parts.query + parts.fragment
        ):
            return url
    except ValueError:
        pass
    raise InputError(f"{url!r} is not the address of a {what}. Write it like http://localhost:5000.")


def host_of(url: str) -> str:
    """Without the password that the address may hold."""
    return urlsplit(url).netloc.rpartition("@")[2]


def new_session() -> requests.Session:
    session = requests.Session()
    session.headers["User-Agent"] = USER_AGENT
    return session


@contextmanager
def reaching(name: str) -> Iterator[None]:
    try:
        yield
    except (requests.ReadTimeout, urllib3.exceptions.ReadTimeoutError, TimeoutError):
        raise WebError(f"{name} is too slow to answer.") from None
    except requests.exceptions.SSLError:
        raise WebError(f"{name} has a certificate that this computer does not trust.") from None
    except urllib3.exceptions.HTTPError:
        raise WebError(f"{name} broke off its answer.") from None
    except requests.RequestException:
        raise WebError(f"{name} cannot be reached. Check the address and the network.") from None


def blocks(response: requests.Response) -> Iterator[bytes]:
    """As they arrive, so that the caller can watch the clock while a server drips."""
    while block := response.raw.read1(_BLOCK_BYTES, decode_content=True):
        yield block


def fetch(session: requests.Session, name: str, url: str, seconds: float, **body: Any) -> tuple[int, bytes]:
    """The status and the content. A request with a body is posted."""
    deadline, content, method = time.monotonic() + seconds, bytearray(), "POST" if body else "GET"
    timeout = min(CONNECT_S, seconds), seconds
    with reaching(name), session.request(method, url, timeout=timeout, stream=True, **body) as response:
        for block in blocks(response):
            content += block
            if time.monotonic() > deadline:
                raise TimeoutError
            if len(content) > MOST_ANSWER_BYTES:
                raise WebError(f"{name} gave an answer with no end.")
        return response.status_code, bytes(content)
