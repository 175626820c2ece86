import json
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing, nullcontext, suppress
from itertools import count, islice
from multiprocessing import get_context

import numpy as np
import pytest
from flint import fmpq_poly
from support import checked, run

import exactctl
from exactctl import worker
from exactctl.batch import Batch
from exactctl.cli.journal import Journal
from exactctl.reading.files import Entry

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")
SLOW = {"claim": "stable", "polynomial": "(z^2 + z/3 + 1/2)^2000", "name": "slow"}
BAD = {"claim": "stable", "polynomial": "s +", "name": "bad"}


def cubic(k):
    """Stable for k = 1 to 5, of 0 to 6."""
    return {"claim": "stable", "polynomial": [1, 2, 3, k % 7], "name": str(k)}


def verdict(k):
    return "proved" if 0 < k % 7 < 6 else "refuted"


def save(path, claims):
    path.write_text("".join(json.dumps(claim) + "\n" for claim in claims))
    return path


def pairs(text):
    return [(result["name"], result["verdict"]) for result in map(json.loads, text.splitlines())]


def start(*arguments, **options):
    return subprocess.Popen([sys.executable, "-m", "exactctl", "certify", *map(str, arguments)], **options)


def test_jobs_keep_the_order_past_an_overrun_and_a_bad_claim(tmp_path):
    claims = [SLOW | {"timeout": 0.1}, BAD, *map(cubic, range(200))]
    done = run("certify", save(tmp_path / "a.jsonl", claims), "--jobs", 2, "--json", "--progress")
    assert pairs(done.stdout) == [("slow", "unknown"), ("bad", "error"), *((str(k), verdict(k)) for k in range(200))]
    assert "202/202" in done.stderr and done.stderr.endswith("143 proved, 57 refuted, 1 unknown, 1 bad\n")
    assert done.returncode == 2


def test_one_job_answers_each_line_before_the_next_and_takes_a_default_timeout():
    with start("-", "--json", "--timeout", 0.1, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        for claim, expected in [(cubic(1) | {"timeout": 60}, "proved"), (SLOW, "unknown")]:
            print(json.dumps(claim), file=process.stdin, flush=True)
            assert json.loads(process.stdout.readline())["verdict"] == expected


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_crash_costs_only_its_own_claim(monkeypatch, jobs):
    receive, processes, begin = worker._receive, {}, worker.Worker.start

    def started(self):
        process = processes[threading.get_ident()] = begin(self)
        return process

    def crashing(pipe):
        message = receive(pipe)
        if isinstance(message, tuple) and message[0]["name"] == "slow":
            processes[threading.get_ident()].kill()
        return message

    monkeypatch.setattr(worker.Worker, "start", started)
    monkeypatch.setattr(worker, "_receive", crashing)
    first, lost, *rest = exactctl.certify_many([cubic(1), SLOW, *map(cubic, range(7))], jobs=jobs)
    assert first and lost.verdict == "unknown" and "ended early" in lost.message
    assert [result.verdict for result in rest] == [verdict(k) for k in range(7)]


@pytest.mark.parametrize(
    "make", [nullcontext, lambda: ThreadPoolExecutor(1), lambda: ProcessPoolExecutor(1, get_context("spawn"))]
)
def test_any_executor_gives_what_certify_gives(make):
    claims = [cubic(6), {"claim": "stable", "polynomial": fmpq_poly([1, 2, 3])}]
    claims.append({"claim": "stable", "matrix": np.array([[-0.1]]), "name": "floats"})
    with make() as executor:
        bad, *results = exactctl.certify_many([BAD, *claims], jobs=2, executor=executor, check=True)
    assert [checked(result).to_dict() for result in results] == [exactctl.certify(claim).to_dict() for claim in claims]
    assert (bad.verdict, bad.name) == ("error", "bad") and str(bad).startswith("bad: error: claims[0]: polynomial")
    assert not exactctl.check(bad)
    with pytest.raises(exactctl.InputError, match="polynomial"):
        bool(bad)


def test_claims_are_taken_as_needed_and_closing_ends_the_work():
    numbers, before = count(), set(threading.enumerate())
    with closing(exactctl.certify_many((cubic(k) if k < 3 else SLOW for k in numbers), jobs=2)) as results:
        assert [result.name for result in islice(results, 3)] == ["0", "1", "2"]
        threads = set(threading.enumerate()) - before
    assert next(numbers) < 200 and len(threads) == 2
    for thread in threads:
        thread.join()


@pytest.mark.parametrize("arguments", [{"claims": cubic(1)}, {"jobs": 0}, {"jobs": "many"}, {"executor": 2}])
def test_bad_arguments_are_refused_at_the_call(arguments):
    with pytest.raises(exactctl.InputError):
        exactctl.certify_many(**{"claims": []} | arguments)


@posix
def test_resuming_after_a_kill_loses_and_repeats_nothing(tmp_path):
    claims = [BAD, *map(cubic, range(20))]
    out = tmp_path / "out.jsonl"
    with start("-", "--out", out, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        print(*map(json.dumps, claims[:8]), sep="\n", file=process.stdin, flush=True)
        while process.poll() is None and not (out.exists() and out.read_bytes().count(b"\n") == 8):
            time.sleep(0.02)
        with pytest.raises(exactctl.InputError, match="another run"):
            Journal(str(out), resume=True)
        process.send_signal(signal.SIGKILL)
    out.write_bytes(out.read_bytes()[:-9])
    done = run("certify", save(tmp_path / "a.jsonl", claims), "--out", out, "--resume", "--jobs", 2)
    assert pairs(out.read_text()) == [("bad", "error"), *((str(k), verdict(k)) for k in range(20))]
    assert (done.returncode, done.stdout) == (2, f"{out}: 15 proved, 5 refuted, 1 bad (7 from before)\n")


def test_an_existing_file_is_not_overwritten(tmp_path):
    path = save(tmp_path / "a.jsonl", [cubic(1)])
    done = run("certify", path, "--out", path)
    assert done.returncode == 2 and "add --resume" in done.stderr
    assert json.loads(path.read_text()) == cubic(1)


@pytest.fixture(scope="module")
def replay():
    def verdicts(path, claims):
        with closing(Journal(str(path), resume=True)) as journal:
            return list(journal.replay((Entry("input", claim, {}) for claim in claims), batch))

    with closing(Batch()) as batch:
        yield verdicts


def recorded(*claims):
    return "".join(exactctl.certify(claim).to_json() + "\n" for claim in claims).encode()


def test_a_file_cut_anywhere_keeps_its_whole_lines(tmp_path, replay):
    whole, out = recorded(cubic(1), cubic(6)), tmp_path / "out"
    line = whole.index(b"\n") + 1
    for cut in [*range(14), line - 1, *range(line, line + 14), len(whole) - 1, len(whole)]:
        out.write_bytes(whole[:cut])
        kept = replay(out, [cubic(1), cubic(6) | {"polynomial": "s^3 + 2s^2 + 3s + 6"}])
        assert kept == ["proved", "refuted"][: whole[:cut].count(b"\n")]
        assert out.read_bytes() == whole[: whole[:cut].rfind(b"\n") + 1]


@pytest.mark.parametrize(
    "claims",
    [
        [cubic(1), cubic(3) | {"name": "2"}],
        [cubic(1), cubic(2) | {"name": "other"}],
        [cubic(2), cubic(1)],
        [cubic(1)],
        [cubic(1), BAD | {"name": "2"}],
    ],
)
def test_changed_input_is_noticed_and_the_file_is_left_alone(tmp_path, replay, claims):
    (out := tmp_path / "out").write_bytes(before := recorded(cubic(1), cubic(2)) + b'{"for')
    with pytest.raises(exactctl.InputError, match="the input has changed"):
        replay(out, claims)
    assert out.read_bytes() == before


def test_a_changed_model_file_is_noticed(tmp_path, replay):
    (model := tmp_path / "A.csv").write_text("-1")
    claim = {"claim": "stable", "matrix": {"file": str(model)}}
    (out := tmp_path / "out").write_bytes(recorded(claim))
    model.write_text("1")
    with pytest.raises(exactctl.InputError, match="the input has changed"):
        replay(out, [claim])


@pytest.mark.parametrize("content", [b"my notes", b"my notes\n", b"[1]\n", json.dumps(cubic(1)).encode() + b"\n"])
def test_only_results_are_resumed(tmp_path, replay, content):
    (out := tmp_path / "out").write_bytes(content)
    with pytest.raises(exactctl.InputError, match="line 1 is not a result"):
        replay(out, [cubic(1)])
    assert out.read_bytes() == content


@posix
@pytest.mark.parametrize(
    ("claims", "flags", "bar", "variable"),
    [(2, [], True, "0"), (1, [], False, "1"), (1, ["--no-progress"], False, "0")],
)
def test_a_terminal_gets_the_bar_or_the_search_its_line(tmp_path, claims, flags, bar, variable):
    (tmp_path / "sitecustomize.py").write_text("import os; os.write(2, os.getenv('EXACTCTL_PROGRESS', '').encode())")
    path = os.pathsep.join([str(tmp_path), *sys.path])
    environment = {key: text for key, text in os.environ.items() if key != "EXACTCTL_PROGRESS"}
    screen, terminal = os.openpty()
    options = {
        "stdout": subprocess.PIPE,
        "stderr": terminal,
        "env": environment | {"TERM": "xterm", "PYTHONPATH": path},
    }
    with start(save(tmp_path / "a.jsonl", map(cubic, range(claims))), "--json", *flags, **options) as process:
        os.close(terminal)
        assert len(pairs(process.stdout.read())) == claims
    drawn = b""
    with open(screen, "rb", buffering=0) as file, suppress(OSError):
        while part := file.read(4096):
            drawn += part
    assert (b"0/2" in drawn and drawn.endswith(b"\r\x1b[K")) if bar else b"/" not in drawn
    assert (drawn.split(b"\x1b[K")[1] if bar else drawn).startswith(variable.encode())


def test_a_cluster_needs_no_shared_files_and_its_loss_stops_the_run(tmp_path):
    distributed = pytest.importorskip("distributed")
    (tmp_path / "A.csv").write_text("0,1\n-2,-3\n")
    from_file = {"claim": "stable", "matrix": {"file": "A.csv"}, "name": "file"}
    claims = [from_file, SLOW | {"timeout": 0.1}, BAD, *map(cubic, range(7))]
    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "scheduler_port": 0, "dashboard_address": None}
    quiet = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **loopback, **quiet) as cluster:
        assert {node.http_server.address for node in (cluster.scheduler, *cluster.workers.values())} == {"127.0.0.1"}
        text = "".join(json.dumps(claim) + "\n" for claim in claims)
        done = run("certify", "-", "--json", "--scheduler", cluster.scheduler_address, input=text, cwd=tmp_path)
        with distributed.Client(cluster) as client:
            results = list(exactctl.certify_many(map(cubic, range(7)), executor=client.get_executor(pure=False)))
        assert sum(each.state.executed_count for each in cluster.workers.values()) >= 17
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
        cut_off = start("-", "--scheduler", cluster.scheduler_address, text=True, **pipes)
        tasks = cluster.scheduler.n_tasks
        print(json.dumps(cubic(1)), file=cut_off.stdin, flush=True)
        while cut_off.poll() is None and cluster.scheduler.n_tasks == tasks:
            time.sleep(0.02)
    assert "the cluster failed" in cut_off.communicate(json.dumps(cubic(2)))[1] and cut_off.returncode == 2
    expected = [(str(k), verdict(k)) for k in range(7)]
    assert pairs(done.stdout) == [("file", "proved"), ("slow", "unknown"), ("bad", "error"), *expected]
    assert (done.returncode, done.stderr) == (2, "")
    assert [(result.name, checked(result).verdict) for result in results] == expected
