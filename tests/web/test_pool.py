"""Heavy requests. Each test waits for an event, and none depends on how fast the machine is."""

import asyncio
import json
import subprocess
import sys

import pytest

from workbench import limits
from workbench.web import pool as pools
from workbench.web.messages import Settings, framed, heading

ENDLESS = json.dumps({"expression": "sum(i for i in 1..10^14)", "steps": False}).encode()
QUICK = b'{"expression": "6 * 7", "steps": false}'


def run_with_pool(scenario, workers):
    async def run():
        with limits.changed({"web-workers": workers}):
            pool = pools.Pool(Settings(limits={"iterations": 10**15}))
        try:
            await asyncio.wait_for(scenario(pool), 300)
        finally:
            await pool.close()

    asyncio.run(run())


def stays():
    return asyncio.Event().wait()


def processes(pool):
    return [worker.process for worker in pool._workers]


def test_a_heavy_request_does_not_block_the_next_and_is_ended_when_nobody_waits(monkeypatch):
    monkeypatch.setattr(pools, "_GRACE", 0)

    async def scenario(pool):
        left = asyncio.Event()
        heavy = asyncio.create_task(pool.run("calculate", ENDLESS, left.wait))
        await asyncio.sleep(0)
        assert b"<mn>42</mn>" in (await pool.run("calculate", QUICK, stays)).body
        assert not heavy.done()
        started = processes(pool)
        pool._most = 0  # No replacement is needed.
        left.set()
        assert b"stopped" in (await heavy).body
        assert sorted(process.returncode is None for process in started) == [False, True]

    run_with_pool(scenario, workers=2)


def test_a_worker_that_overruns_or_dies_is_replaced():
    async def scenario(pool):
        pool._seconds = 0.2
        late = await pool.run("calculate", ENDLESS, stays)
        assert late.status == 422 and b"--limit request-seconds=N" in late.body
        pool._seconds = 300
        while not processes(pool):
            await asyncio.sleep(0.01)
        processes(pool)[0].kill()
        assert (await pool.run("calculate", QUICK, stays)).status == 503
        assert b"<mn>42</mn>" in (await pool.run("calculate", QUICK, stays)).body

    run_with_pool(scenario, workers=1)


def test_a_worker_that_cannot_start_leaves_nobody_waiting(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))

    async def scenario(pool):
        assert b"could not start" in (await pool.run("calculate", QUICK, stays)).body

    run_with_pool(scenario, workers=1)


@pytest.mark.skipif(sys.platform != "linux", reason="memory is bounded on Linux only")
def test_a_request_that_needs_too_much_memory_is_refused_and_the_worker_goes_on():
    settings = json.dumps({"limits": {"request-megabytes": 150, "iterations": 10**15}})
    greedy = json.dumps(
        {"expression": "count([N + i for i in 1..10^4])", "let": "N = 2^900000", "steps": False}
    ).encode()
    command = [sys.executable, "-m", "workbench.web.worker", settings]
    requests = framed("calculate", greedy) + framed("calculate", QUICK)
    first, rest = subprocess.run(command, input=requests, capture_output=True, check=True).stdout.split(b"\n", 1)
    status, length = heading(first)
    assert status == "422" and b"memory" in rest[:length]
    assert b"<mn>42</mn>" in rest[length:]
