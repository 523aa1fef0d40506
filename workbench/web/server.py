"""Listening on the loopback address until Ctrl-C."""

from __future__ import annotations

import errno
import socket
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import uvicorn

from workbench import files, limits
from workbench.errors import InputError
from workbench.grading import bank
from workbench.verification.library import Library
from workbench.web.app import application
from workbench.web.messages import Settings
from workbench.web.pool import Pool

_ADDRESS = "127.0.0.1"
_USUAL_PORTS = range(8743, 8763)
"""A browser keeps what was typed under the port, so the same one is taken whenever it is free."""


def _listen(port: int | None) -> socket.socket:
    if port is not None and not 0 <= port < 2**16:
        raise InputError(f"a port is from 0 to 65535, not {port}", "--port")
    for candidate in _USUAL_PORTS if port is None else ():
        with suppress(OSError):
            return socket.create_server((_ADDRESS, candidate))
    try:
        return socket.create_server((_ADDRESS, port or 0))
    except OSError as error:
        why = "is in use" if error.errno == errno.EADDRINUSE else "is not open to you"
        raise InputError(f"port {port} {why}; name another, or 0 for any that is free", "--port") from None


class _Server(uvicorn.Server):
    def __init__(self, pool: Pool, ready: Callable[[], None]) -> None:
        super().__init__(
            uvicorn.Config(
                application(pool),
                log_level="error",
                lifespan="off",
                ws="none",
                proxy_headers=False,
                server_header=False,
                timeout_graceful_shutdown=2,
            )
        )
        self.pool, self.ready = pool, ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        self.pool.fill()
        self.ready()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await self.pool.close()
        await super().shutdown(sockets)


def serve(port: int | None, exercises: Sequence[Path], theorems: Sequence[Path], ready: Callable[[str], None]) -> None:
    """Serve the page, and call `ready` with its address once it can be opened."""
    # A missing or malformed file is reported now, to whoever named it.
    bank.titles(exercises)
    Library(theorems)
    settings = Settings(
        [*map(str, exercises)], [*map(str, theorems)], limits.changes_in_force(), files.encoding_in_force()
    )
    with _listen(port) as listener, suppress(KeyboardInterrupt):
        address = f"http://{_ADDRESS}:{listener.getsockname()[1]}/"
        _Server(Pool(settings), lambda: ready(address)).run([listener])
