import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import run

import exactctl

CLAIMS = {
    "proved": {"claim": "stable", "polynomial": "s + 1"},
    "refuted": {"claim": "stable", "polynomial": "s"},
    "unknown": {"claim": "stable", "polynomial": "(z^2 + z/3 + 1/2)^2000", "timeout": 0.05},
    "error": {"claim": "stable", "polynomial": "s +", "name": "bad"},
}


def lines(*records):
    return "".join(json.dumps(record) + "\n" for record in records)


@pytest.mark.parametrize(
    ("verdicts", "status"),
    [(["proved"], 0), (["unknown", "proved"], 3), (["unknown", "refuted"], 1), (["error", "refuted", "proved"], 2)],
)
def test_one_line_per_claim_and_the_exit_status(verdicts, status):
    done = run("certify", "-", "--json", input=lines(*(CLAIMS[verdict] for verdict in verdicts)))
    assert [json.loads(line)["verdict"] for line in done.stdout.splitlines()] == verdicts
    assert (done.returncode, done.stderr) == (status, "")


def test_errors_name_the_file_and_the_place_and_cost_nothing_else(tmp_path):
    (tmp_path / "a.jsonl").write_text("{oops\n" + lines(CLAIMS["error"], CLAIMS["proved"] | {"name": "\x1b[2J"}))
    done = run("certify", "missing.toml", "a.jsonl", cwd=tmp_path)
    assert [line.split(": ")[1:3] for line in done.stderr.splitlines()] == [
        ["missing.toml", "the file cannot be read"],
        ["a.jsonl:1", "this is not JSON"],
        ["a.jsonl:2", "polynomial"],
    ]
    assert done.stdout.startswith("\\x1b[2J: proved")


def test_a_claim_on_the_command_line():
    done = run("stable", "--plant", "{num = [1], den = [1, 0.1]}", "--controller", "-0.1", "--json")
    assert json.loads(done.stdout)["values"]["boundary"] == 1
    assert run("stable", "-s^2 - s - 1", "--no-check").returncode == 0


@pytest.mark.parametrize(
    ("content", "status"), [("good", 0), ("good forged", 1), ("good junk", 1), ("", 2), ("junk", 2)]
)
def test_check_with_the_standard_library_alone(tmp_path, content, status):
    good = exactctl.stable("s + 1").to_json()
    parts = {"good": good, "forged": good.replace("proved", "refuted"), "junk": "junk"}
    (tmp_path / "r.jsonl").write_text("\n".join(parts[name] for name in content.split()))
    command = [sys.executable, "-S", "-O", "-m", "exactctl.checker", tmp_path / "r.jsonl", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=Path(exactctl.__file__).parents[1])
    assert [json.loads(line)["valid"] for line in done.stdout.splitlines()] == [
        name == "good" for name in content.split()
    ]
    assert done.returncode == run("check", tmp_path / "r.jsonl").returncode == status


def test_a_proof_that_the_checker_rejects_is_unknown(monkeypatch):
    from exactctl import worker

    monkeypatch.setattr("exactctl.stability.polynomials.guess_frequencies", lambda *_: [])
    job = worker.Job({"claim": "stable", "polynomial": "(s + 1)^3"}, {}, check=True)
    assert list(worker._answers(job))[-1]["verdict"] == "unknown"


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_keeps_what_was_printed(tmp_path, jobs):
    (tmp_path / "a.jsonl").write_text(lines(CLAIMS["proved"], CLAIMS["unknown"] | {"timeout": 600}))
    command = [sys.executable, "-m", "exactctl", "certify", tmp_path / "a.jsonl", "--json", "--jobs", jobs]
    restore = lambda: signal.signal(signal.SIGINT, signal.default_int_handler)  # noqa: E731
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=restore
    ) as process:
        first = process.stdout.readline()
        process.send_signal(signal.SIGINT)
        rest, errors = process.communicate(timeout=30)
    assert (json.loads(first)["verdict"], rest, errors.strip(), process.returncode) == (
        "proved",
        "",
        "interrupted",
        130,
    )
