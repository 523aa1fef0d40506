import random
import re
import shutil
import subprocess
import sys
from functools import cache
from html.parser import HTMLParser
from types import SimpleNamespace
from unittest.mock import Mock
from xml.etree import ElementTree

import pytest
import sympy

from tests.rendering import samples
from workbench.rendering import notebook, render
from workbench.rendering.formulas import symbols
from workbench.rendering.formulas.linear import linear
from workbench.rendering.formulas.mathml import mathml
from workbench.rendering.formulas.parser import parse
from workbench.rendering.formulas.tex import tex
from workbench.steps import Report, Table, Text, text

COMMANDS = [*symbols.COMMANDS, *symbols.ACCENTS, *symbols.FONTS, *symbols.IGNORED]
PIECES = r"""{ } { } ^ _ & \\ ' x 12 ( ) [ ] | , ; . - + = " # % ~ / * \frac \binom \sqrt \left \right \text \not \pmod
    \hat \boxed \mathbb \rm \choose \sum \log \le \, \quad \begin{pmatrix} \begin{array}{c|c} \begin{cases} \end{array}
    \overset \underset \operatorname \substack \bmod \input é α ² 中 {{s}} {{G}} {{e}}""".split()  # noqa: SIM905


def jumble(count=150, seed=0):
    """Every known command, and formulas that are mostly malformed."""
    choose = random.Random(seed)
    formulas = [" ".join(choose.choices(PIECES, k=choose.randint(1, 12))) for _ in range(count)]
    formulas += [f"a \\{name}{{b}}^2 c" for name in sorted(COMMANDS)]
    formulas += ["".join(symbols.CHARACTERS), "{" * 500, r"\sqrt{" * 500, r"\frac{1}{" * 18]
    blocks = [text(f"${formula} $", s='"]\\', G=samples.G, e="") for formula in formulas]
    return Report("Jumble", [*blocks, text("{{s}}", s=" ".join([*map(chr, range(0x250)), *symbols.CHARACTERS]))])


@cache
def everything():
    reports = [samples.handout(), samples.oversized(), samples.awkward(), jumble()]
    return Report(samples.AWKWARD, [block for report in reports for block in report.blocks])


def words_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    return subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


def pdflatex(report, folder):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    (folder / "out.tex").write_text(render(report, "latex"), encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "out.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, re.findall(r"(?m)^!.*\n.*\n.*", run.stdout)[:5]
    return run.stdout


def test_latex_compiles_and_text_stays_text(tmp_path):
    pdflatex(everything(), tmp_path)
    assert r"<script>x</script> \input{/nowhere} \end{document}" in words_of((tmp_path / "out.pdf").read_bytes())


def test_large_things_stay_inside_latex_pages(tmp_path):
    assert "Overfull" not in pdflatex(samples.oversized(), tmp_path)


def test_pdf_is_set_and_text_stays_text():
    words = words_of(render(everything(), "pdf"))
    assert '#read("x") $a_b$' in words
    assert "Columns 81 to 90" in words
    assert all(heading in words for heading in ("c19", "4761", "codewords"))


def test_html_has_only_our_own_elements_and_needs_no_network():
    page, found, parser = render(everything(), "html"), [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.extend([tag, *dict(attributes)])
    parser.feed(page)
    assert {"math", "svg", "table"} <= set(found)
    assert not {"script", "link", "img", "src", "href"} & set(found)
    assert "url(" not in page
    assert '<span class="good">correct</span>' in page
    for element in re.findall(r"<math.*?</math>", page, re.DOTALL):
        ElementTree.fromstring(element)


def test_markdown_keeps_text_as_text():
    reader = pytest.importorskip("markdown_it").MarkdownIt().enable("table")
    cells = ["<b>|*a*", "1. `x`", "- [l](u)"]
    page = reader.render(
        render(Report("", [*map(Text, ["{{s}}"] * 3, ({"s": c} for c in cells)), Table(cells, [])]), "markdown")
    )
    for cell in ("&lt;b&gt;|*a*", "1. `x`", "- [l](u)"):
        assert f"<p>{cell}</p>" in page
        assert f"<th>{cell}</th>" in page
    assert "<script>" not in reader.render(render(samples.awkward(), "markdown"))


@pytest.mark.parametrize("formula", samples.FORMULAS)
def test_a_lecturers_formulas_are_understood_and_survive_rewriting(formula):
    tree = parse(formula)
    assert "\\" not in linear(tree)
    assert linear(parse(tex(tree))).replace(" ", "").replace("(mod", "(") == linear(tree).replace(" ", "").replace(
        "(mod", "("
    )


def test_what_sympy_writes_is_understood():
    x, n, i = sympy.symbols("x n i")
    for value in (
        sympy.Sum(sympy.binomial(n, i) * x**i, (i, 0, n)),
        sympy.floor(n / 2) + sympy.ceiling(x) * sympy.log(x, 2) - sympy.Abs(x) + sympy.factorial(n),
        sympy.Piecewise((1, x >= 0), (sympy.sqrt(2) * sympy.exp(x), True)),
        sympy.Max(n, 2) * sympy.Mod(n, 3) + sympy.Float(1.97e-20) * sympy.Symbol("alpha_1"),
    ):
        assert "\\" not in mathml(parse(sympy.latex(value)))


def test_blocks_are_registered_with_a_running_notebook(monkeypatch):
    formatters = {"text/html": Mock(), "text/plain": Mock()}
    shell = SimpleNamespace(display_formatter=SimpleNamespace(formatters=formatters))
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    notebook.register()
    drawers = dict(call.args for call in formatters["text/html"].for_type.call_args_list)
    assert "<h2>Title</h2>" in drawers[Report](Report("Title", []))
    assert "<table>" in drawers[Table](Table(["a"], [[1]]))
