"""Install the last commit as users do, in a clean environment outside the checkout, and use it there."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PIP = ("python", "-m", "pip", "--quiet", "--disable-pip-version-check")


class Sandbox:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
        self.environment["PATH"] = os.pathsep.join([str(folder / "env" / "bin"), os.environ["PATH"]])
        self.run(sys.executable, "-m", "venv", "env")

    def run(self, *command: object, statuses: tuple[int, ...] = (0,), **variables: str) -> str:
        done = subprocess.run(
            list(map(str, command)),
            cwd=self.folder,
            env=self.environment | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
        )
        if done.returncode not in statuses:
            sys.exit(f"{' '.join(map(str, command))} ended with status {done.returncode}:\n{done.stdout}{done.stderr}")
        return done.stdout


def the_checker_alone(box: Sandbox) -> None:
    site = box.run("python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip()
    box.run("python", "-c", "import importlib.util as u; exit(any(map(u.find_spec, ['flint', 'numpy', 'click'])))")
    stored = sorted(box.folder.glob("source/tests/formats/*/*.jsonl"))
    box.run("python", "-S", "-m", "exactctl.checker", *stored, PYTHONPATH=site)


def the_first_examples(box: Sandbox) -> None:
    readme = (box.folder / "source" / "README.md").read_text(encoding="utf-8")
    console, python = (re.findall(rf"(?ms)^```{language}\n(.*?)^```", readme)[0] for language in ("console", "pycon"))
    for command, expected in re.findall(r"(?m)^\$ (.*)\n((?:[^$].*\n)*)", console):
        if (printed := box.run("sh", "-c", command, statuses=(0, 1))) != expected:
            sys.exit(f"{command} printed:\n{printed}")
    (box.folder / "first.txt").write_text(python, encoding="utf-8")
    box.run("python", "-m", "doctest", "-o", "ELLIPSIS", "first.txt")


def every_kind(box: Sandbox) -> None:
    """This shows a module that is missing from the wheel, or a dependency that is not declared."""
    (box.folder / "kinds.toml").write_text(box.run("exactctl", "kinds", "--example"), encoding="utf-8")
    box.run("exactctl", "certify", "kinds.toml", "--jobs", 2, "--out", "kinds.jsonl")
    box.run("exactctl", "check", "kinds.jsonl")


def main(box: Sandbox) -> None:
    box.run("git", "clone", "--quiet", ROOT, "source")
    box.run(*PIP, "wheel", "--no-deps", "--wheel-dir", "dist", "./source")
    (wheel,) = box.folder.glob("dist/*.whl")
    box.run(*PIP, "install", "--no-deps", wheel)
    the_checker_alone(box)
    print("the checker runs under python -S with no dependency installed", flush=True)
    box.run(*PIP, "install", "--no-compile", wheel)
    the_first_examples(box)
    every_kind(box)
    print("from the wheel, the README's first examples and the example of each kind run", flush=True)
    box.run(*PIP, "uninstall", "--yes", "exactctl")
    box.run(*PIP, "install", f"git+{(box.folder / 'source').as_uri()}")
    the_first_examples(box)
    print("from a git URL, the README's first examples run")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Sandbox(Path(scratch)))
