"""Seeded mutations of text, bytes and JSON. The seeds are the table of kinds and the stored samples.

`pytest tests/fuzz --hypothesis-profile deep` runs many more rounds, from a fresh seed. A failure shows its input.
"""

import copy
import json
import re
import signal
from contextlib import contextmanager
from fractions import Fraction
from functools import cache
from pathlib import Path
from random import Random

import pytest
from hypothesis import settings

import exactctl
from exactctl.kinds import KINDS
from exactctl.worker import Job, Worker

FORMATS = Path(__file__).parent / "formats"
PATIENCE = 20
"""Seconds of processor time after which one small input counts as a hang. Most take a millisecond."""

PIECES = [
    *"+-*/^()[]{},;. \n\t\0_'\"\\=#:szxjie019",
    *["**", ".^", "^-", "^0", "^9999", "e99999", "e-99999", "0x", "0x1p", "1/0", "inf", "nan", "9" * 700, "(" * 120],
    *["±", "²", "⁻¹", "½", "−", "×", "λ", "∞", "٣", "１", "İ", "\u200b", "\ufeff", "\ud800", "\x1b[2J", r"\cdot"],
]
ODD = [
    *[None, True, False, 0, 1, -1, 2, 7, 10**4, 2**31, 10**30, 0.5, float("inf"), float("nan")],
    *["", "0", "1", "-1", "1/2", "1/0", "inf", "-inf", "9" * 60, "1/" + "9" * 60, "s", "1/z", "discrete", "continuous"],
    *[[], [[]], {}, ["0"], ["1"], [["1"]], ["1", "0"], [None], {"lo": "0", "hi": "1"}, {"re": "0", "im": "1"}],
]

_worker = Worker()


def rounds(name, share=1):
    """The same random source, once per round. Each test has its own, so that it can be run alone."""
    random = Random(name) if settings().derandomize else Random()
    return [random] * int(share * settings().max_examples)


class Hang(BaseException):
    """No Exception, so that the code under test cannot catch it."""


@contextmanager
def watched(given):
    """Inside, InputError is a fine answer. A hang or any other exception fails, and shows the input."""

    def interrupt(*_):
        raise Hang

    if timed := hasattr(signal, "setitimer"):
        before = signal.signal(signal.SIGPROF, interrupt)
        signal.setitimer(signal.ITIMER_PROF, PATIENCE)
    try:
        yield
    except exactctl.InputError as error:
        assert 0 < len(str(error)) < 2000, ascii(given)
    except (Exception, Hang) as error:
        pytest.fail(f"{error!r:.300} on {given!a}")
    finally:
        if timed:
            signal.setitimer(signal.ITIMER_PROF, 0)
            signal.signal(signal.SIGPROF, before)


def decided(claim, restated=False):
    """The checked result, from a process that is stopped if the claim has become a hard one."""
    result = _worker.run(Job(claim | {"timeout": 1}, {}, {} if restated else None, check=True))
    assert not re.search("has a bug|does not accept|ended early", result.get("message", "")), result["message"]
    return result


@cache
def _stored():
    claims = [claim for path in sorted(FORMATS.glob("*/*.toml")) for claim in exactctl.read_claims(path)]
    lines = [line for path in sorted(FORMATS.glob("*/*.jsonl")) for line in path.read_text().splitlines()]
    return claims, list(map(json.loads, lines))


def claims_of(kind):
    """As people write them: the kind's example, then its stored claims."""
    return [{"claim": kind} | KINDS[kind].example, *(claim for claim in _stored()[0] if claim["claim"] == kind)]


@cache
def results_of(kind):
    stored = [result for result in _stored()[1] if result["claim"]["claim"] == kind]
    return [exactctl.certify(claims_of(kind)[0]).to_dict(), *stored]


def places(node):
    """Every (container, key) in a JSON document."""
    for key in node.keys() if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from places(node[key])


def garbled(random, text, pieces=PIECES):
    """Text, or bytes if the pieces are, with a few stretches dropped, repeated or replaced."""
    for _ in range(random.choice([1, 1, 2, 4])):
        start = random.randint(0, len(text))
        end = start + random.choice([0, 0, 1, 1, 3, 20])
        middle = random.choice([text[:0], text[start:end] * 2, random.choice(pieces), random.choice(pieces)])
        text = text[:start] + middle + text[end:]
    return text


def mutated(random, document, relatives, keys=()):
    """A copy with one change. It may take parts from its relatives, and gain one of the keys."""
    document = copy.deepcopy(document)
    parent, key = _somewhere(random, document)
    donors = list(places(random.choice(relatives)))
    namesakes = [node[name] for node, name in donors if name == key] or [node[name] for node, name in donors] or ODD
    move = random.choice(["nudge"] * 4 + ["odd", "odd", "graft", "graft", "drop", "add"])
    if move == "add" and keys:
        document[random.choice(keys)] = copy.deepcopy(random.choice(ODD))
    elif parent is None:
        return document
    elif move == "drop":
        del parent[key]
    elif move == "nudge":
        parent[key] = _nudged(random, parent[key])
    else:
        parent[key] = copy.deepcopy(random.choice(ODD if move == "odd" else namesakes))
    return document


def _somewhere(random, node):
    """By a random descent, so that one large matrix does not draw all the changes."""
    if not node:
        return None, None
    key = random.choice(list(node) if isinstance(node, dict) else range(len(node)))
    deeper = isinstance(node[key], dict | list) and node[key] and random.random() < 0.8
    return _somewhere(random, node[key]) if deeper else (node, key)


def _nudged(random, node):
    """Something of the same shape, which gets past the parsers to the mathematics."""
    if isinstance(node, int | float):
        return random.choice([node + 1, node - 1, -node, 2 * node])
    if isinstance(node, list):
        return copy.deepcopy(random.choice([node[::-1], node[1:], node[:-1], node + node[-1:], node[:1] + node]))
    if isinstance(node, dict) and node.keys() == {"lo", "hi"}:
        return random.choice([node["lo"], node["hi"], dict.fromkeys(node, _nudged(random, node["hi"]))])
    if isinstance(node, str) and re.fullmatch(r"-?[0-9]{1,999}(/[1-9][0-9]{0,999})?", node):
        x, step = Fraction(node), Fraction(random.choice([1, -1]), random.choice([1, 10, 10**6, 10**13, 10**40]))
        return str(random.choice([x + step, x * (1 + step), -x, 2 * x]))
    return garbled(random, node) if isinstance(node, str) else node
