import subprocess
import sys

import pytest


def test_factor_gives_multiplicities(workbench):
    factors = [{"polynomial": [1, 1], "multiplicity": 3}, {"polynomial": [2, 1], "multiplicity": 3}]
    assert workbench("factor", 6, "--field", 3, "--json").json == {"n": 6, "q": 3, "factors": factors}


@pytest.mark.parametrize("field", ["16", "GF(16)", "GF(2^4)", "F_16"])
def test_output_over_an_extension_field_names_its_modulus(workbench, field):
    assert "modulus x^4 + x + 1" in workbench("factor", 5, "--field", field).out
    assert "modulus x^4 + x^3 + 1" in workbench("calc", "a^4", "--field", field, "--modulus", "x^4+x^3+1").out


def test_factor_shows_cosets_and_minimal_polynomials(workbench):
    shown = " ".join(workbench("factor", 15, "--steps").out.split())
    assert "{0} {1,2,4,8} {3,6,9,12} {5,10} {7,11,13,14}" in shown
    assert "{5,10}: (x - a^5)(x - a^10) = x^2 + x + 1" in shown


def test_calc_reads_names_and_matrix_files(workbench, tmp_path):
    (tmp_path / "G.csv").write_text("0;1;2;1\r\n2;0;1;1\r\n", encoding="utf-16")
    run = workbench("calc", "R", "--field", 3, "--matrix", f"G={tmp_path / 'G.csv'}", "--let", "R=rref(G)", "--json")
    assert run.json == {"value": [[1, 0, 2, 2], [0, 1, 2, 1]], "steps": []}


def test_calc_gives_steps_on_request(workbench):
    steps = workbench("calc", 'rref(matrix("0121; 2011"))', "--field", 3, "--steps", "--json").json["steps"]
    assert "R1 <-> R2" in steps[1]["text"]


def test_an_expression_may_start_with_a_minus(workbench):
    assert workbench("calc", "-3/6", "--json").json["value"] == "-1/2"


def test_the_format_follows_the_file_name(workbench, tmp_path):
    assert workbench("factor", 7, "-o", tmp_path / "out.json").out == ""
    assert '"factors"' in (tmp_path / "out.json").read_text()


def test_a_limit_can_be_changed(workbench):
    assert "--limit iterations=N" in workbench("calc", "sum(i for i in 1..9)", "--limit", "iterations=2^3").err
    assert workbench("calc", "sum(i for i in 1..9)", "--limit", "iterations=1e1").out == "45\n"


@pytest.mark.parametrize(
    ("kind", "one"), [("functions", "dual"), ("theorems", "macwilliams"), ("exercises", "ternary-code")]
)
def test_list(workbench, kind, one):
    titles = {item["id"]: item["title"] for item in workbench("list", kind, "--json").json["items"]}
    assert one in titles
    assert all(titles.values())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["factor", 7, "--field", 6], "6 is not a prime power"),
        (["factor", 7, "--field", 16, "--modulus", "x^4+x^2+1"], "reducible"),
        (["factor", 0], "at least 1"),
        (["factor", -3], "at least 1"),
        (["factor", 10**12], "--limit degree"),
        (["factor", 7, "--format", "word"], "--format"),
        (["factor", 7, "--limit", "nothing=1"], "no limit named"),
        (["cyclic", 255], "34,359,738,368"),
        (["calc", "cyclic_code(7, x^2+1)"], "divide"),
        (["calc", 'matrix("101; 01")'], "row 2"),
        (["calc", 'word("102")'], "entry 3"),
        (["calc", "G", "--matrix", "G=missing.txt"], "missing.txt"),
        (["calc", "1", "--let", "in=2"], "cannot name"),
        (["calc", "1", "--let", "n"], "NAME=EXPR"),
        (["calc", "1", "--point-order", "up"], "x1-slowest"),
        (["list", "theorem"], "did you mean theorems"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(workbench, arguments, message):
    run = workbench(*arguments)
    assert (run.status, run.out, run.err.count("error:")) == (2, "", 1)
    assert message in run.err


@pytest.mark.parametrize("arguments", [["--help"], ["factor", "23"], ["calc", "minimum_distance(golay(23))"]])
def test_small_jobs_load_no_heavy_library(arguments):
    script = "import sys; from workbench.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=True)
    assert {"sympy", "numba", "z3", "hypothesis", "networkx"}.isdisjoint(loaded.stdout.split())


@pytest.mark.parametrize(
    "name", ["check", "explain", "grade", "gradescope", "list", "paper", "prove", "solve", "verify"]
)
def test_a_command_that_takes_an_id_takes_a_lecturers_files(workbench, name):
    shown = workbench(name, "--help").out
    assert "--exercises PATH" in shown and "--theorems PATH" in shown
