"""`exactctl kinds` and the JSON Schema, for every row of the table."""

import json
import shlex
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator
from support import run

import exactctl
from exactctl.cli.catalogue import as_command, kinds
from exactctl.cli.single import KindCommand, value_of
from exactctl.kinds import KINDS
from exactctl.solve import understand

ROOT = Path(__file__).parents[1]


def printed(*arguments):
    return CliRunner().invoke(kinds, arguments, catch_exceptions=False).output


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(printed("--schema"))
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_each_kind_is_shown_with_an_example_that_means_the_same_in_each_form(kind, validator, tmp_path):
    shown, example = printed(kind.name), {"claim": kind.name} | kind.example
    assert kind.summary in printed() and as_command(kind) in shown
    assert all(text in shown for text in kind.keys.values())
    (tmp_path / "a.toml").write_text(printed(kind.name, "--example"), encoding="utf-8")
    (from_file,) = exactctl.read_claims(tmp_path / "a.toml")
    command = KindCommand(kind)
    options = command.make_context(kind.name, shlex.split(as_command(kind))[2:]).params
    (from_command,) = command.claims(command.entries((), {key: options[key] for key in kind.example}))
    assert understand(from_command).head["claim"] == understand(from_file).head["claim"]
    assert tomllib.loads(printed(kind.name, "--example")) == json.loads(json.dumps(example))
    validator.validate(example)


def test_stored_claim_files_and_the_claims_of_results_fit_the_schema(validator):
    for path in [*ROOT.glob("examples/*.toml"), *ROOT.glob("tests/formats/*/*.toml")]:
        validator.validate(tomllib.loads(path.read_text(encoding="utf-8")))
    for path in ROOT.glob("tests/formats/*/*.jsonl"):
        validator.validate([json.loads(line)["claim"] for line in path.read_text().splitlines()])
    validator.validate(tomllib.loads(printed("--example")))


@pytest.mark.parametrize(
    "document",
    [
        {"polynomial": "s"},
        {"claim": "stabel", "polynomial": "s"},
        {"claim": "stable", "polynomial": "s", "deacy": 1},
        {"claim": "stable", "polynomial": "s", "below": 1},
        {"claim": "stable", "polynomial": "s", "time": "later"},
        {"claim": "stable", "polynomial": "s", "digits": 0},
        {"claim": "stable", "claims": [{"polynomial": "s", "below": 1}]},
        {"claims": [{"polynomial": "s"}]},
        [{"polynomial": "s"}],
        "stable",
    ],
)
def test_the_schema_rejects_what_the_reader_rejects(validator, document, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(document))
    with pytest.raises(exactctl.InputError):
        [*map(exactctl.certify, exactctl.read_claims(tmp_path / "a.json"))]
    assert not validator.is_valid(document)


def test_an_unknown_kind_gets_a_suggestion():
    done = run("kinds", "stabel")
    assert (done.returncode, done.stderr) == (2, "error: 'stabel' is unknown: did you mean 'stable'?\n")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ('[{claim = "stable", decay = 0.1}]', [{"claim": "stable", "decay": "0.1"}]),
        ('[1, [0.5, 2], "s + 1"]', [1, ["0.5", 2], "s + 1"]),
        ('{"num": [0.1]}', {"num": ["0.1"]}),
        ("true", True),
        ("plant.MAT", {"file": "plant.MAT"}),
        *((text, text) for text in ("[1 2; 3 4]", "[s + 1]^2", "1/s^{2}", "0.1")),
    ],
)
def test_the_text_of_an_option(text, value):
    assert value_of(text) == value
