"""A Dask cluster, as a pool for the same chunks that threads run."""

from __future__ import annotations

import re
import time
from collections.abc import Callable
from typing import Any

from workbench.enumeration.bounds import ClusterError
from workbench.errors import InputError

CONNECT_SECONDS = 10
RECOUNT_SECONDS = 5


class Cluster:
    """The workers of the scheduler at an address. Dask gives the chunks of a worker that dies to the others."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("a cluster needs Dask: pip install 'coding-theory-workbench[cluster]'") from None
        # Dask would start a cluster of its own for an empty address, and hangs on some malformed ones.
        form = re.fullmatch(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[0-9a-fA-F:.]+\]):([0-9]{1,5})", address)
        if form is None or not 0 < int(form[1]) < 2**16:
            raise InputError(f"the address of a scheduler has the form tcp://HOST:PORT, unlike {address!r}")
        self.address = address
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self._count()

    def _count(self) -> None:
        self.known_threads: int = sum(self._client.nthreads().values())
        self._counted = time.monotonic()

    def threads(self) -> int:
        """How many threads the workers have, which changes as they come and go."""
        if time.monotonic() - self._counted > RECOUNT_SECONDS:
            self._count()
        return self.known_threads

    def submit(self, function: Callable[..., list[int]], *arguments: object) -> Any:
        return self._client.submit(function, *arguments, pure=False)

    def failure(self, error: BaseException) -> ClusterError:
        return ClusterError(f"The cluster at {self.address} failed ({type(error).__name__}: {error}).")

    def close(self) -> None:
        self._client.close()
