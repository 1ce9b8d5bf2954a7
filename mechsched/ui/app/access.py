"""Who may see the dashboard. These are the rules; `sign_in` applies them to a tab."""

import hashlib
import hmac
import ipaddress
import math
import os
import secrets
import threading
import time
from collections.abc import Callable
from typing import NamedTuple

from cachetools import LRUCache, TTLCache

from mechsched.domain.errors import InputError

PASSWORD_VARIABLE = "MECHSCHED_PASSWORD"
NO_PASSWORD_VARIABLE = "MECHSCHED_NO_PASSWORD"
LEAST_PAUSE_S = 1.0
LONGEST_PAUSE_S = 60.0
MOST_ADDRESSES = 10_000
SIGN_IN_S = 12 * 3600
LOCAL_NAMES = "localhost", "*.localhost", "127.0.0.1", "::1"


def password() -> str:
    found = os.environ.get(PASSWORD_VARIABLE, "")
    return found if found.strip() else ""


def is_loopback(host: str | None) -> bool:
    """No host at all means every network."""
    try:
        return ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return (host or "").lower() == "localhost"


def is_guarded() -> bool:
    """By a password, or by the user's word that something else guards it."""
    return bool(password()) or os.environ.get(NO_PASSWORD_VARIABLE) == "1"


def refuse_if_exposed(host: str | None) -> None:
    if not (is_loopback(host) or is_guarded()):
        raise InputError(
            f"Listening on {host or 'every address'} would show customers' addresses to anyone on the network. "
            f"Set a team password in the environment variable {PASSWORD_VARIABLE}, and start again. "
            f"Behind your company's own sign-in, go without: mechsched app --no-password, or {NO_PASSWORD_VARIABLE}=1."
        )


class Answer(NamedTuple):
    is_right: bool
    wait_s: float = 0.0
    """Until the next try will be looked at."""
    was_heard: bool = True


class Doorkeeper:
    """One for the whole server, so that a new tab gets no new tries.

    A wrong try makes everyone pause briefly, and its own address twice as long as the time before.
    """

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._lock = clock, threading.Lock()
        self._shut_until = 0.0
        self._wrong = LRUCache[str, tuple[float, float]](MOST_ADDRESSES)
        """By address: its last pause, and when that ends."""

    def ask(self, typed: str, right: str, address: str) -> Answer:
        with self._lock:
            now = self._clock()
            pause_s, until = self._wrong.get(address, (0.0, 0.0))
            if (wait_s := max(until, self._shut_until) - now) > 0:
                return Answer(False, wait_s, was_heard=False)
            self._wrong.pop(address, None)
            # Digests have one length, so not even the password's length shows in the time taken.
            if hmac.compare_digest(_digest(typed), _digest(right)):
                return Answer(True)
            pause_s = min(max(2 * pause_s, LEAST_PAUSE_S), LONGEST_PAUSE_S)
            self._wrong[address], self._shut_until = (pause_s, now + pause_s), now + LEAST_PAUSE_S
            return Answer(False, pause_s)


class Passes:
    """The sign-ins that hold. Each is a random token, which the browser keeps in a cookie. A restart ends them all."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._held, self._lock = TTLCache[bytes, None](math.inf, SIGN_IN_S, clock), threading.Lock()

    def issue(self) -> str:
        token = secrets.token_urlsafe(32)
        with self._lock:
            self._held[_digest(token)] = None
        return token

    def holds(self, token: object) -> bool:
        with self._lock:
            return isinstance(token, str) and _digest(token) in self._held

    def revoke(self, token: str) -> None:
        with self._lock:
            self._held.pop(_digest(token), None)


passes = Passes()


def cookie_name(port: int) -> str:
    """Cookies know no ports, and two dashboards may run on one computer."""
    return f"mechsched_pass_{port}"


def _digest(text: str) -> bytes:
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).digest()
