import inspect
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import checked

import exactctl
from exactctl.api.general import Common
from exactctl.kinds import COMMON, KINDS

SLOW = "(z^2 + z/3 + 1/2)^2000"


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_each_kind_is_a_function_with_its_keys(kind):
    parameters = inspect.signature(getattr(exactctl, kind.name.replace("-", "_"))).parameters
    assert parameters.keys() - {"subject", "common"} == kind.keys.keys()


def test_the_common_keys_are_typed():
    assert Common.__annotations__.keys() == COMMON.keys() - {"claim"}


def test_every_public_name_loads_and_is_documented():
    assert all(getattr(exactctl, name).__doc__ for name in exactctl.__all__)


def test_importing_loads_no_arithmetic():
    code = "import exactctl, sys; assert not {'flint', 'numpy'} & sys.modules.keys()"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_time_out_is_unknown_and_no_truth_value():
    result = exactctl.stable(SLOW, timeout=0.05, name="slow")
    assert (result.verdict, result.name) == ("unknown", "slow")
    assert "timeout" in result.message
    assert not exactctl.check(result)
    with pytest.raises(exactctl.UndecidedError):
        bool(result)


def test_a_timeout_that_is_met_changes_nothing():
    claim = {"claim": "stable", "name": "a", "polynomial": [1, 0.1, "1e-9+2j"], "digits": 5}
    assert exactctl.certify(claim | {"timeout": 60}).to_dict() == exactctl.certify(claim).to_dict()


def test_the_claim_of_a_result_is_a_claim_and_results_pickle():
    result = exactctl.stable({"A": [[0.1]], "B": 1, "C": 1}, "1 + 1/s", decay="1/3", numbers="float32")
    again = pickle.loads(pickle.dumps(exactctl.certify(result.to_dict()["claim"])))
    assert checked(again).values == result.values


def test_threads_do_not_disturb_each_others_precision():
    claims = [f"(s + 1)^{n} (s^2 - 1e-{n} s + 1)" for n in range(5, 45)]
    with ThreadPoolExecutor(4) as pool:
        assert {checked(result).values["outside"] for result in pool.map(exactctl.stable, claims)} == {2}


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_each_kind_has_an_example_that_is_proved(kind):
    result = checked(exactctl.certify({"claim": kind.name} | kind.example))
    assert result
    assert str(result).startswith("proved: ")
