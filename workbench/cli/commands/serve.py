"""`workbench serve`."""

import os
import sys
from importlib.util import find_spec
from typing import Annotated

import typer

from workbench.cli.app import command
from workbench.cli.options import Exercises, Theorems
from workbench.errors import InputError


@command("serve", prints=False)
def serve(
    port: Annotated[
        int | None, typer.Option("--port", metavar="N", help="By default 8743, or the next that is free; 0 for any.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    exercises: Exercises = None,
    theorems: Theorems = None,
) -> None:
    """Open the practice page, on this machine only."""
    if missing := [name for name in ("starlette", "uvicorn", "jinja2") if find_spec(name) is None]:
        raise InputError(
            f"serve needs the extra `web` ({', '.join(missing)} not found): "
            "in the workbench's folder, run pip install '.[web]'"
        )
    from workbench.web import server

    def ready(address: str) -> None:
        print(address, flush=True)
        print("The workbench is open at this address. Ctrl-C closes it.", file=sys.stderr)
        if not no_browser and sys.stdout.isatty():
            _open(address)

    server.serve(port, exercises or [], theorems or [], ready)


def _open(address: str) -> None:
    import threading
    import webbrowser

    # Without a screen, a text browser would take over the terminal.
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
