import pytest

from workbench.verification.library import Library
from workbench.verification.result import Result, without_doubtful_proofs

FALSE = 'format = 1\nassume = ["dimension(C) >= 1"]\nclaim = "minimum_distance(C) <= 2"\n[for]\nC = "linear_codes()"\n'
TRUE = 'claim = "n < n + 1"\n[for]\nn = "1..3"\n'


@pytest.fixture
def file(tmp_path):
    def write(content, name="mine", encoding="utf-8"):
        path = tmp_path / f"{name}.toml"
        path.write_text(content, encoding=encoding)
        return path

    return write


def statuses(run):
    return [theorem["status"] for theorem in run.json["theorems"]]


def test_a_false_file_is_refuted_and_its_counterexample_rebuilds(workbench, file):
    run = workbench("verify", file(FALSE), "--json")
    (result,) = run.json["theorems"]
    assert (run.status, result["id"], result["status"]) == (1, "mine", "refuted")
    rebuilt = workbench("calc", "parameters(C)", "--let", f"C={result['counterexample']['C']}", "--json")
    assert rebuilt.json["value"] == [3, 1, 3]


def test_a_counterexample_shows_both_sides(workbench):
    out = workbench("verify", "size(C) <= length(C) + 1").out
    assert "Left side: size(C) = 3" in out and "Right side: length(C) + 1 = 2" in out


def test_a_failing_quantifier_shows_its_witness(workbench):
    out = workbench("verify", "--claim", "all(weight(c) < 2 for c in C)", "--for", "C in linear_codes(q=2)").out
    assert "Take c = 11." in out


def test_one_code_is_worked_out_or_said_not_to_fit(workbench):
    names = ["macwilliams", "hamming-perfect", "plotkin-bound", "reed-muller-duality"]
    run = workbench("verify", *names, "--on", "hamming(3, 2)", "--jobs", 1, "--json")
    assert (run.status, statuses(run)) == (1, ["tested", "tested", "untested", "untested"])
    out = workbench("verify", *names, "--on", "hamming(3, 2)", "--jobs", 1).out
    assert out.count("= x^7 + 7x^3 y^4") >= 2
    assert "does not meet the hypothesis 2 minimum_distance(C) > length(C)" in out


def test_a_code_outside_the_domain_is_not_tested(workbench):
    run = workbench("verify", "plotkin-bound", "--on", "repetition(3, 3)")
    assert run.status == 1 and "C in linear_codes(q=2)" in run.out


def test_a_theorem_that_breaks_does_not_stop_the_others(workbench, file):
    broken = [file('claim = "nonsense(1)"', "unknown"), file('claim = "9^9^9^9 > 0"', "huge")]
    run = workbench("verify", *broken, file(TRUE), "--json")
    assert (run.status, statuses(run)) == (1, ["untested", "untested", "tested"])


def test_two_processes_give_the_report_of_one(workbench, file):
    arguments = ["verify", "singleton-bound", file(FALSE), "--cases", 20, "--seed", 5, "--no-proofs"]
    assert workbench(*arguments, "--jobs", 2).out == workbench(*arguments, "--jobs", 1).out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_reads_in_any_usual_encoding_and_letter_case(workbench, file, encoding):
    path = file('Title = "Théorème"\n' + TRUE.replace("claim", "CLAIM"), encoding=encoding)
    assert workbench("verify", path, "--json").json["theorems"][0]["title"] == "Théorème"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("claim = ", "not valid TOML"),
        ('title = "t"', "claim: this key is missing"),
        ('format = 2\nclaim = "true"', "a later workbench"),
        ('claim = "true"\nasume = []', "did you mean assume?"),
        ("claim = 3", "claim: this should"),
        ('[for]\nn = "1..3"\nclaim = "true"', "move it above"),
        ('claim = "n >"\n[for]\nn = "1..3"', "ends too soon"),
        ('claim = "m > 0"', "m has no value"),
        ('claim = "true"\n[for]\nu = "words(C)"\nC = "codes()"', "uses C, which does not come before"),
        ('claim = "true"\n[let]\nn = "n + 1"', "uses n, which does not come before"),
        ('claim = "true"\n[for]\nn = "1..2"\n[let]\nn = "1"', "a meaning twice"),
        ('claim = "1 = 2"\nkind = "foundation"', "only the built-in library"),
        ('claim = "1 = 2"\nkind = "definition"', "only the built-in library"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(workbench, file, content, message):
    run = workbench("verify", file(content))
    assert run.status == 2 and "mine.toml" in run.err and message in run.err


def test_an_unknown_id_suggests_a_near_one(workbench):
    run = workbench("verify", "macwiliams")
    assert run.status == 2 and "macwilliams" in run.err


def test_a_folder_cannot_replace_a_built_in_theorem(workbench, file):
    path = file(FALSE, "hamming-bound")
    run = workbench("verify", "singleton-bound", "--theorems", path.parent)
    assert run.status == 2 and "rename" in run.err
    assert statuses(workbench("verify", path, "--json")) == ["refuted"]


def test_a_folder_adds_to_the_list(workbench, file):
    items = workbench("list", "theorems", "--theorems", file(TRUE).parent, "--json").json["items"]
    assert {"mine", "macwilliams"} <= {item["id"] for item in items}


def test_a_proof_turns_tested_into_proved(workbench, file):
    path = file('proof = "1. n < n + 1"\n' + TRUE)
    assert statuses(workbench("verify", path, "--json")) == ["proved"]
    assert statuses(workbench("verify", path, "--json", "--no-proofs")) == ["tested"]


def test_a_proof_that_uses_a_refuted_statement_proves_nothing():
    library = Library()
    results = [
        Result(library["sphere-size"], "refuted"),
        Result(library["hamming-bound"], "proved", relies_on=("sphere-size",)),
        Result(library["singleton-bound"], "proved", relies_on=("hamming-metric",)),
    ]
    assert [result.status for result in without_doubtful_proofs(results)] == ["refuted", "tested", "proved"]


def test_explain_shows_an_instance_and_both_directions(workbench, file):
    file('depends_on = ["low"]\n' + TRUE, "middle")
    file('depends_on = ["middle"]\n' + TRUE, "high")
    folder = file(TRUE, "low").parent
    data = workbench("explain", "middle", "--theorems", folder, "--json").json
    assert (data["rests_on"], data["supports_only_tested"], data["used_by"]) == (["low"], ["low"], ["high"])
    assert "Right side: n + 1 = 4" in workbench("explain", "middle", "--theorems", folder).out
    picture = workbench("explain", "middle", "--theorems", folder, "--format", "svg").out
    assert "<svg" in picture and "low" in picture and "high" in picture


def test_a_cycle_is_refused(workbench, file):
    file('depends_on = ["egg"]\n' + TRUE, "hen")
    run = workbench("explain", "hen", "--theorems", file('depends_on = ["hen"]\n' + TRUE, "egg").parent)
    assert run.status == 2 and "depends on itself" in run.err


def test_the_field_option_is_never_ignored(workbench):
    run = workbench("verify", "size(C) < 5", "--field", 3, "--json")
    assert run.json["theorems"][0]["counterexample"] == {"C": 'code(matrix("10; 01", q=3))'}
    assert workbench("verify", "average-weight", "--field", 3).status == 2
    assert workbench("verify", "average-weight", "--field", 3, "--on", 'code("12")').status == 0


def test_a_domain_too_large_to_draw_from_is_called_so(workbench):
    run = workbench("verify", "size(C) > 1", "--for", "C = linear_codes(q=2, n=9000, k=4000)", "--cases", 2)
    assert run.status == 1 and "too large" in run.out
