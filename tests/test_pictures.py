"""What the pictures draw is compared with values found another way. Few are rendered, which is the slow part."""

import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
from click.testing import CliRunner
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline
from matplotlib.text import Text
from scipy import signal

import exactctl
from exactctl import InputError, pictures, worker
from exactctl.cli import _commands
from exactctl.kinds import KINDS

PNG = b"\x89PNG"


def stored(area, name):
    lines = (Path(__file__).parent / "formats" / "1" / f"{area}.jsonl").read_text().splitlines()
    return exactctl.Result.from_json(next(line for line in lines if f'"name": "{name}"' in line))


def line(figure, label):
    (found,) = [x for axes in figure.axes for x in axes.lines if x.get_label().startswith(label)]
    return np.asarray(found.get_xdata(), float) + 1j * np.asarray(found.get_ydata(), float)


def words(figure):
    return " ".join(text.get_text().replace("\n", " ") for text in figure.findobj(Text))


def turns(curve):
    return np.diff(np.unwrap(np.angle(curve))).sum() / (2 * np.pi)


def command(*arguments):
    """All in this process, which saves starting a worker."""
    with patch.object(worker.Worker, "run", lambda _, job: list(worker._answers(job))[-1]):
        return CliRunner().invoke(_commands, list(map(str, arguments)), standalone_mode=False)


def test_the_table_is_whole_and_documented():
    manual = (Path(__file__).parents[1] / "docs" / "reports.md").read_text(encoding="utf-8")
    assert pictures.OF_KIND.keys() <= KINDS.keys()
    assert {name for names in pictures.OF_KIND.values() for name in names} == pictures.PICTURES.keys()
    assert [name for name in pictures.PICTURES if f"`{name}`" not in manual] == []


@pytest.mark.parametrize("key", ["families touch", "controllers simplex", "controllers line", "performance late"])
def test_a_stored_result_is_drawn_in_full(key):
    figure = (result := stored(*key.split())).plot()
    assert all(part.axes for part in figure.subfigs) and f"{result.name}: {result.verdict}" in words(figure)


def test_a_polytope_in_space_has_its_six_vectors():
    assert "v3−" in words(stored("families", "bulge").plot("solid"))


def test_an_even_polynomial_keeps_to_the_real_axis():
    assert not line(exactctl.stable("s^2 + 1").plot("mikhailov"), "p(").imag.any()


def test_roots_are_classed_where_floats_could_not_tell():
    figure = exactctl.stable("(s^2 - 1e-30 s + 1)(s^2 + 4)(s + 1)^20").plot("roots")
    assert np.allclose(line(figure, "20 in the open left"), -1) and "×20" in words(figure)
    assert np.allclose(abs(line(figure, "2 in the right")), 1) and np.allclose(abs(line(figure, "2 on the")), 2)
    assert "5e-31" in words(figure)
    assert np.allclose(line(stored("core", "complex").plot(), "1 on the"), -8j)
    assert line(exactctl.stable("s").plot("roots"), "1 on the") == 0


@pytest.mark.parametrize(
    ("polynomial", "expected"), [("(s+1)^9 (s^2 + 0.001s + 4)", 11 / 4), ("(s+1)^4 (s-2)", 3 / 4), ("z^2 (z-3)", 1)]
)
def test_the_mikhailov_curve_turns_as_the_roots_say(polynomial, expected):
    assert expected - 0.25 < turns(line(exactctl.stable(polynomial).plot("mikhailov"), "p(")) < expected + 1e-9


@pytest.mark.parametrize(("polynomial", "count"), [("s^3 + 2s^2 + 3s + 4", 3), ("z^2 - z + 0.5", 3), ("z^3 + 0.5", 4)])
def test_the_marked_zeros_alternate_and_lie_on_their_curves(polynomial, count):
    lines, marked = exactctl.stable(polynomial).plot("interlacing").axes[0].lines, []
    for side, (curve, zeros) in enumerate((lines[0:2], lines[3:5])):
        assert np.allclose(np.interp(zeros.get_xdata(), *curve.get_data()), 0, atol=1e-9)
        marked += [(w, side) for w in zeros.get_xdata()]
    assert [side for _, side in sorted(marked)] == [1, 0, 1, 0][:count]


@pytest.mark.parametrize(
    ("plant", "unstable"),
    [
        ("300(s+1)^2/(s^3 (s+10)^2)", 0),
        ("1/(s(s^2+1))", 0),
        ("3/(s-1)", 1),
        ("-(s+2)^2/(s+1)", 0),
        ("3z/((z-1)(z+1)(z-2))", 1),
    ],
)
def test_the_nyquist_contour_counts_the_closed_loop_poles(plant, unstable):
    result = exactctl.stable(plant, 1)
    upper = line(result.plot("nyquist"), "L for ω > 0")
    assert 2 * turns(upper + 1) == pytest.approx(unstable - result.values["outside"], abs=0.01)


def test_a_hidden_mode_is_pointed_out():
    assert "cancels in L" in words(exactctl.stable("(s-1)/((s-1)(s+2))", 3).plot("nyquist"))


def test_bode_shows_the_loop_gain_and_the_margins_in_the_units_of_the_result():
    review = exactctl.review("0.1(z+0.9)/((z-1)(z-0.7))", dt="0.1")
    figure = review.plot("bode")
    (w, gain), (_, phase) = (axes.lines[0].get_data() for axes in figure.axes)
    z = np.exp(0.1j * w)
    assert np.allclose(10 ** (gain / 20) * np.exp(1j * np.radians(phase)), 0.1 * (z + 0.9) / ((z - 1) * (z - 0.7)))
    assert np.diff(line(figure, "phase margin").imag) == pytest.approx(float(review["phase margin"].values["degrees"]))
    assert 10 ** (np.ptp(line(figure, "gain margin").imag) / 20) == pytest.approx(10 / 3)
    assert line(review.plot("nyquist"), "gain margin")[-1] == pytest.approx(-0.3)


@pytest.mark.parametrize("system", ["1/(s^2 + 2e-9 s + 1)", {"A": [[-1, 0], [0, -6]], "B": np.eye(2), "C": [[1, 2]]}])
def test_the_gain_reaches_the_norm(system):
    result = exactctl.hinf_norm(system)
    assert 10 ** (line(result.plot(), "the gain").imag.max() / 20) == pytest.approx(float(result.values["norm"]), 1e-3)


def test_responses_agree_with_scipy_at_repeated_poles():
    drawn = line(exactctl.step_response("(1-s)/((s+1)^3 (s^2+s+1))", overshoot=50).plot(), "the response")
    times, expected = signal.step(([-1, 1], np.polymul([1, 3, 3, 1], [1, 1, 1])), T=np.linspace(0, drawn.real[-1], 50))
    assert np.allclose(np.interp(times, drawn.real, drawn.imag), expected, atol=1e-3)
    drawn = line(exactctl.step_response("(z+2)/(z^2 (z-0.5)^2)").plot(), "the response")
    assert np.allclose(drawn.imag, signal.lfilter([0, 0, 0, 1, 2], [1, -1, 0.25], np.ones(len(drawn))))


def test_the_bounds_of_a_negative_step_response():
    figure = exactctl.step_response("-2/(s^2+s+1)", overshoot=10).plot()
    assert np.allclose(line(figure, "overshoot at most").imag, -2.2) and line(figure, "breaks").imag < -2.2


def test_slices_of_a_set_hold_the_right_points():
    result = exactctl.stabilizable("1/(s+1)^3", "PID", box={"kp": [0, 20], "ki": [0, 4], "kd": [0, 2]}, coverage=0.6)
    points = np.random.default_rng(0).uniform(0, [20, 4], (150, 2))
    truth = np.array([np.roots([1, 3, 3.7, 1 + kp, ki]).real.max() < 0 for kp, ki in points])
    for figure in (result.plot(slice={"kd": "0.7"}), exactctl.ControllerSet(result).slice(kd="0.7").plot()):
        outer, inner = (
            np.any([path.contains_points(points) for path in cells.get_paths()], axis=0)
            for cells in figure.axes[0].collections
        )
        assert inner.any() and not outer.all() and (inner <= truth).all() and (truth <= outer).all()
    assert [axes.get_title()[:5] for axes in result.plot().axes] == ["kd = "] * 4
    for bad, cause in (({"kd": 3}, "outside the box"), ({"k": 1}, "no parameter"), ([1, 1, 1], "left free")):
        with pytest.raises(InputError, match=f"slice: .*{cause}"):
            result.plot(slice=bad)


@pytest.mark.parametrize("values", [[2, 1.2, 0.8], [2, 1.2, 1.1], [1, 0.6, 0.4, 0.3], [1, 0.6, 0.4, 0.4]])
def test_the_data_lie_in_the_drawn_clam_just_when_the_claim_is_proved(values):
    result = exactctl.nonnegative_interpolant([1, 0.8, 0.6, 0.3][: len(values)], values, degree=8)
    axes = result.plot().axes[0]
    assert Outline(axes.patches[0].get_xy()).contains_point(axes.lines[-1].get_xydata()[0]) == bool(result)


@pytest.mark.parametrize("contains", ["z^4", "z^4 + 0.9z^3 + 0.5"])
def test_the_section_of_a_polytope_has_the_exact_gauge(contains):
    result = exactctl.reflection_polytope(["1/2", 0, 0, "1/5"], contains=contains)
    outline, reach = Outline(result.plot().axes[0].patches[-1].get_xy()), 1 / float(result.values["gauge"])
    assert outline.contains_points([(0.999 * reach, 1e-9), (1.001 * reach, 1e-9)]).tolist() == [True, False]


def test_names_stay_text_on_a_figure_of_ones_own():
    own = Figure()
    assert exactctl.stable("s + 1", name="$\\nosuch{$ <b>\x1b[2J").plot("roots", figure=own) is own
    own.draw_without_rendering()  # as mathtext, the name would not parse
    assert "$\\nosuch{$ <b>\\x1b[2J: proved" in words(own)


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (lambda: stored("core", "roots").plot(), "real-roots has no picture"),
        (lambda: stored("core", "mirror").plot("mikhailow"), "did you mean 'mikhailov'"),
        (lambda: stored("core", "complex").plot("mikhailov"), "needs a real polynomial"),
        (lambda: stored("core", "mirror").plot(slice={"k": 1}), "only a set"),
        (lambda: stored("core", "mirror").plot(figure=3), "expected a Figure"),
        (lambda: stored("controllers", "none").plot(), "not empty"),
        (lambda: exactctl.stable("s + 1e400").plot("roots"), "too large"),
        (lambda: exactctl.stable("z^300").plot(), "past the limit"),
        (lambda: exactctl.review("1/(s-2)").plot("step"), "no picture 'step'"),
    ],
)
def test_what_cannot_be_drawn_says_why(draw, cause):
    with pytest.raises(InputError, match=cause):
        draw()


def test_matplotlib_loads_only_to_draw_and_is_missed_in_clear_words(monkeypatch, tmp_path):
    code = "import exactctl.cli, sys; exactctl.stable('s')._repr_html_(); sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        exactctl.stable("s + 1").plot()
    done = command("stable", "s + 1", "--plot", tmp_path / "a.png")
    assert isinstance(done.exception, InputError) and "extra `plot`" in str(done.exception) and not done.output


def test_plot_on_the_command_line(tmp_path):
    target = tmp_path / "a.png"
    assert command("review", "1/(s-2)", "--plot", target, "--picture", "roots").return_value == 1
    assert (before := target.read_bytes()).startswith(PNG)
    for arguments, cause in (
        (["real-roots", "x", "--plot", target], "has no picture"),
        (["stable", "s + 1e400", "--picture", "roots", "--plot", target], "too large"),
        (["stable", "s", "--plot", tmp_path / "claims.toml"], "must end in"),
        (["stable", "s", "--plot", tmp_path / "no" / "a.png"], "folder does not exist"),
        (["stable", "s", "--picture", "roots"], "need --plot"),
    ):
        assert cause in str(command(*arguments).exception)
    assert list(tmp_path.iterdir()) == [target] and target.read_bytes() == before


def test_certify_numbers_its_pictures_and_passes_over_a_claim_with_none(tmp_path):
    claims = tmp_path / "a.jsonl"
    claims.write_text('{"claim": "real-roots", "polynomial": "x"}\n{"claim": "stable", "polynomial": "s + 1"}\n')
    done = command("certify", claims, "--plot", tmp_path / "a.svg", "--picture", "roots")
    assert done.return_value == 0 and "real-roots has no picture" in done.stderr
    assert [path.name for path in tmp_path.glob("*.svg")] == ["a-2.svg"]
