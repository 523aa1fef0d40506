"""The steps that are shown when a code is gone through word by word."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.algebra.word import all_words
from workbench.codes.linear import LinearCode
from workbench.steps import Table, note, text

ALWAYS_COUNTED = 4096
LISTED = 32
"""A worked solution lists the words of a code up to this many."""
_ROW_OF_COUNTS = 12


def note_words(code: LinearCode) -> None:
    """List the codewords with their weights if they are few, else say how many are gone through."""
    generator, q, k = code.generator_matrix, code.field.q, code.dimension
    if code.size > LISTED:
        note("Go through the ${{q}}^{{k}}$ combinations of the rows of $G$, and weigh each.", q=q, k=k)
        return
    pairs = [(message, generator.encode(message)) for message in all_words(code.field, k)]
    note(
        "The code has ${{q}}^{{k}} = {{size}}$ words, a word $uG$ for each message $u$. List them and weigh each.",
        text("$G = {{G}}$", G=generator),
        Table([text("$u$"), text("$uG$"), "weight"], [(message, word, word.weight) for message, word in pairs]),
        q=q,
        k=k,
        size=code.size,
    )


def note_counts(sentence: str, counts: Sequence[int], letter: str = "A") -> None:
    """Show the weights that occur, with how often."""
    occurring = [(w, count) for w, count in enumerate(counts) if count]
    header = [text("$w$"), text(f"${letter}_w$")]
    if len(occurring) <= _ROW_OF_COUNTS and max(counts) < 10**6:
        note(sentence, Table([], list(zip(header, *occurring, strict=True))))
    else:
        note(sentence, Table(header, occurring))
