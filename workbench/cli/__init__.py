"""The command line."""

from __future__ import annotations

import gc
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence

from workbench.errors import WorkbenchError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 0 done, 1 refuted or not accepted, 2 bad input."""
    from workbench.cli import commands
    from workbench.cli.app import app

    # Jobs make millions of small tuples and hardly any cycles, so collecting as often as Python does is a fifth wasted.
    gc.set_threshold(50_000, 20)
    given = list(sys.argv[1:] if arguments is None else arguments)
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in given[:1] if given and given[0] in names else names:
        importlib.import_module(f"{commands.__name__}.{name}")
    try:
        app(given, prog_name="workbench")
    except SystemExit as finished:
        return finished.code if isinstance(finished.code, int) else 0
    except WorkbenchError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail("this job ran out of memory; ask for a smaller one")
    except Exception as error:
        if os.environ.get("WORKBENCH_DEBUG"):
            raise
        return _fail(
            f"the workbench failed, through no fault of your input ({type(error).__name__}: {error}). "
            "Set WORKBENCH_DEBUG=1 to see where."
        )
    return 0


def _fail(message: str) -> int:
    # A message may quote a student's file, which must not be able to steer the terminal.
    printable = "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in message)
    print(f"error: {printable}", file=sys.stderr)
    return 2
