"""Threads, time limits, Ctrl-C, checkpoints and the compiler's cache."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import workbench as package
from tests.enumeration.matrices import systematic
from workbench.cli import progress
from workbench.enumeration import StoppedError, minimum_weight, runner, running, weight_distribution
from workbench.enumeration.control import control, stopping_on_interrupt
from workbench.enumeration.counting import Count
from workbench.enumeration.levels import Level

COUNTED, SEARCHED = systematic(2, 48, 24), systematic(2, 100, 50, seed=1)
JOBS = [(weight_distribution, COUNTED, Count), (minimum_weight, SEARCHED, Level)]
QR_199 = "minimum_distance(quadratic_residue(199))"


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(runner, "ONE_CHUNK", 2**17)
    monkeypatch.setitem(runner.LARGEST_CHUNK, "arrays", 2**17)


def python(program, **options):
    return subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, text=True, **options)


@pytest.mark.parametrize(("job", "generator", "task"), JOBS)
def test_the_result_and_its_word_do_not_depend_on_how_the_job_is_run(job, generator, task):
    results = []
    for threads, compiled in [(1, False), (3, False), (2, True)]:
        with running(jobs=threads, compiled=compiled):
            results.append(job(generator))
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize(("job", "generator", "task"), JOBS)
def test_a_job_stopped_again_and_again_goes_on_to_the_same_result(job, generator, task, tmp_path, small_chunks):
    with running(compiled=False):
        expected = job(generator)
    stops, result, lines = 0, None, []

    def stop_soon(line):
        lines.append(line)
        control().interrupted = len(lines) % 8 == 0

    while result is None:
        try:
            with running(checkpoint=tmp_path / "job.json", progress=stop_soon, compiled=False):
                result = job(generator)
        except StoppedError as stopped:
            stops += 1
            assert stops < 100
            assert stopped.bounds is None or stopped.bounds.lower <= expected.upper <= stopped.bounds.upper
    assert stops >= 2
    assert result == expected
    assert all("% done" in line or "information sets" in line for line in lines)


def test_a_killed_process_goes_on_from_its_checkpoint(tmp_path, monkeypatch):
    path = tmp_path / "job.json"
    program = f"""
import os, signal
from tests.enumeration.matrices import systematic
from workbench.enumeration import checkpoint, running, weight_distribution
checkpoint.SECONDS_BETWEEN_WRITES = 0
def die(line):
    if int(line.split()[-2].strip("%")) >= 50:
        os.kill(os.getpid(), signal.SIGKILL)
with running(jobs=1, checkpoint={str(path)!r}, progress=die, compiled=False):
    weight_distribution(systematic(2, 48, 24))
"""
    with python(program, cwd=Path(__file__).parents[2]) as child:
        assert child.wait() == -signal.SIGKILL
    with running(compiled=False):
        expected = weight_distribution(COUNTED)
    starts, run = [], Count.run
    monkeypatch.setattr(Count, "run", lambda task, start, *rest: starts.append(start) or run(task, start, *rest))
    with running(checkpoint=path, compiled=False):
        assert weight_distribution(COUNTED) == expected
        assert min(starts) >= Count(COUNTED).units // 2
        assert weight_distribution(systematic(2, 48, 24, seed=5)) != expected


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "my thesis", "not a checkpoint"),
        (lambda text: text[:40], "not a checkpoint"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "has format 2"),
        (lambda text: text.replace('"jobs": {}', '"jobs": {"a": [1]}'), "damaged"),
    ],
)
def test_a_file_that_is_no_good_checkpoint_is_refused_and_kept(change, message, workbench, tmp_path):
    path = tmp_path / "job.json"
    assert workbench("cyclic", 3, "--checkpoint", path).status == 0
    path.write_text(content := change(path.read_text()))
    run = workbench("cyclic", 3, "--checkpoint", path)
    assert (run.status, path.read_text()) == (2, content)
    assert message in run.err


def test_progress_shows_the_bounds_on_standard_error(workbench, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    run = workbench("calc", "minimum_distance(quadratic_residue(89))")
    assert run.out == "17\n"
    assert "[89, 45] code: " in run.err
    assert "<= d <= 17" in run.err


def test_a_time_limit_gives_an_interval(workbench):
    run = workbench("calc", "minimum_distance(quadratic_residue(167))", "--time-limit", 0.2, "--json")
    interval = run.json["interval"]
    assert (run.status, run.json["value"]) == (0, None)
    assert interval["lower"] < 23 <= interval["upper"] == sum(interval["word"])


def test_an_interval_is_not_computed_with(workbench):
    run = workbench("calc", f"{QR_199} + 1", "--time-limit", 0.01)
    assert (run.status, run.out) == (2, "")
    assert "<= d <=" in run.err


def test_ctrl_c_gives_an_interval_in_a_job_and_interrupts_outside_one():
    with running(progress=lambda _: signal.raise_signal(signal.SIGINT)) as settings, stopping_on_interrupt(settings):
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
        with pytest.raises(StoppedError, match="Ctrl-C") as stopped:
            minimum_weight(systematic(2, 120, 60))
    assert not stopped.value.bounds.exact


@pytest.mark.parametrize(
    "flags",
    [("--jobs", 0), ("--time-limit", 0), ("--time-limit", "nan"), ("--scheduler", " "), ("--scheduler", "tcp://:x")],
)
def test_bad_flags(flags, workbench):
    run = workbench("cyclic", 3, *flags)
    assert (run.status, run.out) == (2, "")


def test_small_jobs_import_neither_numpy_nor_numba():
    program = """
import sys
from workbench.cli import main
main(["cyclic", "15"]), main(["cyclic", "23"]), main(["calc", "weight_distribution(golay(24))"])
print(sorted({"numpy", "numba"} & set(sys.modules)))
"""
    assert python(program).communicate()[0].splitlines()[-1] == "[]"


SEARCH_KERNELS = """
import numpy
from workbench.enumeration import kernels
for planes in {planes}:
    table, heads = numpy.zeros((9, 1, planes, 1), numpy.uint64), numpy.zeros((1, 1, planes, 1), numpy.uint64)
    heads[0, 0, -1] = 7
    print(kernels.lightest(table, heads, numpy.array([9]), 64)[0], end="")
"""


def test_two_processes_compile_into_one_cache_at_once(tmp_path):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    both = [python(SEARCH_KERNELS.format(planes=planes), env=environment) for planes in ([1, 2], [2, 1])]
    assert [child.communicate()[0] for child in both] == ["33", "33"]
    assert len(list(tmp_path.rglob("*.nbi"))) == 2
    assert python(SEARCH_KERNELS.format(planes=[1, 2]), env=environment).communicate()[0] == "33"


def test_kernels_compile_where_nothing_can_be_written(tmp_path):
    copy = shutil.copytree(Path(package.__file__).parent, tmp_path / "workbench", ignore=lambda *_: ["__pycache__"])
    # Permissions do not stop root, but a file in the place of each cache folder stops everyone.
    for blocked in (copy / "enumeration" / "__pycache__", tmp_path / "home"):
        blocked.touch()
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment |= {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": str(tmp_path / "home")}
    program = SEARCH_KERNELS.format(planes=[1]) + "print(kernels.__file__)"
    assert python(program, cwd=tmp_path, env=environment).communicate()[0].startswith(f"3{copy}")
    assert not list(tmp_path.rglob("*.nbi"))
