import pytest

import exactctl.testing  # noqa: F401 - pytester forgets what a run imports, and NumPy cannot be loaded twice

pytest_plugins = ["pytester"]

CLAIMS = """
claim = "stable"
claims = [
  { name = "good", polynomial = "s + 1" },
  { name = "good", polynomial = "s + 2" },
  { polynomial = "s^2 + 1" },
  { name = "a::b[1]\\u001b", polynomial = "s +" },
]
"""
PLUGIN = ("-p", "exactctl.pytest_plugin")


@pytest.fixture(autouse=True)
def without_entry_points(monkeypatch):
    """So that -p loads the plugin once, whether it is installed or not."""
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")


def test_each_claim_is_a_test(pytester):
    pytester.makefile(".claims.toml", test_design=CLAIMS)
    done = pytester.runpytest(*PLUGIN)
    done.assert_outcomes(passed=2, failed=2)
    done.stdout.fnmatch_lines(["*refuted: not stable*", 'claim, for*"1", "0", "1"*', "*claims?3?: polynomial: *early"])
    assert "\x1b" not in done.stdout.str()


def test_each_id_selects_its_claim(pytester):
    pytester.makefile(".claims.toml", test_design=CLAIMS)
    ids = [item.nodeid for item in pytester.inline_genitems(*PLUGIN)[0]]
    assert len(set(ids)) == 4
    assert [item.nodeid for item in pytester.inline_genitems(*PLUGIN, ids[1], ids[3])[0]] == [ids[1], ids[3]]


def test_which_files_are_collected(pytester):
    pytester.makefile(".jsonl", claims='{"claim": "stable", "polynomial": [1, 1]}')
    pytester.runpytest(*PLUGIN).assert_outcomes()
    pytester.runpytest(*PLUGIN, "claims.jsonl").assert_outcomes(passed=1)
    pytester.runpytest(*PLUGIN, "-o", "exactctl_files=*.jsonl").assert_outcomes(passed=1)


def test_a_broken_or_empty_file_fails(pytester):
    pytester.makefile(".claims.toml", test_broken="claim = ", test_empty="")
    pytester.runpytest(*PLUGIN).assert_outcomes(failed=2)


def test_it_costs_nothing_when_unused(pytester):
    pytester.makefile(".json", claims="{}")
    pytester.makepyfile(
        """
        import sys

        def test_imports():
            loaded = {name for name in sys.modules if name.startswith(("exactctl.", "flint", "numpy"))}
            assert loaded == {"exactctl.pytest_plugin"}
        """
    )
    pytester.runpytest_subprocess(*PLUGIN).assert_outcomes(passed=1)
