"""The source of chance for personal papers. Papers already handed out depend on it, so it must never change."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from typing import TypeVar

_Item = TypeVar("_Item")


def digest(*words: str) -> bytes:
    """SHA-256 of the words in UTF-8, each after its length, so that no two lists of words run together."""
    encoded = [word.encode("utf-8", "surrogatepass") for word in words]
    return hashlib.sha256(b"".join(b"%d:%s" % (len(word), word) for word in encoded)).digest()


class Stream:
    """The bytes of SHA-256(key, 0), SHA-256(key, 1), ..., where the key is the digest of some words.

    >>> stream = Stream("2026", "007")
    >>> [stream.below(10) for _ in range(5)]
    [9, 1, 7, 8, 4]
    """

    def __init__(self, *words: str) -> None:
        self._key = digest(*words)
        self._counter = 0
        self._unused = b""

    def _take(self, count: int) -> bytes:
        while len(self._unused) < count:
            self._unused += hashlib.sha256(self._key + self._counter.to_bytes(8, "big")).digest()
            self._counter += 1
        taken, self._unused = self._unused[:count], self._unused[count:]
        return taken

    def below(self, n: int) -> int:
        """One of 0 to n - 1, each as likely: the low bits of the next bytes, taken again until they are below n."""
        if n < 1:
            raise ValueError("there is nothing to choose from")
        bits = (n - 1).bit_length()
        while True:
            number = int.from_bytes(self._take((bits + 7) // 8), "big") % (1 << bits)
            if number < n:
                return number

    def labels(self, q: int, count: int) -> tuple[int, ...]:
        """So many symbols of an alphabet of size q."""
        return tuple(self.below(q) for _ in range(count))

    def pick(self, items: Sequence[_Item]) -> _Item:
        """One of the items."""
        return items[self.below(len(items))]

    def distinct(self, n: int, count: int) -> list[int]:
        """So many different numbers below n, in the order drawn."""
        left = list(range(n))
        return [left.pop(self.below(len(left))) for _ in range(count)]
