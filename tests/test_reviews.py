import json

import numpy as np
import pytest
from support import checked, run

from exactctl import InputError, review, stable


def test_every_row_is_a_checked_result():
    found = review("1/(s+1)^3", "1 + 0.4/s")
    assert len(found) == 7
    assert all(checked(result) for result in found.values())
    assert str(found) + "\n" == run("review", "1/(s+1)^3", "1 + 0.4/s").stdout


def test_rows_that_do_not_fit_are_left_out():
    assert "delay margin" not in review("1/(z-1)", "1/2")
    assert list(review({"A": -np.eye(2), "B": np.eye(2), "C": [[1, 2], [0, 1]]})) == [
        "stability",
        "peak of S",
        "peak of T",
    ]


def test_an_unstable_loop_gets_no_figures():
    assert not review("1/(s+1)^3", 8)
    done = run("review", "1/(s+1)^3", 8, "--json")
    assert (done.returncode, json.loads(done.stdout)["name"]) == (1, "stability")


def test_fixed_point_rounds_the_controller_alone():
    loop = {"plant": "0.00001/(z - 0.99999)", "controller": {"b": ["0.1"], "a": [1, "-0.99999"]}}
    result = checked(stable(**loop, numbers="Q15"))
    assert result.to_dict()["claim"]["plant"]["den"] == ["1", "-99999/100000"]
    assert result.to_dict()["claim"]["controller"] == {"num": ["3277/32768", "0"], "den": ["1", "-1"]}
    assert "controller is rounded to Q15" in result.notes["numbers"]
    assert (
        stable(**loop, numbers="float64", controller_numbers="q1.14").to_dict()["claim"]["controller"]["num"][0]
        == "819/8192"
    )


def test_a_filter_that_fixed_point_makes_unstable():
    design = {"b": [1], "a": [1, "-1.998", "0.998001"]}
    assert stable(design)
    assert not stable(design, numbers="Q14")
    with pytest.raises(InputError, match=r"a\[1\]: .*too large for Q15"):
        stable(design, numbers="Q15")
