"""The shapes of sets, lists and tables."""

from dataclasses import dataclass

from tests.oracle.answers.shapes import Polynomial, Shape, Word, frozen, replaced, shuffled


def lines(rows, heading, rng):
    """Rows of cells, as a plain, tabbed or Markdown table."""
    if rng.random() < 0.3:
        return "\n".join(f"| {' | '.join(row)} |" for row in (heading, ["---"] * len(heading), *rows))
    between = rng.choice([" | ", "\t"])
    return "\n".join(between.join(row) for row in [heading] * (rng.random() < 0.3) + list(rows))


@dataclass
class SetOf(Shape):
    item: Shape

    def from_json(self, data):
        return frozenset(map(self.item.from_json, data))

    def writer(self, rng):
        write = self.item.writer(rng)
        return lambda items: "{" + ", ".join(map(write, shuffled(items, rng))) + "}"

    def write(self, items, rng):
        written = list(map(self.item.writer(rng), shuffled(items, rng)))
        forms = [("{{{}}}", ", "), (r"\{{{}\}}", ", "), ("{}", ", "), ("{}", "\n")]
        around, between = rng.choice(forms + [("{}", " ")] * isinstance(self.item, Word))
        return around.format(between.join(written))

    def mutate(self, items, rng):
        old = shuffled(items, rng)[0]
        new = self.item.mutate(old, rng)
        return rng.choice([items - {old} | {new}, items | {new}, items - {old} or frozenset([new])])


class ListOf(Shape):
    """Items in order. The last shape serves for all the rest."""

    def __init__(self, *shapes):
        self.shapes = shapes

    def shape(self, i):
        return self.shapes[min(i, len(self.shapes) - 1)]

    def from_json(self, data):
        return tuple(None if item is None else self.shape(i).from_json(item) for i, item in enumerate(data))

    def same(self, first, second):
        return len(first) == len(second) and all(self.shape(i).same(b, second[i]) for i, b in enumerate(first))

    def cells(self, rng):
        writers = {id(shape): shape.writer(rng) for shape in self.shapes}
        return lambda items: [writers[id(self.shape(i))](item) for i, item in enumerate(items)]

    def write(self, items, rng):
        return rng.choice(["[{}]", "({})", "{}"]).format(", ".join(self.cells(rng)(items)))

    def mutate(self, items, rng):
        i = rng.randrange(len(items))
        return replaced(items, i, self.shape(i).mutate(items[i], rng))


class Weights(ListOf):
    def write(self, counts, rng):
        named = ", ".join(f"A_{{{w}}} = {count}" for w, count in enumerate(counts) if count)
        return rng.choice([named, super().write(counts, rng)])


class Parameters(ListOf):
    def __init__(self, shape, q=None):
        super().__init__(shape)
        self.q = q

    def write(self, items, rng):
        n, k, d = self.cells(rng)(items)
        forms = [f"[{n}, {k}, {d}]", f"[{n},{k},{d}]", f"n = {n}, k = {k}, d = {d}"]
        if self.q:
            forms += [f"[{n},{k},{d}]_{{{self.q}}}", f"({n}, {self.q ** items[1]}, {d})"]
        return rng.choice(forms)


@dataclass
class Table(Shape):
    """A set of rows."""

    row: ListOf
    heading: tuple

    def from_json(self, data):
        return frozenset(map(self.row.from_json, data))

    def write(self, rows, rng):
        return lines(list(map(self.row.cells(rng), shuffled(rows, rng))), self.heading, rng)

    def mutate(self, rows, rng):
        return SetOf(self.row).mutate(rows, rng)


@dataclass
class StandardArray(Shape):
    field: object

    def write(self, rows, rng):
        between = rng.choice([" ", "  ", " | ", ", ", "\t"])
        return "\n".join(between.join("".join(map(str, u)) for u in row) for row in rows)

    def mutate(self, rows, rng):
        i, j = rng.randrange(len(rows)), rng.randrange(len(rows[0]))
        changed = replaced(rows[i], j, Word(self.field).mutate(rows[i][j], rng))
        rotated = rows[i][j:] + rows[i][:j]
        return rng.choice([replaced(rows, i, changed), replaced(rows, i, rotated), rows[:-1] or rows])


@dataclass
class SyndromeTable(Shape):
    """A set of pairs of a syndrome and a set of leaders."""

    field: object

    def from_json(self, data):
        return frozenset((tuple(row["syndrome"]), frozenset(frozen(row["leaders"]))) for row in data)

    def write(self, rows, rng):
        def packed(u):
            return "".join(map(str, u))

        cells = sorted([packed(s), ", ".join(map(packed, sorted(leaders)))] for s, leaders in rows)
        rng.shuffle(cells)
        if rng.random() < 0.3:
            return "\n".join(map(rng.choice([" -> ", ": "]).join, cells))
        return lines(cells, ("syndrome", "leader"), rng)

    def mutate(self, rows, rng):
        row = syndrome, leaders = rng.choice(sorted(rows, key=lambda row: row[0]))
        changed = (syndrome, SetOf(Word(self.field)).mutate(leaders, rng))
        return rows - {row} | rng.choice([{changed}, {changed}, set()])


@dataclass
class EuclidTable(Shape):
    """Rows (Q, R, U, V), of which the first two have no Q. A last row with R = 0 is left out."""

    field: object

    def from_json(self, data):
        return tuple(row for row in frozen(data) if row[1])

    def write(self, rows, rng):
        def listed(f):
            return (" " if self.field.q > 2 else "").join(map(str, reversed(f))) or "0"

        write = rng.choice([listed, Polynomial(self.field).writer(rng)])
        return lines([["-" if f is None else write(f) for f in row] for row in rows], "QRUV", rng)

    def mutate(self, rows, rng):
        i = rng.randrange(len(rows))
        j = rng.randrange(i < 2, 4)
        changed = replaced(rows, i, replaced(rows[i], j, Polynomial(self.field).mutate(rows[i][j], rng)))
        return rng.choice([changed, changed, changed, rows[:-1]])
