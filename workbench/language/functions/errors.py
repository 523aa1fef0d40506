"""Domains of received words and of error patterns."""

from __future__ import annotations

from workbench.algebra.fields import FieldLike, field_of
from workbench.algebra.word import Word
from workbench.errors import InputError
from workbench.language.domains.base import Domain, at_least
from workbench.language.domains.errors import WithErrors
from workbench.language.table import define
from workbench.limits.core import DEGREE


@define("Domains")
def with_errors(u: Word, t: int) -> Domain:
    """The words that differ from u in exactly t positions.

    >>> list(with_errors("110", 1))
    [010, 100, 111]
    """
    if not 0 <= t <= len(u):
        raise InputError(f"a word of length {len(u)} can have from 0 to {len(u)} errors, not {t}")
    return WithErrors(u, t)


@define("Domains")
def error_patterns(n: int, t: int, q: FieldLike = None) -> Domain:
    """The words of length n and weight exactly t, by default over the field in force.

    >>> error_patterns(15, 2, q=16).size
    23625
    """
    at_least(0, n=n)
    DEGREE.check(n, "a member of this domain")
    return with_errors(Word.zero(field_of(q), n), t)
