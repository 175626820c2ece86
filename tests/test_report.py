"""HTML: the report, in a parser and in a browser, and results in a notebook."""

import json
import os
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path
from unittest.mock import Mock

import pytest
from click.testing import CliRunner
from support import altered

import exactctl
from exactctl.cli import _commands
from exactctl.markup.formulas import Formulas

FORMATS = Path(__file__).parent / "formats" / "1"
NAME = "</pre><script>alert(1)</script><img src=x> &amp; $x$ `id` '\"\x1b[2J\nEND\n\u202e\ud800"
SHOWN = "</pre><script>alert(1)</script><img src=x> &amp; $x$ `id` '\"\\x1b[2J\\nEND\\n\\u202e\\ud800"
GOOD = exactctl.hinf_norm("1/(s^2 + s + 1)", below=1, name="peak")
UNKNOWN = GOOD.to_dict() | {"verdict": "unknown", "message": "<i>late</i>", "name": "open", "values": {"norm": "77"}}


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.texts, self.open = [], [], None
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.open = "verdict" if ("class", "verdict") in attributes else tag
        self.tags.append((tag, dict(attributes)))

    def handle_endtag(self, tag):
        self.open = None

    def handle_data(self, data):
        self.texts.append((self.open, data))

    def within(self, tag):
        return [data for parent, data in self.texts if parent == tag]

    @property
    def text(self):
        return " ".join(data for parent, data in self.texts if parent != "pre")

    def is_inert(self):
        links = [value for _, given in self.tags for key, value in given.items() if key in ("src", "href")]
        active = {"script", "link", "iframe", "i"} & {tag for tag, _ in self.tags}
        return not active and all(link.startswith(("#", "data:image/png")) for link in links)


def report(folder, *records, options=("--no-pictures",), out="page.html"):
    (folder / "in.jsonl").write_text("".join(json.dumps(record) + "\n" for record in records))
    arguments = ["report", str(folder / "in.jsonl"), "--out", out if out == "-" else str(folder / out), *options]
    return CliRunner().invoke(_commands, arguments, standalone_mode=False)


def read(folder, name="page.html"):
    return Page((folder / name).read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    claim = {"claim": "step-response", "system": "1/(s + 0.5)", "name": NAME}
    return folder, report(folder, claim, GOOD.to_dict(), UNKNOWN, options=(), out="it's.html")


def test_the_page_holds_each_part_and_names_stay_text(written):
    folder, done = written
    page = read(folder, "it's.html")
    assert done.return_value == 1 and page.is_inert()
    assert page.within("verdict") == ["proved", "refuted", "unknown"] * 2
    assert page.within("code") == [SHOWN, "peak", "open"] * 2
    for part in ("1 / (s + 0.5)", "1 / (s² + s + 1)", "≈1.15470053838", "decimals are exact", "<i>late</i>"):
        assert part in page.text
    assert "77" not in page.within("td") and sum(tag == "img" for tag, _ in page.tags) == 2
    assert done.output.startswith(f"{SHOWN}: proved") and done.output.replace("\n", "").isprintable()


@pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
def test_the_commands_on_the_page_work(written):
    folder, _ = written
    script = f'exactctl() {{ "{sys.executable}" -m exactctl "$@"; }}\n' + "\n".join(
        read(folder, "it's.html").within("pre")
    )
    done = subprocess.run(["sh"], input=script, cwd=folder, capture_output=True, encoding="utf-8")
    checked = [f"{SHOWN}: valid: step-response is proved", "peak: valid: hinf-norm is refuted"]
    assert done.stdout.splitlines()[:4] == checked * 2 and done.stderr == ""
    assert done.stdout.splitlines()[4].startswith("open: refuted")


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_in_a_browser(written, tmp_path):
    """A frame of ours holds the page, to measure it once it is laid out."""
    shutil.copy(written[0] / "it's.html", tmp_path / "page.html")
    (tmp_path / "frame.html").write_text(
        """<iframe src="page.html" width="420" onload="const page = this.contentDocument, all = page.documentElement;
        document.body.textContent = JSON.stringify({
          images: [...page.images].map(image => image.naturalWidth > 0 && image.width > 300),
          names: [...page.querySelectorAll('h2 code')].map(name => name.innerText),
          scripts: page.scripts.length, fits: all.scrollWidth <= all.clientWidth})"></iframe>"""
    )
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    flags += " disable-sync allow-file-access-from-files dump-dom"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        shutil.which("chromium"),
        *(f"--{flag}" for flag in flags.split()),
        f"--user-data-dir={tmp_path / 'user'}",
    ]
    done = subprocess.run([*command, (tmp_path / "frame.html").as_uri()], capture_output=True, timeout=100)
    seen = json.loads(Page(done.stdout.decode()).within("body")[0])
    assert seen == {"images": [True, True], "names": [SHOWN, "peak", "open"], "scripts": 0, "fits": True}


def test_every_stored_result_is_shown_and_embedded_unchanged(tmp_path):
    stored = [json.loads(line) for path in sorted(FORMATS.glob("*.jsonl")) for line in path.read_text().splitlines()]
    source = report(tmp_path, *stored, out="-").stdout
    page = Page(source)
    assert page.within("verdict") == [result["verdict"] for result in stored] * 2
    assert list(map(json.loads, re.findall(r'(?m)^\{"format".*', source))) == stored
    assert "[[x², 0], [1, -x + 1]]" in page.within("td")
    assert "beyond 3 rad/s, |H| <= 0.32" in page.within("li")


@pytest.mark.parametrize(("path", "value"), [("verdict", "proved"), ("values.norm", "1/2"), ("verdict", "<i>")])
def test_a_forged_result_shows_no_verdict(tmp_path, path, value):
    done = report(tmp_path, altered(GOOD, path, value), GOOD.to_dict())
    assert done.return_value == 2 and "the checker does not accept" in done.stderr
    assert read(tmp_path).within("verdict") == ["error", "refuted"] * 2
    with pytest.raises(exactctl.InputError, match="does not accept"):
        exactctl.Result.from_json(altered(GOOD, path, value))


@pytest.mark.parametrize("notes", [..., 3, {"frequency": []}, {"frequency": "1e999999999", "unit": "", "numbers": 1}])
def test_a_valid_result_is_shown_whatever_its_notes(tmp_path, notes):
    assert report(tmp_path, altered(GOOD, "notes", notes)).return_value == 1
    assert "hinf-norm is refuted" in read(tmp_path).text


def test_without_matplotlib_the_page_says_why(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert report(tmp_path, GOOD.to_dict(), options=()).return_value == 1
    assert "no pictures: they need matplotlib" in read(tmp_path).text


def test_a_failed_run_keeps_the_earlier_page(tmp_path, monkeypatch):
    page = tmp_path / "page.html"
    page.write_text("earlier")
    page.chmod(0o600)
    for records in ([], [GOOD.to_dict(), {"verdict": "unknown"}], [GOOD.to_dict(), {"verdict": "error"}]):
        done = report(tmp_path, *records)
        assert done.return_value == 2 and "is left as it was" in done.stderr
    assert "must end in" in str(report(tmp_path, GOOD.to_dict(), out="in.jsonl").exception)
    assert "also an input" in str(report(tmp_path, GOOD.to_dict(), options=[str(page)]).exception)
    for failure in (OSError(28, "No space left on device"), KeyboardInterrupt()):
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", Mock(side_effect=failure))
            assert report(tmp_path, GOOD.to_dict()).exception
    assert page.read_text() == "earlier" and len(list(tmp_path.iterdir())) == 2
    mode = page.stat().st_mode
    assert report(tmp_path, GOOD.to_dict()).return_value == 1
    assert read(tmp_path).within("verdict") and page.stat().st_mode == mode


def test_results_and_reviews_in_a_notebook():
    page = Page(exactctl.stable("s - 0.5", name=NAME)._repr_html_())
    assert page.is_inert() and (page.within("code"), page.within("verdict")) == ([SHOWN], ["refuted"])
    assert "s - 0.5" in page.within("td") and "mathjax_ignore" in page.tags[0][1]["class"]
    error = exactctl.Result.from_json({"verdict": "error", "message": NAME})
    assert SHOWN in Page(error._repr_html_()).text and SHOWN in repr(error)
    review = Page(exactctl.review("1/(s+1)^3", 2)._repr_html_())
    assert "gain margin" in review.within("th") and "from 0 to 4 at 1.73205 rad/s" in review.within("td")


@pytest.mark.parametrize(
    ("key", "node", "shown"),
    [
        ("polynomial", ["-1", "0", ["1/2", "2"], "-1/3"], "-s³ + [0.5, 2] s - 1/3"),
        ("polynomial", ["1", {"re": "2", "im": "-8"}], "s + (2 - 8j)"),
        ("decay", "7549747/8388608", "0.89999997615814208984375"),
        ("decay", "21064/32827", "(21064/32827 ≈ 0.641666920523)"),
        ("decay", "1" + "0" * 30 + "1", "(1" + "0" * 30 + "1 ≈ 1e31)"),
        ("polynomial", ["-1/3", "0"], "-(1/3) s"),
        ("plant", {"num": ["1/3"], "den": ["1", "0"]}, "(1/3) / s"),
        ("polynomial", {"terms": [["1", "0", "0"], ["-1", "0"], ["1"]]}, "s² + lo (-s) + hi"),
        ("point", {"lo": "1", "hi": "2"}, "{lo = 1, hi = 2}"),
    ],
)
def test_a_claim_is_shown_exactly(key, node, shown):
    assert Formulas({"claim": "stable", "time": "continuous", "parameters": ["lo", "hi"]}).of(key, node) == shown
