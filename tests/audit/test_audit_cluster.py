"""`certify audit --scheduler` on real Dask clusters, which the tests start on the loopback interface."""

import socket
from contextlib import contextmanager

import pytest
from audit_cases import audit, codes, fill, opened, watched_environment

from certify._audit import cluster as on_cluster

distributed = pytest.importorskip("distributed")
dask = pytest.importorskip("dask")


@contextmanager
def local_cluster(workers, **options):
    with distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        protocol="tcp://",
        dashboard_address=None,
        # Even without a dashboard the scheduler serves a health page, by default on every interface.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        memory_limit=0,
        **options,
    ) as cluster:
        yield cluster


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("cluster")


@pytest.fixture(scope="module")
def address(folder):
    """Two worker processes, which are replaced when they die. Dask gives a task up at its second death."""
    config = {"distributed.scheduler.allowed-failures": 1, "distributed.comm.timeouts.connect": "5s"}
    with pytest.MonkeyPatch.context() as patch, dask.config.set(config):
        patch.setattr(on_cluster, "_patience", lambda: 300)
        patch.setenv("PYTHONPATH", watched_environment(folder)["PYTHONPATH"])
        with local_cluster(2, processes=True) as cluster:
            yield cluster.scheduler_address


def test_the_results_are_those_of_a_plain_run(folder, address, capsys, monkeypatch):
    monkeypatch.chdir(fill(folder).parent)  # the workers are elsewhere
    assert audit(capsys, "manifest.csv", "--scheduler", address) == audit(capsys, "manifest.csv")
    assert [opened(folder).count(graph) for graph in ("g.txt", "h.dot", "broken.txt")] == [1, 1, 1]


def test_the_loss_of_a_worker_changes_no_result(folder, address, capsys):
    manifest = fill(folder, "graph,order\ng.txt,worst.txt\ng.txt,fatal-once.txt\nh.dot,xy.txt\n")
    assert audit(capsys, manifest, "--scheduler", address) == audit(capsys, manifest)
    assert opened(folder).count("fatal-once.txt") >= 2


def test_a_row_that_kills_every_worker_costs_no_other_row(folder, address, capsys):
    manifest = fill(folder, "graph,order\ng.txt,fatal.txt\ng.txt,worst.txt\nh.dot,xy.txt\n")
    assert codes(audit(capsys, manifest, "--scheduler", address)[1]) == ["worker-lost", "bound-missed", None]


def test_workers_with_another_release_are_not_trusted(folder, address, capsys, monkeypatch):
    monkeypatch.setattr(on_cluster, "__version__", "0.0.0")
    code, report = audit(capsys, fill(folder, "graph,order\nh.dot,xy.txt\n"), "--scheduler", address)
    assert (code, codes(report)) == (2, ["cluster-failed"])
    assert "not 0.0.0" in report["failures"][0]["message"]


def test_a_cluster_without_workers_does_not_hang(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(on_cluster, "_patience", lambda: 0)
    with local_cluster(0) as cluster:
        manifest = fill(tmp_path, "graph,order\nh.dot,xy.txt\n")
        code, report = audit(capsys, manifest, "--scheduler", cluster.scheduler_address)
    assert (code, codes(report)) == (2, ["cluster-failed"])
    assert "no worker" in report["failures"][0]["message"]


def test_the_loss_of_the_scheduler_is_an_error_in_each_open_row(tmp_path, capsys, monkeypatch):
    def finished(run, futures, real=on_cluster._Run._finished):
        cluster.close()
        return real(run, futures)

    monkeypatch.setattr(on_cluster._Run, "_finished", finished)
    with local_cluster(0) as cluster, dask.config.set({"distributed.comm.timeouts.connect": "5s"}):
        manifest = fill(tmp_path, "graph,order\nh.dot,xy.txt\ng.txt,worst.txt\n")
        code, report = audit(capsys, manifest, "--scheduler", cluster.scheduler_address)
    assert (code, codes(report)) == (2, ["cluster-failed"] * 2)


def test_a_scheduler_that_cannot_be_reached(tmp_path, capsys):
    with socket.socket() as ours, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        ours.bind(("127.0.0.1", 0))  # and never listens
        code, report = audit(
            capsys, fill(tmp_path), "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        )
    assert code == 2
    assert "Cannot reach the scheduler" in report["failures"][0]["message"]
