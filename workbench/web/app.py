"""The routes: a page for each view, its files, and the jobs that its script asks for."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from pathlib import Path

import jinja2
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from workbench.files import read_toml
from workbench.limits.grading import SHEET_BYTES
from workbench.rendering.html import stylesheet
from workbench.web.guards import Guard
from workbench.web.messages import Reply
from workbench.web.pool import Pool

_HERE = Path(__file__).parent
_MEDIA = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_JOB = re.compile(r"[a-z-]{1,40}")
_PAGES = {
    "/": ("home", None),
    "/practise": ("practise", "exercises"),
    "/practise/{exercise}": ("exercise", "exercise"),
    "/explore": ("explore", None),
    "/calculate": ("calculate", "functions"),
    "/conjecture": ("conjecture", "domains"),
    "/prove": ("prove", "theorems"),
}
"""For each path, its template and the job that gives what the template shows."""


class _Site:
    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.most_bytes = SHEET_BYTES.value
        self.templates = jinja2.Environment(
            loader=jinja2.FileSystemLoader(_HERE / "templates"),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self.templates.globals["examples"] = read_toml(_HERE / "examples.toml")
        # They are read now, so that no request leads to the file system.
        self.files = {path.name: path.read_bytes() for path in (_HERE / "static").iterdir() if path.suffix in _MEDIA}
        self.files["mathematics.css"] = stylesheet().encode()

    def html(self, template: str, values: Mapping[str, object], status: int = 200) -> Response:
        return HTMLResponse(self.templates.get_template(f"{template}.html").render(values), status)

    async def run(self, request: Request, job: str, arguments: bytes) -> Reply:
        async def departure() -> None:
            while (await request.receive())["type"] != "http.disconnect":
                pass

        return await self.pool.run(job, arguments, departure)

    def page(self, path: str, template: str, job: str | None) -> Route:
        async def respond(request: Request) -> Response:
            if job is None:
                return self.html(template, {})
            arguments = dict(request.path_params)
            if arguments:
                arguments["variant"] = request.query_params.get("variant", "")
            status, body = await self.run(request, job, json.dumps(arguments).encode())
            return self.html(template if status == 200 else "error", json.loads(body), status)

        return Route(path, respond)

    async def file(self, request: Request) -> Response:
        name = request.path_params["name"]
        if name not in self.files:
            raise HTTPException(404)
        return Response(self.files[name], media_type=_MEDIA[Path(name).suffix])

    async def job(self, request: Request) -> Response:
        job = request.path_params["job"]
        if not _JOB.fullmatch(job):
            reply = Reply.refusal(404, "There is no such job.")
        # Another site can send a form, but not JSON, without the browser asking first.
        elif request.headers.get("content-type", "").partition(";")[0].strip().lower() != "application/json":
            reply = Reply.refusal(415, "A request is sent as application/json.")
        elif (arguments := await self.body(request)) is None:
            reply = Reply.refusal(413, f"This is too long: the limit is {self.most_bytes:,} bytes, as for a sheet.")
        else:
            reply = await self.run(request, job, arguments)
        return Response(reply.body, reply.status, media_type="application/json")

    async def body(self, request: Request) -> bytes | None:
        """None if it is too long, in which case the rest is not read."""
        body = bytearray()
        async for piece in request.stream():
            body += piece
            if len(body) > self.most_bytes:
                return None
        return bytes(body)

    async def not_found(self, request: Request, error: Exception) -> Response:
        return self.html("error", {"error": "There is no such page."}, 404)


async def _nobody_listens(request: Request, error: Exception) -> Response:
    return Response(status_code=400)


def application(pool: Pool) -> ASGIApp:
    """The whole site, behind its guard."""
    site = _Site(pool)
    routes = [
        *(site.page(path, *page) for path, page in _PAGES.items()),
        Route("/static/{name}", site.file),
        Route("/api/{job}", site.job, methods=["POST"]),
    ]
    return Guard(Starlette(routes=routes, exception_handlers={404: site.not_found, ClientDisconnect: _nobody_listens}))
