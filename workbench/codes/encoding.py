"""Standard form, encoding, recovering the message, and syndromes. Codewords are rows."""

from __future__ import annotations

from workbench.algebra.elimination import row_basis, solve
from workbench.algebra.field import require_same
from workbench.algebra.matrix import Matrix
from workbench.algebra.polynomial import Polynomial
from workbench.algebra.word import Word, all_words
from workbench.codes.code import Code
from workbench.codes.cyclic import CyclicCode
from workbench.codes.families.crc import PolynomialCode
from workbench.codes.linear import LinearCode
from workbench.conventions import conventions
from workbench.errors import InputError, UndefinedError
from workbench.steps import Table, is_recording, note, stage, text
from workbench.wording import counted


def as_written(generator: Matrix, *, explain: bool = False) -> Matrix:
    """Turn a generator matrix between rows and the convention in force, in either direction."""
    if not conventions().columns:
        return generator
    if explain:
        note("Codewords are written as columns, but the working uses rows, so transpose the generator matrix.")
    return generator.transpose()


def require_word_of(code: Code, word: Word) -> None:
    """Refuse a word that is not in the code's space."""
    require_same(code.alphabet, word.alphabet)
    if len(word) != code.length:
        raise InputError(f"the word has length {len(word)}, but the code has length {code.length}")


def _require_message(word: Word, k: int) -> None:
    if len(word) != k:
        needed = counted(k, "symbol is", "symbols are")
        raise InputError(f"the message has length {len(word)}, but {needed} needed")


def why_no_standard_form(code: LinearCode) -> str | None:
    """The reason that no generator matrix starts with the identity, if none does."""
    missing = next((i for i, pivot in enumerate(code.pivots) if pivot != i), None)
    if missing is None:
        return None
    start = Word(code.field, (0,) * missing + (1,))
    return f"no codeword starts with {start}, as row {missing + 1} of [I | A] would"


def has_standard_form(code: LinearCode) -> bool:
    """Whether the reduced generator matrix starts with the identity."""
    if is_recording():
        row_basis(code.generator_matrix)
    reason = why_no_standard_form(code)
    note("There is none: {{reason}}." if reason else "It starts with the identity.", reason=reason)
    return reason is None


def standard_form(code: LinearCode) -> Matrix:
    """The generator matrix [I | A]."""
    reason = why_no_standard_form(code)
    if reason:
        pivots = ", ".join(str(j + 1) for j in code.pivots)
        raise UndefinedError(
            f"this code has no standard form: {reason}. Moving positions {pivots} to the front gives an equivalent "
            "code that has one: see equivalent_standard_form"
        )
    if is_recording():
        row_basis(code.generator_matrix)
        note(r"Row operations keep the code, and this has the form $[I_{ {{k}} } \mid A]$.", k=code.dimension)
    return code.basis


def equivalent_standard_form(code: LinearCode) -> Matrix:
    """The standard form of the code, once the positions of its pivots are moved to the front."""
    order = [*code.pivots, *sorted(set(range(code.length)) - set(code.pivots))]
    matrix = row_basis(code.generator_matrix).select_columns(order)
    if order != sorted(order):
        note("Take the columns in the order {{order}}, pivots first.", matrix, order=[j + 1 for j in order])
    return matrix


def encode(generator: Matrix, message: Word) -> Word:
    """The word uG."""
    _require_message(message, generator.height)
    word = generator.encode(message)
    if is_recording():
        rows = [(i, c, row, row * c) for i, (c, row) in enumerate(zip(message, generator, strict=True), 1) if c]
        note(
            "The codeword is the sum of the generators $g_i$, each times its symbol $u_i$ of the message {{u}}.",
            *([Table([text("$i$"), text("$u_i$"), text("$g_i$"), text("$u_i g_i$")], rows)] if rows else []),
            u=message,
        )
        note("The sum over {{field}} is {{c}}.", field=generator.field, c=word)
    return word


def note_encodings(code: LinearCode) -> None:
    """Record the codeword of every message."""
    rows = list(zip(all_words(code.field, code.dimension), code, strict=True))
    if code.dimension:
        note("The codewords are the combinations of the rows of", code.generator_matrix)
        note(
            "Encode each of the {{M}} messages." if code.size > 1 else "The only message is empty.",
            Table([text("$u$"), text("$uG$")], rows),
            M=code.size,
        )


def encode_in(code: LinearCode, message: Word) -> Word:
    """The word uG for the code's own generator matrix, which for a cyclic code is the product u(x) g(x)."""
    if not isinstance(code, CyclicCode):
        return encode(code.generator_matrix, message)
    _require_message(message, code.dimension)
    u, g = code.polynomial_of(message), code.generator_polynomial
    product = u * g
    note("Multiply the message $u(x) = {{u}}$ by $g(x) = {{g}}$ to get ${{c}}$.", u=u, g=g, c=product)
    return code.word_of(product)


def encode_systematic(code: LinearCode, message: Word) -> Word:
    """The codeword that shows the message: as the highest coefficients for a polynomial code, else at the pivots."""
    _require_message(message, code.dimension)
    if not isinstance(code, CyclicCode | PolynomialCode):
        note("The reduced generator matrix copies the message to {{at}}.", code.basis, at=[j + 1 for j in code.pivots])
        return encode(code.basis, message)
    g = code.generator_polynomial
    shifted = Polynomial.from_word(message, code.highest_first) * Polynomial.x(code.field, g.degree)
    remainder = shifted % g
    note("Make room for the checks: the message times $x^{{r}}$ is ${{f}}$.", r=g.degree, f=shifted)
    note("Dividing by $g(x) = {{g}}$ leaves the remainder ${{r}}$.", g=g, r=remainder)
    note("Subtract the remainder to get a multiple of $g(x)$: ${{c}}$.", c=shifted - remainder)
    return (shifted - remainder).to_word(code.length, code.highest_first)


def _message_for(generator: Matrix, word: Word) -> Word:
    """The u with uG = word, for a codeword and independent rows."""
    with stage("Solve $uG = c$: each position gives one equation, which is a row of this system."):
        message = solve(generator.transpose(), word)
    assert message is not None
    note("The last column gives the message, {{u}}.", u=message)
    return message


def message_in(code: LinearCode, word: Word, systematic: bool) -> Word:
    """The message that `encode_in`, or else `encode_systematic`, turns into this codeword."""
    require_word_of(code, word)
    if word not in code:
        raise UndefinedError(f"{word} is not a codeword, so it has no message: decode it first")
    if systematic:
        if isinstance(code, CyclicCode | PolynomialCode):
            positions = [j + (0 if code.highest_first else code.redundancy) for j in range(code.dimension)]
        else:
            positions = list(code.pivots)
        note("Read the message off at positions {{at}}.", at=[j + 1 for j in positions])
        return Word(code.field, tuple(word.labels[j] for j in positions))
    if not isinstance(code, CyclicCode):
        return _message_for(code.generator_matrix, word)
    c, g = code.polynomial_of(word), code.generator_polynomial
    note("Divide $c(x) = {{c}}$ by $g(x) = {{g}}$ to get the message ${{u}}$.", c=c, g=g, u=c // g)
    return (c // g).to_word(code.dimension, code.highest_first)


def syndrome(check: Matrix, word: Word) -> Word:
    """The word y H^T."""
    result = check.apply(word)
    if is_recording():
        field = check.field
        rows = [
            (row, products(row, word), field.show(s, entry=True)) for row, s in zip(check, result.labels, strict=True)
        ]
        note(
            "Take the dot product of {{y}} with each row of $H$, over {{field}}.",
            Table([text("row of $H$"), "non-zero terms", "sum"], rows),
            y=word,
            field=field,
        )
        verdict = "It is not zero, so the word is not a codeword." if result.weight else "So the word is a codeword."
        note("The syndrome is {{s}}. " + verdict, kind="syndrome", s=result)
    return result


def products(u: Word, v: Word) -> str:
    """The non-zero terms of a dot product, as a sum."""
    terms = (u.field.mul(b, c) for b, c in zip(u.labels, v.labels, strict=True) if b and c)
    return " + ".join(u.field.show(term, entry=True) for term in terms) or "0"
