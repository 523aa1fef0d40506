"""The report of `workbench factor`, and the line that names a field's modulus."""

from __future__ import annotations

from collections import Counter

from workbench.algebra.factorisation import factor_cyclic_modulus
from workbench.algebra.field import Alphabet, ExtensionField, Field
from workbench.algebra.polynomial import Polynomial
from workbench.conventions import conventions
from workbench.steps import Block, Display, Report, Steps, Text, recording, text


def field_phrase(field: Field) -> Text:
    """The name of a field inside a sentence, with its modulus if it has one that matters."""
    if not isinstance(field, ExtensionField):
        return text("{{field}}", field=field)
    return text("{{field}} with modulus {{modulus}}", field=field, modulus=Polynomial(field, field.modulus))


def modulus_line(field: Alphabet | None) -> list[Block]:
    """The line that says which GF(p^m) is meant; nothing for a prime field."""
    if not isinstance(field, ExtensionField):
        return []
    template = "{{field}} has modulus {{modulus}}, of which $a$ is a root."
    if conventions().elements != "powers":
        template += r" A label's base-{{p}} digits are its coefficients: {{p}} is $a$, and {{next}} is $a + 1$."
    values = {"field": field, "modulus": Polynomial(field, field.modulus), "p": field.p, "next": field.p + 1}
    return [Text(template, values, "quiet")]


def modulus_data(field: Alphabet | None) -> dict[str, object]:
    """The same for JSON."""
    return {"modulus": list(field.modulus)} if isinstance(field, ExtensionField) else {}


def factor_report(n: int, field: Field, *, steps: bool = False) -> Report:
    """The factors of x^n - 1, with the cosets and their minimal polynomials if `steps` is set."""
    with recording(steps) as trace:
        result = factor_cyclic_modulus(n, field)
    blocks = modulus_line(field)
    blocks.append(Steps(trace) if steps else Display(text("$x^{{n}} - 1 = {{result}}$", n=n, result=result)))
    degrees = Counter(f.degree for f, _ in result.factors)
    summary = ", ".join(f"{count} of degree {degree}" for degree, count in degrees.items())
    blocks.append(text("Distinct irreducible factors: {{summary}}.", summary=summary))
    data = {"n": n, "q": field.q, "factors": result, **modulus_data(field), **({"steps": trace} if steps else {})}
    return Report(text("Factors of $x^{{n}} - 1$ over {{field}}", n=n, field=field), blocks, data)
