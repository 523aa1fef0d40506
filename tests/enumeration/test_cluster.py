"""The same chunks on a Dask cluster that the test starts on the loopback address."""

import os
import signal
import socket

import pytest

from tests.enumeration.matrices import systematic
from workbench.enumeration import cluster, minimum_weight, running, weight_distribution

distributed = pytest.importorskip("distributed")


def test_results_are_unchanged_when_a_worker_is_killed_in_mid_run():
    counted, searched = systematic(2, 52, 26), systematic(3, 60, 30)
    with running(compiled=False):
        expected = weight_distribution(counted), minimum_weight(searched)
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, silence_logs=50, **loopback) as local:
        victims, killed_at = [local.workers[0].pid], []

        def kill_one(line):
            if victims and (done := int(line.split()[-2].strip("%"))) > 0:
                os.kill(victims.pop(), signal.SIGKILL)
                killed_at.append(done)

        with running(scheduler=local.scheduler_address, progress=kill_one, compiled=False):
            assert (weight_distribution(counted), minimum_weight(searched)) == expected
        assert 0 < killed_at[0] < 100
        assert local.scheduler.n_tasks > 16


def test_a_scheduler_that_does_not_answer_is_named(workbench, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        run = workbench("cyclic", 7, "--scheduler", address)
    assert run.status == 2
    assert f"cannot reach a Dask scheduler at {address}" in run.err
