"""Sets, lists and the parameters of a code."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from workbench.algebra.word import Word
from workbench.errors import ReadError
from workbench.grading.kinds.algebraic import WordKind
from workbench.grading.kinds.base import Kind, UnfinishedError
from workbench.grading.kinds.formulas import Formula
from workbench.grading.kinds.numbers import Number
from workbench.language.choices.finding import RIGHT, Finding, fault, undecided
from workbench.language.values import frozen, in_order, normal
from workbench.notation import read_list, read_parameters
from workbench.notation.brackets import Piece, split, unwrapped
from workbench.notation.text import clean, value_text
from workbench.rendering.sentences import one_line
from workbench.wording import counted

_MOST_LISTED = 12
_CAPTION = re.compile(r"(?:(?:with |the |a )?(?:witness|example|for example|e\.g\.|namely|quotient|remainder)\b[ :,]*)")
_UNSIGNED = re.compile(r"(?i)(?:minimum )?\b(length|dimension|size|distance)(?: is)?(?= \d)")
_OTHERS_ZERO = re.compile(
    r"(?i)\(?\b(?:(?:all |the ){0,2}(?:others?|rest)(?: A_?[a-z])?(?: are| is| ?=)? ?(?:0|zero)"
    r"|(?:A_?[a-z] ?= ?)?(?:0|zero) (?:otherwise|elsewhere))\)?$"
)
_TWO_COLUMNS = re.compile(r"[ \t|]*(?:(?i:weight) |<)?([0-9]{1,6})(?:[ \t|:]+|, ?(?=\d+>))([0-9]{1,200})>?[ \t|]*")
_WEIGHT = re.compile(r"A_?[{(]?(\d{1,6})[})]?")


class _NamedItems(list[Any]):
    """Items that were written with names, which are not checked."""


def read_item(kind: Kind, text: str) -> Any:
    """One item of a collection. Work left in it makes the collection unreadable."""
    try:
        return kind.read(text)
    except UnfinishedError as error:
        raise ReadError(error.message) from None


def _fits(kind: Kind) -> Callable[[Any], bool] | None:
    if isinstance(kind, WordKind) and kind.length is not None:
        return lambda word: len(word) == kind.length
    if isinstance(kind, ListKind):
        return lambda row: len(row) == len(kind.items)
    return None


def _some(kind: Kind, items: Iterable[Any]) -> str:
    listed = in_order(items)
    more = f" and {len(listed) - _MOST_LISTED} more" if len(listed) > _MOST_LISTED else ""
    return ", ".join(kind.write(item) for item in listed[:_MOST_LISTED]) + more


@dataclass(frozen=True)
class SetKind(Kind):
    """Each item that does not belong cancels one that does, and a list of all the `candidates` earns nothing."""

    item: Kind
    candidates: int | None = None
    packed: bool = False
    """Whether 12 may stand for {1, 2}, as in a list of check sums."""
    layout = "list"

    def __post_init__(self) -> None:
        vars(self).update(noun="a set" if isinstance(self.item, SetKind) else f"a set, each item {self.item.noun}")

    def read(self, text: str) -> frozenset[Any]:
        if self.packed and re.fullmatch(r"[1-9]{2,9}|[1-9](?: ?\+ ?[1-9])+", text):
            return frozenset(int(digit) for digit in text if digit.isdigit())
        return frozenset(read_list(text, lambda piece: frozen(read_item(self.item, piece)), _fits(self.item)))

    def write(self, value: frozenset[Any]) -> str:
        return "{" + ", ".join(map(self.item.write, in_order(value))) + "}"

    def usable(self, answer: frozenset[Any]) -> frozenset[Any]:
        return frozenset(frozen(self.item.usable(item)) for item in answer)

    def shown(self, value: frozenset[Any]) -> object:
        return frozenset(frozen(self.item.shown(item)) for item in value)

    def unmatched(self, answer: frozenset[Any], model: frozenset[Any]) -> tuple[set[Any], set[Any]]:
        """The items that do not belong, and those that are missing."""
        extra, missing = set(answer - model), set(model - answer)
        if isinstance(self.item, Number | Formula | ListKind) and len(extra) * len(missing) < 2000:
            for given in in_order(extra):
                for right in in_order(missing):
                    if given in extra and self.item.compare(given, right).is_right:
                        extra.remove(given)
                        missing.remove(right)
        return extra, missing

    def remarks(self, extra: set[Any], missing: set[Any]) -> Finding:
        finding = Finding()
        if extra:
            verb = "does" if len(extra) == 1 else "do"
            finding = finding.saying("{{items}} " + verb + " not belong.", items=_some(self.item, extra))
        if missing:
            count = counted(len(missing), "item is", "items are")
            finding = finding.saying("{{count}} missing.", count=count)
            finding = finding.revealing("Missing: {{items}}.", items=_some(self.item, missing))
        return finding

    def compare(self, answer: frozenset[Any], model: frozenset[Any]) -> Finding:
        extra, missing = self.unmatched(answer, frozenset(model))
        if not (extra or missing):
            return RIGHT
        finding = self.remarks(extra, missing)
        if extra and self.candidates is not None and len(answer) >= self.candidates:
            return finding.saying("Listing every possibility earns nothing.")
        return finding.worth(len(model) - len(missing) - self.penalty(extra, answer), max(len(model), 1))

    def penalty(self, extra: set[Any], answer: frozenset[Any]) -> int:
        return len(extra)


@dataclass(frozen=True)
class ListKind(Kind):
    """Values in order, each of its own kind. Without `ordered`, any order will do."""

    items: tuple[Kind, ...]
    ordered: bool = True
    layout = "list"

    def __post_init__(self) -> None:
        each = (
            f"each {self.items[0].noun}"
            if self.is_uniform
            else "with " + ", then ".join(item.noun for item in self.items)
        )
        vars(self).update(noun=f"a list, {each}")

    @property
    def is_uniform(self) -> bool:
        return all(item == self.items[0] for item in self.items)

    def kind_of(self, index: int) -> Kind:
        return self.items[min(index, len(self.items) - 1)]

    def read(self, text: str) -> list[Any]:
        body = clean(text).strip()
        is_numbers = self.is_uniform and isinstance(self.items[0], Number)
        if is_numbers and len(self.items) > 1 and re.fullmatch(rf"\(?[0-9]{{{len(self.items)}}}\)?", body):
            return [int(digit) for digit in body.strip("()")]
        if is_numbers and _WEIGHT.match(body.lstrip("{([")) and not re.match(r"[^=]*[,;][^=]*=", body):
            return self._read_weights(body)
        if is_numbers and (counts := self._read_columns(text)) is not None:
            return counts
        if self.is_uniform and body.count("=") < 2 and not _CAPTION.search(body):
            return read_list(text, lambda piece: read_item(self.items[0], piece), _fits(self.items[0]))
        whole = unwrapped(Piece.of(value_text(text, self.noun) if body.count("=") < 2 else body))
        for separator in (r"\n", r"[;\n]", r"[,;\n]|\band\b", r"[,;:\n]|\band\b| (?=witness|with )", r"[,;\s]"):
            pieces = split(whole, separator)
            if len(pieces) == len(self.items):
                texts = (_CAPTION.sub("", piece.text, count=1).rstrip(",;") for piece in pieces)
                items = [read_item(kind, piece) for kind, piece in zip(self.items, texts, strict=True)]
                return _NamedItems(items) if body.count("=") > 1 or _CAPTION.search(body) else items
        raise ReadError(f"{len(self.items)} values are expected, with commas between them")

    def _read_columns(self, text: str) -> list[int] | None:
        """Lines of a weight and its count, from weight 0 up, with the others zero; None for any other layout."""
        if "\n" not in text.strip() and re.search("[:<]", text):
            text = re.sub(r"[,;] *(?=<|(?i:weight )?\d+:)", "\n", text.strip("{}[] "))
        rows = [_TWO_COLUMNS.fullmatch(line) for line in text.strip().splitlines()]
        counts = {int(row[1]): int(row[2]) for row in rows if row}
        weights = list(counts)
        if len(rows) < 2 or len(weights) < len(rows) or weights != sorted(weights) or counts.get(0) != 1:
            return None
        return [counts.get(w, 0) for w in range(len(self.items))] if weights[-1] < len(self.items) else None

    def _read_weights(self, body: str) -> list[Any]:
        """`A_0 = A_7 = 1, A_3 = 7`, with the others zero."""
        counts: dict[int, Any] = {}
        for piece in split(unwrapped(Piece(_OTHERS_ZERO.sub("", body))), r"[,;\n]|\band\b"):
            *names, value = (side.strip() for side in piece.text.split("="))
            if not names or not all(map(_WEIGHT.fullmatch, names)):
                raise ReadError("each count is written as A_3 = 7")
            for weight in (int(re.sub(r"\D", "", name)) for name in names):
                if weight in counts or weight >= len(self.items):
                    raise ReadError(f"A_{weight} is given twice, or is past the length")
                counts[weight] = read_item(self.items[0], value)
        return [counts.get(weight, 0) for weight in range(len(self.items))]

    def write(self, value: Sequence[Any]) -> str:
        return "[" + ", ".join(self.kind_of(i).write(item) for i, item in enumerate(value)) + "]"

    def usable(self, answer: Sequence[Any]) -> list[Any]:
        return [self.kind_of(i).usable(item) for i, item in enumerate(answer)]

    def shown(self, value: Sequence[Any]) -> object:
        return [self.kind_of(i).shown(item) for i, item in enumerate(value)]

    def name_of(self, index: int) -> str:
        return f"Item {index + 1}"

    def compare(self, answer: Sequence[Any], model: Sequence[Any]) -> Finding:
        if 0 < len(answer) < len(model) and all(map(_is_zero, model[len(answer) :])):
            start = model[: len(answer)]
            if all(self.kind_of(i).compare(*pair).is_right for i, pair in enumerate(zip(answer, start, strict=True))):
                return undecided("Your list is right as far as it goes, and leaves out only zeros at its end.")
        if len(answer) != len(model):
            return fault("Your list has {{got}}.", got=counted(len(answer), "item")).revealing(
                "It should have {{n}}.", n=len(model)
            )
        if not self.ordered and Counter(map(frozen, answer)) == Counter(map(frozen, model)):
            return RIGHT
        findings = [self.kind_of(i).compare(*pair) for i, pair in enumerate(zip(answer, model, strict=True))]
        wrong = [i for i, finding in enumerate(findings) if not finding.is_right]
        if not wrong:
            return RIGHT
        if isinstance(answer, _NamedItems) and Counter(map(frozen, answer)) == Counter(map(frozen, model)):
            return undecided("These are the right values, but not in the order asked for; their names may say so.")
        finding = Finding(undecided=all(findings[i].undecided for i in wrong))
        for i in wrong[:_MOST_LISTED]:
            values = {"name": self.name_of(i), "got": self.kind_of(i).shown(answer[i])}
            finding = finding.saying("{{name}}, given as {{got}}, is wrong.", **values)
            finding = finding.revealing(
                "{{name}} should be {{right}}.", right=self.kind_of(i).shown(model[i]), **values
            )
        # Zeros and truth values are easy to guess: the first earn nothing, and a wrong one of the second costs.
        telling = [i for i, item in enumerate(model) if i in wrong or not _is_zero(item)]
        guessed = sum(isinstance(model[i], bool) for i in wrong)
        return finding.worth(len(telling) - len(wrong) - guessed, len(telling))


def _is_zero(item: Any) -> bool:
    return not item.weight if isinstance(item, Word) else not isinstance(item, bool) and item == 0


class WrittenParameters(list[Any]):
    """[n, k, d], where k is None if only the `size` was written. `q` is None if it was not written."""

    size: Any = None
    q: Any = None
    is_named = False


@dataclass(frozen=True)
class ParametersKind(ListKind):
    """[n, k, d] or (n, M, d) of a code over `q` symbols; `q` is None where that is not known."""

    q: Any = None
    symbols: tuple[str, ...] = ()
    by_size: bool = False
    """Whether the model is (n, M, d)."""

    def __post_init__(self) -> None:
        vars(self).update(noun=f"the parameters {'(n, M, d)' if self.by_size else '[n, k, d]'}")

    def read(self, text: str) -> list[Any]:
        found = read_parameters(_UNSIGNED.sub(r"\1 =", text), self.symbols)
        if found.n is None or found.d is None or (found.k is None and found.size is None):
            raise ReadError("n, d and one of k and M are all needed, as in [7, 4, 3] or (7, 16, 3)")
        written = WrittenParameters(map(normal, (found.n, found.k, found.d)))
        written.size, written.q, written.is_named = normal(found.size), normal(found.q), found.is_named
        return written

    def write(self, value: Any) -> str:
        if self.by_size and not isinstance(value, WrittenParameters):
            return f"({super().write(value)[1:-1]})"
        if value[1] is None:
            return f"({super().write([value[0], value.size, value[2]])[1:-1]})"
        return super().write(value) + (f"_{value.q}" if getattr(value, "q", None) else "")

    def shown(self, value: Any) -> object:
        return (value[0], value.size, value[2]) if value[1] is None else list(value)

    def usable(self, answer: Any) -> list[Any]:
        return [answer[0], answer.size if answer[1] is None else answer[1], answer[2]]

    def name_of(self, index: int) -> str:
        return ("The length", "The size" if self.by_size else "The dimension", "The distance")[index]

    def compare(self, answer: Any, model: Sequence[Any]) -> Finding:
        q, size = getattr(answer, "q", None), getattr(answer, "size", None)
        if isinstance(q, int) and self.q not in (None, q):
            return fault("The alphabet does not have {{q}} symbols.", q=one_line(q))
        values = self.usable(answer)
        if self.by_size:
            is_dimension = size is None and values[1] != model[1] and 0 <= values[1] <= model[0]
            values[1] = self.q ** values[1] if is_dimension else values[1] if size is None else size
            return super().compare(values, model)

        def is_size(value: Any) -> bool:
            names = getattr(value, "free_symbols", ())
            base = self.q or q or next((name for name in names if name.name == "q"), 2)
            return self.items[1].compare(value, normal(base ** model[1])).is_right

        if size is not None and answer[1] is None and is_size(size):
            values[1] = model[1]
        finding = super().compare(values, model)
        if answer[1] is None and finding.is_right and not is_size(size):
            return self._dimension_as_size(answer)
        if size is not None and answer[1] is not None and finding.is_right and not is_size(size):
            return fault("The number of words is not $q^k$.").worth(3, 4)
        if not finding.is_right and is_size(values[1]):
            return Finding(finding.share, finding.feedback, finding.corrections, "size-for-dimension")
        return finding

    def _dimension_as_size(self, answer: WrittenParameters) -> Finding:
        """(7, 4, 3) for [7, 4, 3] is in doubt only if 4 could be meant as the number of words of a linear code."""
        if answer.is_named:
            return fault("This is the dimension $k$, where you name the number of words $M$.").worth(2, 3)
        bases = [self.q] if isinstance(self.q, int) else range(2, 10)
        may_be_size = isinstance(answer.size, int) and any(q**k == answer.size for q in bases for k in range(20))
        if may_be_size:
            return undecided("The middle number is right as $k$, but in round brackets it is the number of words $M$.")
        return RIGHT.saying("The middle number is taken as $k$, which is usually written in square brackets.")
