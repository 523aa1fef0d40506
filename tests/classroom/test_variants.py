"""The values pinned here are in papers that have been handed out. If one changes, the code is wrong, not the test."""

import hashlib
from collections import Counter
from pathlib import Path

import pytest

from tests.oracle import codes as oracle
from tests.oracle.field import Field
from workbench import limits
from workbench.classroom.stream import Stream
from workbench.classroom.variants import variant
from workbench.errors import WorkbenchError
from workbench.grading.exercise import exercise_from
from workbench.language import evaluate
from workbench.rendering import to_json


def exercise(draw, **let):
    keys = {"field": 3, "let": dict.fromkeys(draw, "0") | let, "draw": draw, "parts": {"z": {"answer": "1"}}}
    return exercise_from(keys, Path("e.toml"))


def drawn(draw, student="007", seed=2026, **let):
    return variant(exercise(draw, **let), seed, student).given


def test_the_stream_is_sha_256_in_counter_mode():
    key = hashlib.sha256(b"4:20263:\xc3\xa97").digest()
    expected = b"".join(hashlib.sha256(key + bytes(7) + bytes([i])).digest() for i in range(4))
    assert bytes(Stream("2026", "é7").labels(256, 128)) == expected
    assert Stream("2026", "é7").labels(5, 40) == tuple(b % 8 for b in expected if b % 8 < 5)[:40]
    assert Stream("2026", "é7").below(2**100) == int.from_bytes(expected[:13]) % 2**100


@pytest.mark.parametrize(
    ("domain", "expected"),
    [
        ("integers(3, 90)", 75),
        ("3..9", 3),
        ("[5, 7, 9]", 5),
        ("{9, 7, 5}", 5),
        ("{[1, 2], [3, 4]}", [1, 2]),
        ("rationals(0, 1/2)", "2/25"),
        ("elements(9)", 8),
        ("words(q=3, n=4)", [0, 0, 2, 1]),
        ("matrices(q=3, rows=2, columns=3)", [[0, 0, 2], [1, 2, 1]]),
        ("polynomials(q=3, below=4)", [0, 0, 2, 1]),
        ("irreducible_polynomials(3, q=3)", [1, 2, 0, 1]),
        ("subsets(1..5)", [3, 5]),
        ("permutations(4)", [1, 2, 4, 3]),
        ("error_patterns(7, 2, q=3)", [2, 1, 0, 0, 0, 0, 0]),
    ],
)
def test_each_domain_is_pinned(domain, expected):
    value = drawn({"v": domain})["v"]
    assert to_json(value) == expected
    assert evaluate(f"v in {domain}", {"v": value})


def test_codes_and_conditions_are_pinned():
    draw = {"C": {"from": "linear_codes(n=5, k=2)", "where": "minimum_distance(C) = 3"}}
    values = drawn(draw | {"c": "codewords(C)", "y": "with_errors(c, 2)"})
    assert to_json([values["C"].basis, values["c"], values["y"]]) == [
        [[1, 2, 0, 1, 1], [0, 0, 1, 1, 2]],
        [0, 0, 2, 2, 1],
        [2, 1, 2, 2, 1],
    ]
    assert drawn({"v": "cyclic_codes(n=8)"})["v"].basis.rows[3] == (0, 0, 0, 1, 1, 0, 1, 2)
    assert sorted(map(str, drawn({"v": "codes(n=3)"})["v"]))[:4] == ["010", "020", "021", "110"]


def test_a_code_too_large_to_list_gives_a_codeword():
    word = drawn({"v": "codewords(reed_solomon(15, 9, q=16))"})["v"]
    assert word.labels == (8, 0, 15, 10, 5, 7, 10, 1, 15, 11, 13, 8, 0, 14, 3)
    assert evaluate("v in reed_solomon(15, 9, q=16)", {"v": word})


def test_every_variant_meets_its_conditions():
    draw = {"G": {"from": "matrices(rows=2, columns=5)", "where": ["dimension(C) = 2", "minimum_distance(C) = 3"]}}
    draw |= {"c": "codewords(C)", "y": "with_errors(c, 2)"}
    variants = [drawn(draw, str(student), C="code(G)") for student in range(30)]
    for values in variants:
        code = oracle.span(Field(3), values["G"].rows, 5)
        assert (len(code), oracle.minimum_distance(code)) == (9, 3)
        assert values["c"].labels in code
        assert oracle.distance(values["c"].labels, values["y"].labels) == 2
    assert len({values["G"] for values in variants}) > 25


@pytest.mark.parametrize(
    ("domain", "size"), [("linear_codes(q=2, n=3, k=2)", 7), ("error_patterns(3, 2)", 12), ("cyclic_codes(n=4)", 8)]
)
def test_every_member_is_about_as_likely(domain, size):
    one = exercise({"v": domain})
    counts = Counter(variant(one, seed, "").given["v"] for seed in range(40 * size))
    assert len(counts) == size
    assert all(20 <= count <= 60 for count in counts.values())


def test_an_earlier_value_that_allows_nothing_is_drawn_again():
    draw = {"n": "1..4", "m": {"from": "3..n", "where": "m = 4"}}
    assert [drawn(draw, str(student)) for student in range(3)] == [{"n": 4, "m": 4}] * 3


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        ({"v": {"from": "words(n=4)", "where": "weight(v) = 5"}}, r"draw.v: no variant .* 300 tries.*weight\(v\) = 5"),
        ({"v": "integers(1)"}, "draw.v.from: .* infinite.* high"),
        ({"v": "prime_powers()"}, "infinite"),
        ({"v": "[]"}, "empty"),
        ({"v": "7"}, "not from the number 7"),
        ({"v": {"from": "1..3", "where": "v + 1"}}, "draw.v.where: a statement"),
        ({"v": "1..w", "w": "1..3"}, "put w first"),
        ({"v": "matrices(rows=1000, columns=1000)"}, "drawn-symbols"),
    ],
)
def test_an_impossible_draw_is_explained(draw, message):
    with limits.changed({"draw-tries": 300}), pytest.raises(WorkbenchError, match=message):
        drawn(draw)
