import pytest

from exactctl import InputError, certify, read_claims

TEXTS = {
    ".toml": 'Claim = "STABLE"\nname = "régulateur"\nPolynomial = [1, 0.1, 0.1, 0.01]\n',
    ".json": '{\n "claim": "stable", "name": "régulateur",\n "polynomial": [1, 0.1, 1e-1, 0.01]\n}\n',
    ".jsonl": '\n{"claim": "stable", "name": "régulateur", "polynomial": [1, 0.1, 0.1, 0.01]}\n\n',
}


def results(folder, text, suffix=".toml", encoding="utf-8"):
    path = folder / f"claims{suffix}"
    path.write_bytes(text.encode(encoding))
    return [certify(claim) for claim in read_claims(path)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("suffix", TEXTS)
def test_encodings_and_line_ends(tmp_path, suffix, newline, encoding):
    for named in (suffix, suffix.upper(), ".txt"):
        [result] = results(tmp_path, TEXTS[suffix].replace("\n", newline), named, encoding)
        assert (result.name, result.values["boundary"]) == ("régulateur", 2)


def test_no_break_spaces_from_a_web_page(tmp_path):
    assert results(tmp_path, 'claim\xa0=\xa0"stable"\npolynomial = "s\xa0+ 1"')[0]


def test_defaults_fill_in_what_each_kind_has(tmp_path):
    text = """claim = "stable"
    plant = "1/(s+1)^3"
    controller = 8
    claims = [{}, {controller = 7}, {polynomial = "s + 1"}, {claim = "Real Roots", polynomial = "x", count = 2}]"""
    assert [bool(result) for result in results(tmp_path, text)] == [False, True, True, False]


@pytest.mark.parametrize(
    "text", ['claim = "stable"\npolynomial = [1, {}]', '{{"claim": "stable", "polynomial": [1, {}]}}']
)
def test_integers_longer_than_python_reads_by_default(tmp_path, text):
    assert results(tmp_path, text.format("7" * 9000), "")[0].to_dict()["claim"]["polynomial"][1] == "7" * 9000


@pytest.mark.parametrize(
    ("text", "suffix", "words"),
    [
        ("", ".toml", "empty"),
        ("# only a remark", ".toml", "empty"),
        ("claims = []", ".toml", "no claim"),
        ("\nclaim = stable", ".toml", "line 2.*in quotes"),
        ("claim = “stable”", ".toml", "straight quotes"),
        ('claim = "stabel"', ".toml", "did you mean 'stable'"),
        ('cliam = "stable"', ".toml", "did you mean 'claim'"),
        ('deacy = 1\nclaims = [{claim = "stable", polynomial = "s"}]', ".toml", "did you mean 'decay'"),
        ('claim = "stable"\nCLAIM = "stable"', ".toml", "twice"),
        ('{"claim": "stable", "claim": "stable"}', ".json", "twice"),
        ('{"claim": "stable", "polynomial": [NaN]}', ".json", "finite"),
        ('{\n"claim": }', ".json", "line 2, column 10"),
        ("[1]", ".json", r"claims\[0\]|table"),
        ("[" * 100_000, ".json", "nested deeper"),
        ("a = " + "[" * 200 + "]" * 200, ".toml", "nested deeper"),
    ],
    ids=lambda text: text[:14],
)
def test_bad_files(tmp_path, text, suffix, words):
    with pytest.raises(InputError, match=words):
        results(tmp_path, text, suffix)


def test_a_file_past_the_size_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("exactctl.checker.limits.CLAIM_BYTES", 50)
    with pytest.raises(InputError, match="limit"):
        results(tmp_path, TEXTS[".toml"])
