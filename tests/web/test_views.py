"""The jobs behind the views."""

import html
import re
import tomllib
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

import workbench.web
from workbench import limits
from workbench.decoding.methods import METHODS

WEB = Path(workbench.web.__file__).parent
EXAMPLES = tomllib.loads((WEB / "examples.toml").read_text(encoding="utf-8"))
TAG = "<img src=x onerror=alert(1)>"


def words(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def examples(view):
    return {example["label"]: {k: v for k, v in example.items() if k != "label"} for example in EXAMPLES[view]}


@pytest.mark.parametrize("label", examples("calculate"))
def test_each_example_of_calculate_has_steps(job, label):
    assert 'class="steps"' in job("calculate", **examples("calculate")[label])["html"]


@pytest.mark.parametrize("label", examples("explore"))
def test_each_example_of_explore_has_the_code_that_it_names_and_a_link_for_every_code(job, label):
    census = job("census", **examples("explore")[label])
    links = map(html.unescape, re.findall(r'<a href="([^"]*)"', census["lattice"]))
    assert sorted(links) == sorted(code["link"] for code in census["codes"])
    named = re.search("Hamming|BCH|Golay|Solomon|$", label)[0]
    assert any(named in code["names"] for code in census["codes"])


def test_the_examples_of_conjecture_are_true_and_false_as_meant(job, monkeypatch):
    from workbench.verification.verify import Options, verify

    monkeypatch.setattr("workbench.web.views.conjecture.verify", lambda theorem: verify(theorem, Options(cases=30)))
    summaries = [job("conjecture", **example)["summary"] for example in examples("conjecture").values()]
    assert [summary.startswith("False") for summary in summaries] == [False, True, True, False]
    assert "not yet a proof" in summaries[0] and "not yet a proof" in summaries[3]


@pytest.mark.parametrize(
    ("name", "arguments", "beside", "start"),
    [
        ("calculate", {"expression": " "}, "expression", "Type an expression"),
        ("calculate", {"expression": "n + 1"}, "expression", "n has no value."),
        ("calculate", {"expression": "n", "let": "n = 1/0"}, "let", "In n: "),
        ("calculate", {"expression": "n", "let": "n"}, "let", "Write one on each line"),
        ("calculate", {"expression": "1", "field": "6"}, "field", "6 is not a prime power"),
        ("calculate", {"expression": "1", "field": "16", "modulus": "x^4 + 1"}, "modulus", "The modulus"),
        ("census", {"n": "seven"}, "n", "The length must be a whole number"),
        ("census", {"n": "0"}, "n", "The length n must be at least 1"),
        ("census", {"n": "7", "k": "-1"}, "k", "The dimension must be"),
        ("decoding", {"n": "7", "g": "x+1", "word": "101", "method": "syndrome"}, "word", "The word has length 3"),
        ("decoding", {"n": "6", "g": "x+1", "word": "101000", "method": "euclid"}, "method", "Algebraic decoding"),
        ("conjecture", {"claim": "n < m", "variables": "n in 1..3"}, "claim", "m has no value"),
        ("conjecture", {"claim": "n < 2", "variables": "n in integres(3)"}, "variables", "In n: there is no function"),
        ("conjecture", {"claim": "n < 2", "variables": "n in 1..3", "assume": "n >"}, "assume", "Column"),
        ("conjecture", {"claim": "k < 2", "let": "k = z"}, "let", "In k: z has no value"),
        ("prove", {"theorem": "square-above", "proof": "\n"}, "proof", "Write the first line"),
        ("prove", {"claim": "", "proof": "1 < 2"}, "claim", "Type what you claim"),
        ("prove", {"claim": "m > 0", "proof": "1 < 2"}, "claim", "m has no value"),
    ],
)
def test_an_error_is_a_sentence_beside_its_input(job, name, arguments, beside, start):
    reply = job(name, **arguments)
    assert (reply["status"], reply["input"]) == (422, beside)
    assert reply["error"].startswith(start)


def test_a_fault_of_the_workbench_is_not_blamed_on_the_input(job, monkeypatch):
    monkeypatch.setattr("workbench.language.calculation.calculate", lambda *_, **__: {}["key"])
    reply = job("calculate", expression="1")
    assert reply["status"] == 500 and "no fault of your input" in reply["error"]


def test_a_result_too_large_to_typeset_is_refused(job):
    with limits.changed({"reply-bytes": 500}):
        assert "serve --limit reply-bytes" in job("calculate", expression="codewords(hamming(3))")["error"]


def test_a_search_that_is_stopped_gives_an_interval_and_no_number(job):
    with limits.changed({"request-seconds": 1}):
        reply = job("calculate", expression="minimum_distance(quadratic_residue(199))", steps=False)
    low, high = map(int, re.search(r"(\d+)≤d≤(\d+)", words(reply["html"])).groups())
    assert low <= 31 <= high and low < high


def test_no_id_names_a_file(job, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "exam.toml").write_text('title = "SECRET"\n[parts.k]\nask = "?"\nanswer = "1"\nmarks = 1')
    (tmp_path / "lemma.toml").write_text('title = "SECRET"\nclaim = "1 < 2"')
    for name in ("exam", "exam.toml", "./exam.toml", str(tmp_path / "exam.toml")):
        replies = [job(kind, exercise=name) for kind in ("exercise", "solution")]
        replies += [job(kind, exercise=name, answers={}) for kind in ("read", "mark")]
        replies += [job("hint", exercise=name, part="k")]
        lemma = name.replace("exam", "lemma")
        replies += [job("theorem", theorem=lemma), job("prove", theorem=lemma, proof="1 < 2")]
        assert {reply["status"] for reply in replies} == {404}
        cited = job("prove", claim="1 < 2", proof=f"1 < 2  by {lemma}")
        assert cited["lines"][0]["verdict"] != "follows" and "SECRET" not in cited["html"]


def test_what_a_student_types_stays_text(job):
    answers = {"w": TAG, "why": TAG}
    drawn = [
        job("calculate", expression=f'"{TAG}"')["html"],
        job("conjecture", claim=f'"{TAG}" = "b"')["html"],
        job("prove", claim="1 < 2", proof=TAG)["html"],
        *job("read", exercise="week-one", answers=answers)["readings"].values(),
        *(part["html"] for part in job("mark", exercise="week-one", answers=answers)["parts"].values()),
    ]
    assert not any("<img" in markup for markup in drawn)
    assert all("&lt;img" in markup for markup in drawn[:3])


def test_a_variant_is_marked_against_its_own_data(job):
    def word(variant):
        return re.search("[01]{24}", job("exercise", exercise="week-one", variant=variant)["question"])[0]

    assert word("5") == word("5") != word("6") != word("")
    for variant in ("", "5", "6"):
        weight = word(variant).count("1")
        for answer, marks in ((weight, 2), (weight + 1, 0)):
            reply = job("mark", exercise="week-one", variant=variant, answers={"w": str(answer)})
            assert reply["parts"]["w"]["marks"] == marks


def test_exercises_are_listed_in_the_order_of_their_numbers_and_a_broken_one_spoils_no_other(job, tmp_path):
    from workbench.web.content import offering

    for name, title in (("a", "Week 10"), ("b", "Week 9")):
        (tmp_path / f"{name}.toml").write_text(f'title = "{title}"\n[parts.k]\nask = "?"\nanswer = "1"\nmarks = 1')
    (tmp_path / "c.toml").write_text("title = ")
    with offering([tmp_path], []):
        own, *_ = job("exercises")["topics"].values()
        assert [exercise["id"] for exercise in own] == ["b", "a", "c"]
        assert job("exercise", exercise="b")["following"]["title"] == "Week 10"
        assert "c.toml: this is not valid TOML" in job("exercise", exercise="c")["error"]


def test_a_lecturers_exercise_may_ask_for_a_proof_of_a_lecturers_theorem(job):
    (part,) = job("exercise", exercise="week-two")["parts"]
    assert "n2≥n" in words(part["statement"])
    assert "n^2 >= n" in words(job("solution", exercise="week-two", part="proof")["html"])
    marked = job("mark", exercise="week-two", answers={"proof": "n >= 1\nn >= 2"})["parts"]["proof"]
    assert [line["line"] for line in marked["lines"]] == [2] and marked["marks"] < 2


def test_prose_is_not_called_wrong(job):
    reply = job("mark", exercise="week-one", answers={"w": "3", "why": "They tell how far a word is from zero."})
    assert "needs a person" in reply["parts"]["why"]["html"]
    assert reply["total"] == "2 of 3 marks. 1 of your answers could not be marked here."


def test_the_solution_of_a_part_is_on_the_students_own_choice(job):
    def answer(check_matrix):
        return words(job("solution", exercise="ternary-code", part="s", answers={"H": check_matrix})["html"]).split()[
            -1
        ]

    # The rows 1110 and 1201 sum to 0 and 1 modulo 3.
    assert (answer("1110; 1201"), answer("1201; 1110")) == ("01", "10")


def test_a_large_census_gives_its_factors_and_can_be_narrowed(job):
    whole, narrowed = job("census", n="63"), job("census", n="63", k="6")
    assert not whole["codes"] and "8,192" in whole["summary"] and "Factors of" in whole["factors"]
    # Nine factors have degree 6; the others are 3 + 3, and 1 + 2 + 3 in two ways.
    assert len(narrowed["codes"]) == 12 and not narrowed["lattice"]


@pytest.mark.parametrize(("n", "q"), [(7, 2), (15, 2), (5, 4)])
def test_every_code_opens_and_its_suggested_decoder_corrects_a_random_word(job, n, q):
    for row in job("census", n=str(n), field=str(q))["codes"][:: 5 if n > 7 else 2]:
        code = dict(parse_qsl(row["link"][1:]))
        opened = job("code", **code)
        sent = job("received-word", **code, errors=str(opened["errors"]), seed=row["number"])
        assert sum(a != b for a, b in zip(sent["word"], sent["sent"], strict=True)) == opened["errors"]
        decoded = words(job("decoding", **code, word=sent["word"], method=opened["method"])["html"])
        if not row["parameters"].endswith((", 1]", ", 2]")):
            assert decoded.endswith(f"is decoded as {sent['sent']}.")


def test_the_page_offers_only_methods_that_exist():
    offered = re.findall(r'<option value="([^"]+)"', (WEB / "templates/explore.html").read_text(encoding="utf-8"))
    assert offered and set(offered) <= set(METHODS)


def test_a_proof_is_proved_only_if_every_line_follows(job):
    first = examples("prove")["A first proof"]
    assert job("prove", **first)["summary"] == "Proved."
    broken = job("prove", **first | {"proof": "# a comment\nn > 1\n" + first["proof"]})
    assert broken["lines"][0] == {"line": 2, "tone": "bad", "verdict": "false"}
    assert "Proved" not in broken["summary"]


def test_a_proof_that_rests_on_a_tested_theorem_says_so(job, tmp_path):
    from workbench.web.content import offering

    (tmp_path / "hunch.toml").write_text('claim = "n^3 >= 1"\n[for]\nn = "integers(1)"')
    with offering([], [tmp_path]):
        reply = job("prove", claim="n^3 > 0", variables="n in integers(1)", proof="n^3 >= 1  by hunch\nn^3 > 0")
    assert reply["summary"] == "Proved, given hunch (only tested so far)."
