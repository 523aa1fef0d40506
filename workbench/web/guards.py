"""What keeps other sites away from the page, although a browser lets any of them send requests to this machine."""

from __future__ import annotations

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_LOOPBACK = re.compile(r"(?:127\.0\.0\.1|localhost)(?::[0-9]{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def objection(method: str, headers: Headers) -> str | None:
    """Why a request is refused, if it is.

    >>> objection("GET", Headers({"host": "localhost:8000"})) is None
    True
    >>> objection("POST", Headers({"host": "localhost:8000", "origin": "http://localhost:9000"}))
    'The workbench answers only its own page.'
    """
    # A site can point its own name at this machine, but the browser still sends that name.
    host = ",".join(headers.getlist("host"))
    if not _LOOPBACK.fullmatch(host):
        return "The workbench answers only at 127.0.0.1 or localhost."
    follows_link = method == "GET" and headers.get("sec-fetch-dest") == "document"
    is_foreign = headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not follows_link
    if is_foreign or any(origin.lower() != f"http://{host.lower()}" for origin in headers.getlist("origin")):
        return "The workbench answers only its own page."
    return None


class Guard:
    """Middleware that refuses what has an `objection`, and puts the security headers on every response."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        reason = objection(scope["method"], Headers(scope=scope)) if scope["type"] == "http" else None
        respond = self.app if reason is None else JSONResponse({"error": reason, "input": None}, 403)
        await respond(scope, receive, send_with_headers)
