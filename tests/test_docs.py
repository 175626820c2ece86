"""The examples in the docs run, and the docs list what the package offers."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import checked

import exactctl
from exactctl.checker import limits
from exactctl.kinds import COMMON, KINDS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TEXT = {page.name: page.read_text(encoding="utf-8") for page in PAGES}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", TEXT[page], re.DOTALL | re.MULTILINE)


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in TEXT if blocks(page, language)])


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


@pages_with("pycon")
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@pages_with("console")
def test_commands(page):
    for command, expected in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.MULTILINE):
        done = subprocess.run(command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
        assert done.stdout == expected, command


@pages_with("toml")
def test_claim_files(page):
    for text in blocks(page, "toml"):
        Path("claims.toml").write_text(text, encoding="utf-8")
        assert all(checked(exactctl.certify(claim)) for claim in exactctl.read_claims("claims.toml"))


def test_the_demo():
    done = subprocess.run([sys.executable, "examples/demo.py"], capture_output=True, encoding="utf-8", check=True)
    assert done.stdout.count(": valid: ") == done.stdout.count("  exactctl: ") > 0


def test_every_public_name_key_and_limit_is_documented():
    assert [name for name in exactctl.__all__ if not re.search(rf"`{name}\b", TEXT["python.md"])] == []
    everything = "".join(TEXT.values())
    assert [
        key for kind in KINDS.values() for key in (kind.name, *kind.keys, *COMMON) if f"`{key}`" not in everything
    ] == []
    stated = (limits.DEGREE, limits.ORDER, limits.DIGITS, limits.RESULT_DIGITS, limits.TOTAL_DIGITS, limits.PRECISION)
    assert all(f" {limit:,} |" in TEXT["limits.md"] for limit in stated)


def test_links_lead_somewhere():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", TEXT[page.name])]
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def test_the_stated_size_of_the_checker_is_current():
    texts = (path.read_text(encoding="utf-8") for path in (ROOT / "exactctl" / "checker").rglob("*.py"))
    lines = sum(bool(line) for text in texts for line in text.splitlines())
    assert f"about {round(lines, -2):,} lines" in TEXT["proofs.md"]
