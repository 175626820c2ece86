import cmath
import math
from fractions import Fraction

import mpmath
import pytest

from exactctl import InputError, certify, read_claims, stable_from_data

HERTZ = [0.01, 0.1, 0.25, 1, 10]
TRUE = [1 / (1 + 2j * math.pi * f) for f in HERTZ]
FACTS = {"error": "0.001", "slope": 1, "head": "0.1", "tail": "0.02", "unstable_poles": 0, "controller": "0.01"}


def rows(pattern):
    parts = [
        {"f": f, "k": f / 1000, "w": 2 * math.pi * f, "re": h.real, "im": h.imag, "m": abs(h), "rad": cmath.phase(h)}
        | {
            "db": 20 * math.log10(abs(h)),
            "deg": math.degrees(cmath.phase(h)),
            "wrapped": math.degrees(cmath.phase(h)) % 360,
        }
        for f, h in zip(HERTZ, TRUE)
    ]
    return "".join(pattern.format(**part) + "\n" for part in parts)


PLAIN = "Frequency (Hz),Gain (dB),Phase (°)\n" + rows("{f},{db},{deg}")
FILES = {
    "plain.csv": (PLAIN, {}),
    "decimal-commas.csv": (PLAIN.replace(",", ";").replace(".", ","), {}),
    "quoted.csv": ('"Freq [kHz]","Mag [dB]","Phase [deg]"\n' + rows('"{k}","{db}","{wrapped}"').replace(".", ","), {}),
    "remarks.csv": (
        "Time,Frequency (Hz),Gain (dB),Phase (deg),Remarks\n"
        + rows("12:00,{f},{db},{deg},").replace(",\n", ",ok\n", 2),
        {},
    ),
    "spaces.txt": ("# w (rad/s)  Re  Im\n" + rows("  {w}  {re}  {im}"), {}),
    "units.tsv": ("Frequency\tMagnitude\tPhase\nHz\tdB\trad\n" + rows("{f}\t{db}\t{rad}") + "END\n", {}),
    "falling.csv": ("f/Hz,real,imag\n" + "".join(rows("{f},{re},{im}").splitlines(True)[::-1]), {}),
    "setup.csv": (
        "Range,-86dB,-46dB\nPoints,5\nFrequency (Hz),TR1: Gain (Real),TR1: Gain (Imag),TR1: Gain (dB)\n"
        + rows("{f},{re},{im},{db}"),
        {},
    ),
    "channels.csv": (
        "#Steps: 5\n\nFrequency (Hz),Channel 1 Magnitude (dB),Channel 2 Magnitude (dB),Channel 2 Phase (°)\n"
        + rows("{f},0.01,{db},{deg}"),
        {},
    ),
    "spice.txt": ("Freq.\tV(out)\nStep Information: R=1K\n" + rows("{f}\t({db}dB,{deg}°)"), {}),
    "cartesian.txt": ("Freq.\tV(out)\n" + rows("{f}\t{re},{im}"), {}),
    "bare.csv": (
        rows("{f},{m},{rad}"),
        {"columns": {"magnitude": 2, "phase": 3}, "frequency": "hz", "magnitude": "linear", "phase": "rad"},
    ),
    "one.s1p": ("! made up\n# kHz S MA R 50\n" + rows("{k} {m} {deg} ! a row"), {}),
    "two.s2p": ("# HZ S RI\n" + rows("{f} 0 0 {re} {im} 1 1 0 0") + "1 0.5 0.6 70 0.4\n", {"trace": "s21"}),
    "new.s2p": (
        "[Version] 2.0\n# Hz S DB\n[Two-Port Data Order] 12_21\n[Network Data]\n"
        + rows("{f} 0 0 0 0\n{db} {deg} 0 0")
        + "[End]\n",
        {"trace": "S21"},
    ),
}


def read(tmp_path, name, text, encoding="utf-8", **keys):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return stable_from_data({"file": tmp_path / name, **keys}, **FACTS).to_dict()["claim"]


@pytest.mark.parametrize("name", FILES)
def test_layouts(tmp_path, name):
    data = read(tmp_path, name, FILES[name][0], **FILES[name][1])["data"]
    assert [float(Fraction(w)) for w, *_ in data] == pytest.approx([2 * math.pi * f for f in HERTZ])
    assert [complex(Fraction(re), Fraction(im)) for _, re, im in data] == pytest.approx(TRUE)


@pytest.mark.parametrize(("encoding", "end"), [("latin-1", "\r\n"), ("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_a_resaving_changes_nothing(tmp_path, encoding, end):
    assert read(tmp_path, "a.csv", PLAIN.replace("\n", end), encoding) == read(tmp_path, "b.csv", PLAIN)


def test_conversion_widens_the_error_by_enough(tmp_path):
    claim = read(tmp_path, "a.csv", PLAIN)
    with mpmath.workdps(60):
        for line, row, error in zip(PLAIN.splitlines()[1:], claim["data"], claim["error"], strict=True):
            (f, db, deg), (w, re, im) = map(mpmath.mpf, line.split(",")), map(mpmath.mpf, row)
            miss = abs(10 ** (db / 20) * mpmath.expjpi(deg / 180) - mpmath.mpc(re, im)) + abs(2 * mpmath.pi * f - w)
            assert 0 < miss < mpmath.mpf(error) - mpmath.mpf("0.001") < 1e-12


def test_a_file_lies_beside_its_claim(tmp_path):
    (tmp_path / "sweep.csv").write_text(PLAIN, encoding="utf-8")
    lines = [f'{key} = "{value}"' for key, value in FACTS.items()]
    (tmp_path / "c.toml").write_text("\n".join(['claim = "stable-from-data"', 'data = {file = "sweep.csv"}', *lines]))
    assert certify(next(read_claims(tmp_path / "c.toml")))


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.csv", rows("{f},{db},{deg}"), "'columns'"),
        ("a.csv", PLAIN.replace(" (Hz)", ""), "key 'frequency'"),
        ("a.csv", PLAIN.replace(" (dB)", ""), "key 'magnitude'"),
        ("a.csv", PLAIN.replace(" (°)", ""), "key 'phase'"),
        ("a.csv", PLAIN.replace("(Hz)", "(mHz)"), "key 'frequency'"),
        ("a.csv", PLAIN.replace("0.25,", "oops,"), "line 4"),
        ("a.csv", PLAIN + "20,-42\n", "line 7"),
        ("a.csv", PLAIN.replace("0.01,", "NaN,"), "line 2"),
        ("a.csv", PLAIN.replace(")\n", ")\n0.001,NaN,NaN\n"), "line 2"),
        ("a.csv", PLAIN + "n/a,-42,-90\n", "line 7"),
        ("a.csv", PLAIN.replace("0.25,", "#DIV/0!,"), "line 4"),
        ("a.csv", "", "no rows"),
        ("a.s2p", FILES["two.s2p"][0], "'trace'"),
        ("a.s1p", "# Hz\n1 2\n", "3 numbers"),
    ],
)
def test_what_is_unclear_is_named(tmp_path, name, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, name, text)
