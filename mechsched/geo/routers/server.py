"""A team's own routing server."""

import json
from typing import Any

from mechsched.geo.routers.interface import Refused, Router, RouterError
from mechsched.geo.routers.osrm import Osrm
from mechsched.geo.routers.valhalla import Valhalla
from mechsched.geo.support import web

STATUS_S = 10.0
ANSWER_S = 60.0


def connect(url: str) -> Router:
    """Only Valhalla has a status page."""
    name, session = f"The router at {web.host_of(url)}", web.new_session()

    def ask(path: str, request: dict[str, Any] | None = None, seconds: float | None = None) -> Any:
        try:
            body = {"json": request} if request else {}
            status, content = web.fetch(session, name, f"{url}/{path}", seconds or ANSWER_S, **body)
        except web.WebError as error:
            raise RouterError(str(error)) from None
        try:
            answer = json.loads(content)
        except (ValueError, RecursionError):
            answer = None
        if status != 200:
            said = answer if isinstance(answer, dict) else {}
            reason = " ".join(str(said.get("error") or said.get("message") or "").split())[:100].rstrip(".")
            words = f"{name} refused, with status {status}{f' ({reason})' if reason else ''}."
            raise Refused(words, said.get("error_code") or said.get("code"))
        return answer

    try:
        status = ask("status", seconds=STATUS_S)
    except Refused:
        status = None
    return Valhalla(name, ask) if isinstance(status, dict) and "code" not in status else Osrm(name, ask)
