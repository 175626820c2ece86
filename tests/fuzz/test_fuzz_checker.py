"""The checker always answers, and a mutated result that it accepts says only what is true."""

import json
import re
from contextlib import suppress
from itertools import chain

import pytest
from fuzzing import PIECES, decided, garbled, mutated, results_of, rounds, watched
from support import OPPOSITE, altered

import exactctl
from exactctl.checker import command
from exactctl.kinds import KINDS


def compatible(stated, true):
    """Whether both can describe one figure."""
    if isinstance(stated, list) and isinstance(true, list):
        return len(stated) == len(true) and all(map(compatible, stated, true))
    if isinstance(stated, dict) and isinstance(true, dict):
        return stated.keys() == true.keys() and all(compatible(stated[key], true[key]) for key in true)
    if not isinstance(stated, exactctl.Enclosure) and not isinstance(true, exactctl.Enclosure):
        return stated == true
    (a, b), (c, d) = ((x.lo, x.hi) if isinstance(x, exactctl.Enclosure) else (x, x) for x in (stated, true))
    return a <= d and c <= b


def falsehoods(result):
    """What a fresh search contradicts. Designs and witnesses are not unique, so only figures are compared."""
    try:
        fresh = exactctl.Result(decided(result["claim"], restated=True))
    except exactctl.InputError as error:
        return [f"its claim is no valid claim ({error})"]
    if fresh.verdict == "unknown":
        return []
    stated = exactctl.Result(result).values
    figures = [key for key in KINDS[result["claim"]["claim"]].figures if key in stated and key in fresh.values]
    wrong = [key for key in figures if not compatible(stated[key], fresh.values[key])]
    return ["verdict"] * (fresh.verdict != result["verdict"]) + wrong


def forged(random, kind):
    """A result with a few parts changed, or with the honest answer to a nearby claim."""
    seeds = results_of(kind)
    result = dict(random.choice(seeds))
    if random.random() < 0.05:
        with suppress(exactctl.InputError):
            nearby = decided(mutated(random, result["claim"], [seed["claim"] for seed in seeds]))
            return nearby | {"claim": result["claim"]}
    for part in random.choices(["claim", "values", "proof"], k=random.choice([1, 1, 1, 2, 3])):
        keys = KINDS[kind].all_keys if part == "claim" else KINDS[kind].figures
        result[part] = mutated(random, result[part], [seed[part] for seed in seeds], keys)
    if random.random() < 0.25:
        result["verdict"] = OPPOSITE[result["verdict"]]
    return mutated(random, result, seeds) if random.random() < 0.05 else result


def with_other_bounds(kind):
    """Each lone number of each claim, made tiny and made huge: the likeliest forgery is not left to chance."""
    for result in results_of(kind):
        for key, x in result["claim"].items():
            if isinstance(x, str) and re.fullmatch("[-/0-9]+", x):
                yield from (altered(result, f"claim.{key}", other) for other in ("1/1000", "1000"))


@pytest.mark.parametrize("kind", KINDS)
def test_no_false_statement_is_valid(kind):
    judged, rejected = list(results_of(kind)), 0
    for result in chain(with_other_bounds(kind), (forged(random, kind) for random in rounds(kind, 1.5))):
        with watched(result):
            if not exactctl.check(result):
                rejected += 1
            elif result not in judged:
                judged.append(result)
                assert not (wrong := falsehoods(result)), f"valid, but false: {wrong}"
    assert rejected


def test_the_judge_of_the_fuzzer_sees_falsehoods():
    result = exactctl.hinf_norm("1/(s^2 + 0.9s + 1)", below=2)
    assert falsehoods(result.to_dict()) == []
    assert falsehoods(altered(result, "claim.below", "1")) == ["verdict"]
    assert falsehoods(altered(result, "values.norm", "8/7")) == ["norm"]
    assert falsehoods(altered(result, "values.norm", "inf")) == ["norm"]
    assert "no valid claim" in falsehoods(altered(result, "claim.below", "-1"))[0]


def test_garbled_result_files(tmp_path, capsys):
    pieces = [piece.encode(errors="surrogatepass") for piece in PIECES] + [b"\xff\xfe", b"\\ud800", b"[" * 5000]
    path = tmp_path / "results"
    for random in rounds("result files", 3):
        results = results_of(random.choice(list(KINDS)))[:2]
        text = random.choice(["\n".join(map(json.dumps, results)), json.dumps(results, indent=1)])
        content = garbled(random, text.encode(random.choice(["utf-8"] * 4 + ["utf-16", "utf-32"])), pieces)
        path.write_bytes(content)
        with watched(content):
            status = command.run([str(path)], as_json=random.random() < 0.5)
            printed = capsys.readouterr()
            assert status in (0, 1, 2)
            assert bool(printed.err) == (status == 2)
            assert "".join(printed).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "keys", [{"reported": "1"}, {"reported": {"norm": "1"}}, {"reported": {"nrom": "1"}, "rtol": "0"}]
)
def test_a_false_claim_still_needs_well_formed_figures(keys):
    result = exactctl.hinf_norm("1/(s+1)", below=1).to_dict()
    assert exactctl.check(result | {"claim": result["claim"] | {"reported": {"norm": "7"}, "rtol": "0"}})
    assert not exactctl.check(result | {"claim": result["claim"] | keys})


@pytest.mark.parametrize(
    ("kind", "bound"), [("phase-margin", "at_least"), ("delay-margin", "at_least"), ("h2-norm", "below")]
)
def test_a_bound_that_no_claim_may_have_is_invalid(kind, bound):
    result = altered(results_of(kind)[0], f"claim.{bound}", "-1")
    assert not any(exactctl.check(result | {"verdict": verdict}) for verdict in OPPOSITE)
