"""A conjecture typed on the command line."""

from __future__ import annotations

import re
from collections.abc import Sequence

from workbench.algebra.field import Field
from workbench.errors import InputError, located
from workbench.language.parser import parse
from workbench.verification.rebuilding import field_argument
from workbench.verification.theorem import Bindings, Theorem

_BINDING = re.compile(r"\s*(\w+)\s*(?:=|\sin\s)(.+)", re.DOTALL)


def is_statement(argument: str) -> bool:
    """Whether an argument reads as a claim, rather than as an id or a file.

    >>> is_statement("size(C) > 1"), is_statement("plotkin-bound"), is_statement("notes (old)/bound.toml")
    (True, False, False)
    """
    return re.search(r"[(<=>]", argument) is not None and not argument.lower().endswith(".toml")


def conjecture(
    claims: Sequence[str],
    variables: Sequence[str] = (),
    assume: Sequence[str] = (),
    let: Sequence[str] = (),
    field: Field | None = None,
) -> Theorem:
    """The theorem that some options state. If C is used and has no domain, it is any linear code over `field`.

    >>> conjecture(["size(C) >= n"], ["n in 1..3"]).variables
    (('n', '1..3'), ('C', 'linear_codes()'))
    """
    if not claims:
        raise InputError("--for, --assume and --let belong to a conjecture, which needs --claim")
    domains, named = _bindings("--for", variables, "DOMAIN"), _bindings("--let", let, "EXPR")
    used = _names("--claim", claims) | _names("--assume", assume) | _names("--let", [value for _, value in named])
    in_domains = _names("--for", [domain for _, domain in domains])
    if "C" in used | in_domains and "C" not in dict(domains + named):
        any_code = (("C", f"linear_codes(q={field_argument(field)})" if field else "linear_codes()"),)
        domains = any_code + domains if "C" in in_domains or named else domains + any_code
    elif field:
        raise InputError("this sets the field of a C that has no domain; in a domain, write q=", "--field")
    return Theorem("conjecture", "conjecture", tuple(claims), domains, tuple(assume), named)


def _names(option: str, expressions: Sequence[str]) -> frozenset[str]:
    with located(option):
        return frozenset().union(*(parse(expression).free_names for expression in expressions))


def _bindings(option: str, given: Sequence[str], right: str) -> Bindings:
    pairs = []
    for written in given:
        found = _BINDING.fullmatch(written)
        if found is None:
            raise InputError(f"write NAME={right}, not {written}", option)
        pairs.append((found[1], found[2].strip()))
    return tuple(pairs)
