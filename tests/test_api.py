import runpy
from pathlib import Path

import pytest
import sympy

import workbench
from workbench.language.table import functions

x, y, a = sympy.symbols("x y a")


def test_the_generated_reference_and_stub_are_current():
    generated = runpy.run_path(str(Path(__file__).parent.parent / "docs" / "generate.py"))["generated"]()
    stale = [path.name for path, content in generated.items() if path.read_text(encoding="utf-8") != content]
    assert stale == [], "run `make reference`"


def test_every_function_has_an_example_and_types():
    assert [name for name, function in functions().items() if ">>>" not in function.doc] == []
    assert [name for name, f in functions().items() if "return" not in f.implementation.__annotations__] == []


def test_every_public_name_is_there():
    assert [name for name in workbench.__all__ if not callable(getattr(workbench, name))] == []
    assert workbench.hamming(3) in workbench.codes(q=2)
    with pytest.raises(AttributeError):
        workbench.no_such_function  # noqa: B018


def test_sympy_goes_in_and_comes_out():
    C = workbench.cyclic_code(7, x**3 + x + 1)
    assert workbench.weight_enumerator(C) == x**7 + 7 * x**4 * y**3 + 7 * x**3 * y**4 + y**7
    assert workbench.check_polynomial(C).to_sympy() == x**4 + x**2 + x + 1
    assert workbench.factor(sympy.Poly(x**2 + x + 1), q=4).to_sympy() == (x + a) * (x + a + 1)
    assert workbench.matrix(sympy.Matrix([[1, a]]), q=4).to_sympy() == sympy.Matrix([[1, a]])
    assert workbench.poly("x + 1") * (x + 1) == x**2 + 1
    assert workbench.binomial(sympy.Integer(5), 2) == 10


def test_settings_end_with_their_block():
    with workbench.settings(field=3, highest_first=True, limit={"iterations": 5}):
        assert str(workbench.poly([2, 1, 0])) == "2x^2 + x"
        with pytest.raises(workbench.LimitError):
            workbench.calc("sum(i for i in 0..n)", n=9)
    assert str(workbench.poly([1, 1, 0])) == "x + 1"
