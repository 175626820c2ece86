"""Helpers that share no algebra with the package. Polynomials are lists, highest power first."""

import copy
import json
import subprocess
import sys
from fractions import Fraction
from functools import reduce

from hypothesis import strategies as st

import exactctl

OPPOSITE = {"proved": "refuted", "refuted": "proved"}


def checked(result):
    """The result, once the checker has accepted its JSON and rejected the opposite verdict."""
    document = json.loads(result.to_json())
    report = exactctl.check(document)
    assert report, report.message
    assert not exactctl.check(document | {"verdict": OPPOSITE[document["verdict"]]})
    return result


def altered(result, path, value):
    """The result's JSON with the entry at a dotted path replaced, or removed if the value is `...`."""
    document = result.to_dict() if isinstance(result, exactctl.Result) else copy.deepcopy(result)
    *parents, last = [int(key) if key.lstrip("-").isdigit() else key for key in path.split(".")]
    node = reduce(lambda node, key: node[key], parents, document)
    if value is ...:
        del node[last]
    else:
        node[last] = value
    return document


def counts(result):
    return tuple(checked(result).values[key] for key in ("inside", "boundary", "outside"))


def multiply(*factors):
    product = [Fraction(1)]
    for q in factors:
        terms = [Fraction(0)] * (len(product) + len(q) - 1)
        for i, a in enumerate(product):
            for j, b in enumerate(q):
                terms[i + j] += a * b
        product = terms
    return product


def value_at(p, x):
    return reduce(lambda total, c: total * x + c, p, 0)


def fractions(lo, hi, denominator=8):
    return st.integers(int(lo * denominator), int(hi * denominator)).map(lambda k: Fraction(k, denominator))


@st.composite
def planted(draw, time, most=6):
    """A real polynomial and its counts. Roots repeat, mirror each other, and lie on or just beside the boundary."""
    factors, found = [[draw(st.sampled_from([1, -3, Fraction(2, 7)]))]], [0, 0, 0]
    for _ in range(draw(st.integers(0, most))):
        excess = draw(fractions(-1, 1, 2)) * draw(st.sampled_from([1, 1, Fraction(1, 10**20)]))
        pair, b = draw(st.booleans()), draw(fractions(0, 1, 4))
        if time == "continuous":
            factor = [1, -2 * excess, excess**2 + 4 * b] if pair else [1, -excess]
        else:
            modulus = (1 + excess) * draw(st.sampled_from([1, -1]))
            factor = [1, -2 * b * modulus, modulus**2] if pair else [1, -modulus]
        factors.append(factor)
        found[(excess >= 0) + (excess > 0)] += len(factor) - 1
    return multiply(*factors), tuple(found)


def run(*arguments, **options):
    command = [sys.executable, "-m", "exactctl", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", **options)
