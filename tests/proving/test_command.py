"""`workbench prove`, and marks for a proof."""

from fractions import Fraction

import pytest

from workbench.language import evaluate
from workbench.proving import Chains, check_proof, credit, proof_report
from workbench.rendering import FORMATS, render
from workbench.verification.library import Library

PLOTKIN = Library()["plotkin-bound"]
LETS, STEPS = PLOTKIN.proof.splitlines()[:3], PLOTKIN.proof.splitlines()[3:]


def test_the_json_of_an_accepted_proof(workbench):
    run = workbench("prove", "plotkin-bound", "--json")
    assert (run.status, run.json["status"]) == (0, "proved")
    assert [(line["line"], line["status"]) for line in run.json["lines"]] == [(i, "follows") for i in range(1, 8)]
    assert {"average-weight", "minimum-distance-is-weight", "sum-swap"} <= set(run.json["relies_on"])


def test_a_false_line_gets_a_code_that_shows_it(workbench, tmp_path):
    (tmp_path / "proof").write_text("# weights\r\nsize(C) = 2\r\nsize(C) >= 2\r\n", encoding="utf-16")
    run = workbench("prove", "plotkin-bound", str(tmp_path / "proof"), "--json")
    first, second = run.json["lines"]
    assert (run.status, run.json["status"]) == (1, "refuted")
    assert (first["line"], first["status"], second["status"]) == (2, "false", "follows")
    code = evaluate(first["counterexample"]["C"])
    assert code.size != 2 and 2 * code.minimum_distance() > code.length


@pytest.mark.usefixtures("soon_given_up")
@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("average_weight(C) <= length(C)/2", "if average-weight were cited"),
        ("size(C) / (size(C) - 2) >= 0", "size(C) - 2 is not zero"),
    ],
)
def test_a_gap_says_what_is_missing(line, advice):
    (checked,) = check_proof(PLOTKIN, line).lines
    assert (checked.status, advice in checked.message) == ("gap", True), checked.message


def write(folder, name, claim, proof=""):
    (folder / f"{name}.toml").write_text(
        f'claim = "{claim}"\n{proof and f"proof = {proof!r}"}\n[for]\nn = "integers(0)"\n'
    )


def test_a_users_theorems(workbench, tmp_path):
    write(tmp_path, "guess", "2^n > n")
    write(tmp_path, "uses-guess", "2^n >= n", "2^n > n by guess")
    write(tmp_path, "wrong", "n > 0")
    write(tmp_path, "uses-wrong", "n >= 0", "n >= 0 by wrong")
    write(tmp_path, "hen", "3^n > n", "3^n > n by egg")
    write(tmp_path, "egg", "n < 3^n", "n < 3^n by hen")
    run = workbench("prove", "uses-guess", "--theorems", str(tmp_path), "--json")
    assert (run.json["status"], run.json["only_tested"]) == ("proved", ["guess"])
    library = Library([tmp_path])
    assert Chains(library).standing(library["uses-guess"]).only_tested == ("guess",)
    assert not any(Chains(library).standing(library[name]).is_proved for name in ("uses-guess", "hen", "egg"))
    assert "false for n = 0" in check_proof(library["uses-wrong"], None, library).lines[0].message


@pytest.mark.parametrize("arguments", [["perfect-classification"], ["def-weight"], ["plotkin-bound", "no-such-file"]])
def test_nothing_to_check_is_bad_input(workbench, arguments):
    assert workbench("prove", *arguments).status == 2


def test_a_checked_proof_is_drawn_in_every_format():
    report = proof_report(
        check_proof(PLOTKIN, PLOTKIN.proof + "<b>Bold</b> and $\\oops{ words\n5. <b> = 1", testing=False)
    )
    drawn = {name: render(report, name) for name in FORMATS}
    assert drawn["pdf"].startswith(b"%PDF")
    assert "<svg" in drawn["html"] and "<b>" not in drawn["html"]
    assert all("average-weight-lower-bound" in drawn[name] for name in ("text", "html", "json"))


@pytest.mark.usefixtures("soon_given_up")
@pytest.mark.parametrize(
    ("lines", "share"),
    [
        (STEPS, 1),
        (STEPS[:3], Fraction(3, 4)),
        (STEPS[:1] * 3, Fraction(1, 4)),
        (["M >= 2", "n >= 1", "M <= 2^(n - d + 1) by singleton-bound", STEPS[3]], 0),
        (["1. d <= n by trivial-bound", "2. d <= n implies M <= 2d/(2d - n)", "3. M <= 2d/(2d - n) by 1, 2"], 0),
    ],
)
def test_only_lines_that_lead_to_the_claim_earn_credit(lines, share):
    assert credit(check_proof(PLOTKIN, "\n".join([*LETS, *lines]), testing=False)) == share


@pytest.mark.parametrize("rule", [{"forbidden": ["average-weight"]}, {"allowed": ["average-weight-lower-bound"]}])
def test_an_exercise_can_restrict_what_is_cited(rule):
    checked = check_proof(PLOTKIN, "\n".join([*LETS, *STEPS[:2]]), testing=False, **rule)
    assert [line.status for line in checked.lines[3:]] == ["gap", "follows"]
