"""Whatever is read gives an answer or an InputError: no traceback and no hang."""

import ast
import json
import operator
from fractions import Fraction

import pytest
from fuzzing import FORMATS, PIECES, claims_of, decided, garbled, mutated, places, rounds, watched

import exactctl
from exactctl.kinds import KINDS
from exactctl.reading.numbers import Numbers
from exactctl.result import in_words
from exactctl.solve import understand

BYTES = [piece.encode(errors="surrogatepass") for piece in PIECES] + [b"\xff\xfe", b"\xff", b"\r", b"\x1a", b"[[", b"}"]
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


def test_garbled_expressions():
    claims = [claim for kind in KINDS for claim in claims_of(kind)]
    texts = [node[key] for node, key in places(claims) if isinstance(node[key], str) and key not in ("claim", "name")]
    for random in rounds("expressions", 10):
        text = garbled(random, random.choice(texts))
        for key in ("polynomial", "system", "matrix"):
            claim = {"claim": "stable", key: text, "numbers": random.choice([None, None, "float32"])}
            with watched(claim):
                understand(claim)


def arithmetic(random, depth):
    if depth == 0:
        return random.choice(["", "", "-", "+"]) + str(random.randint(1, 9))
    left, right = (arithmetic(random, random.randrange(depth)) for _ in range(2))
    form = random.choice(["{}{}{}", "({}{}{})", "-({}){}{}", "({})**2{}{}", "{}{}{}*-2**-2"])
    return form.format(left, random.choice("+-*/"), right)


def as_python_reads(node):
    if isinstance(node, ast.Constant):
        return Fraction(node.value)
    if isinstance(node, ast.UnaryOp):
        return as_python_reads(node.operand) * (-1 if isinstance(node.op, ast.USub) else 1)
    return OPERATORS.get(type(node.op), operator.pow)(as_python_reads(node.left), as_python_reads(node.right))


def test_arithmetic_means_what_it_means_to_python():
    for random in rounds("arithmetic", 5):
        text = arithmetic(random, 4)
        try:
            expected = as_python_reads(ast.parse(text, mode="eval").body)
        except ZeroDivisionError:
            with pytest.raises(exactctl.InputError, match="divides by zero"):
                Numbers().real(text)
        else:
            assert str(Numbers().real(text)) == str(expected), text


@pytest.mark.parametrize("kind", KINDS)
def test_mutated_claims_are_refused_or_decided_with_a_valid_proof(kind):
    seeds, answered = claims_of(kind), 0
    for random in rounds(kind, 0.5):
        claim = mutated(random, random.choice(seeds), seeds, KINDS[kind].all_keys)
        with watched(claim):
            understand(claim)
            assert in_words(decided(claim))
            answered += 1
    assert answered


@pytest.mark.parametrize("suffix", [".toml", ".json", ".jsonl"])
def test_garbled_files(suffix, tmp_path):
    groups = [claims_of(kind)[:3] for kind in KINDS]
    texts = {
        ".toml": [path.read_text(encoding="utf-8") for path in sorted(FORMATS.glob("*/*.toml"))],
        ".json": [json.dumps({"digits": 6, "claims": claims}, indent=1) for claims in groups],
        ".jsonl": ["\n".join(map(json.dumps, claims)) for claims in groups],
    }[suffix]
    for random in rounds(suffix, 2):
        content = garbled(random, random.choice(texts).encode(random.choice(["utf-8"] * 4 + ["utf-16"])), BYTES)
        path = tmp_path / random.choice([f"claims{suffix}", "claims"])
        path.write_bytes(content)
        with watched(content):
            for claim in exactctl.read_claims(path):
                understand(claim)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0x" + "f" * 90_000 + "!", "unexpected '!'"),
        ("1" + "*9^99999" * 50_000, "past the limit"),
        ("1" + "+1/(s+1)" * 11_000, "past the limit"),
    ],
    ids=["hexadecimal", "product", "sum"],
)
def test_long_runs_are_refused_without_a_hang(text, cause):
    with watched(text[:40]), pytest.raises(exactctl.InputError, match=cause):
        understand({"claim": "stable", "system": text if "s" in text else {"num": [text], "den": [1]}})
