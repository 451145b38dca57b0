"""The installed package. A bar is pulled by a force f, so that u = f x / k."""

import csv
import re
import signal
import subprocess
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pytest

import pleat

matplotlib.use("Agg")

ROOT = Path(__file__).resolve().parents[3]
ENERGY = """
param k = 2
field u : P2
energy W = k / 2 * dot(grad(u), grad(u))
require u < 5
"""
BAR = {
    "model": ENERGY,
    "parameters": {"f": 0},
    "mesh": {"rectangle": (1, 1), "cells": np.array([2, 1])},
    "boundary": [{"on": "left", "value.u": 0}, {"on": "right", "traction": {"u": "f"}}],
    "path": {"parameter": "f", "values": np.array([1.0, 3.0])},
    "measures": {"tip": "maximum(u)"},
}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_run_gives_arrays_and_writes_nothing():
    result = pleat.run(BAR, {"parameters.k": np.float64(4)})

    last = result.steps[-1]
    assert result.path["tip"] == pytest.approx([0.25, 0.75])
    assert last.field("u") == pytest.approx(0.75 * last.nodes("u")[:, 0], abs=1e-12)
    assert list(Path().iterdir()) == []


def test_the_readmes_case_meets_its_reference():
    result = pleat.run(ROOT / "examples/miura-pinch.toml", out="pinch")

    with (ROOT / "tools/cli/src/test/resources/reference/pinch.csv").open() as file:
        reference = [row for row in csv.DictReader(file) if (row["pattern"], row["cells"]) == ("miura", "40")]
    assert result.path["force"] == pytest.approx([float(row["force"]) for row in reference], rel=1e-6)
    assert result.steps[-1].field("y").shape == result.steps[-1].nodes("y").shape == (12961, 2)
    assert Path("pinch/report.html").read_text(encoding="utf-8") == result.report


def test_a_sweep_keeps_a_failed_design_and_warns():
    with pytest.warns(pleat.PleatWarning, match="1 of the designs failed"):
        result = pleat.sweep(BAR, {"k": [0.5, 1, 2]})

    assert result.table["tip"] == pytest.approx([2, np.nan, 1, 3, 0.5, 1.5], nan_ok=True)
    assert result.table["status"][1].startswith("failed: ")
    assert result.plot().lines[0].get_ydata() == pytest.approx([np.nan, 3, 1.5], nan_ok=True)


def test_a_sample_fills_its_range():
    table = pleat.sweep(BAR, {"k": (1, 2)}, {"path.values": [1]}, sample=4).table

    assert np.sort(np.floor(4 * table["k"])).tolist() == [4, 5, 6, 7]
    assert table["tip"] == pytest.approx(1 / table["k"])


def test_a_fit_takes_arrays():
    result = pleat.fit(BAR, {"f": [1, 2, 3, 4], "tip": [0.2, 0.4, np.nan, 0.8]}, "k")

    assert result.values == {"k": pytest.approx(5)}
    assert result.plot().lines[0].get_ydata()[-1] == pytest.approx(0.8)


def test_a_masked_entry_is_no_measurement_and_an_unknown_column_is_named():
    data = {"f": [1, 2, 3, 4], "tip": np.ma.masked_greater([0.2, 0.4, 0.6, 9], 1), "tpi": [0, 0, 0, 0]}

    with pytest.warns(pleat.PleatWarning, match="the case has only f, tip"):
        assert pleat.fit(BAR, data, "k").values["k"] == pytest.approx(5)


@pytest.mark.parametrize("argument", [{"threads": "2"}, {"resume": "no"}, {"settings": ["parameters.k=3"]}])
def test_an_argument_of_the_wrong_type_is_named(argument):
    with pytest.raises(pleat.InputError, match=f"`{next(iter(argument))}` must be"):
        pleat.run(BAR, **argument)


def test_a_result_draws_itself():
    result = pleat.run(BAR)

    assert result.plot().get_ylabel() == "tip"
    assert result.steps[-1].plot("u").collections[0].get_array().max() == pytest.approx(1.5)
    assert re.match(r'<iframe srcdoc="&lt;!doctype html[^"]*" sandbox', result._repr_html_(), re.IGNORECASE)


def test_bad_input_has_pleats_message():
    with pytest.raises(pleat.InputError, match="(?s)`settings`.*did you mean 'k'"):
        pleat.run(BAR, {"parameters.K": 1})
    with pytest.raises(pleat.InputError, match="no such file"):
        pleat.run("absent.toml")


def test_no_convergence_carries_the_steps_before():
    with pytest.raises(pleat.ConvergenceError, match="'require u < 5'") as failure:
        pleat.run(BAR, {"path.values": [1, 20]})

    assert failure.value.result.path["tip"] == pytest.approx([0.5])


def test_a_model_is_verified_and_derived():
    assert any("proved" in line for line in pleat.verify(ENERGY).findings)
    assert pleat.derive(ENERGY, out="appendix", verify=False).latex == Path("appendix/derivation.tex").read_text(
        "utf-8"
    )
    with pytest.raises(pleat.VerificationError, match="FAILED.*wrong"):
        pleat.verify([ENERGY, "check wrong : k^2 == k"])


def test_a_material_is_exported_and_a_plane_model_refused():
    (file,) = pleat.export("neo_hooke", "umat", "abaqus")
    assert "subroutine umat(" in file.read_text()
    with pytest.raises(pleat.InputError, match="this model is plane"):
        pleat.export(ENERGY, "umat", "abaqus")


@pytest.mark.skipif(sys.platform == "win32", reason="a signal cannot be sent there")
def test_ctrl_c_stops_a_run_and_the_next_one_works():
    script = f"""
import pleat
case = {str(ROOT / "examples/miura-pinch.toml")!r}
endless = {{"path.values": {{"from": 0, "to": 0.5, "count": 50000}}}}
try:
    pleat.run(case, endless, progress=lambda line: print(line, flush=True))
except KeyboardInterrupt:
    print("stopped", len(pleat.run(case, {{"mesh.cells": [5, 5]}}).steps))
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as process:
        next(line for line in process.stdout if "converged" in line)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=120)[0].endswith("stopped 4\n")
    assert process.returncode == 0


def test_the_tutorial_prints_what_its_twin_does(capsys):
    page = (ROOT / "docs/python.md").read_text("utf-8")
    Path("pinch.toml").write_text(
        re.search(r"```toml\n(.*?)```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.S)[1]
    )

    exec("".join(re.findall(r"```python\n(.*?)```", page, re.S)), {})

    assert capsys.readouterr().out == "".join(re.findall(r"```text\n(.*?)```", page, re.S))


def test_modes_data_and_bounds_are_arrays():
    model = """
    data density : P1 = 4
    field w : P2
    energy stretch = dot(grad(w), grad(w)) / 2
    kinetic motion = density / 2 * rate(w)^2
    """
    case = {
        "model": model,
        "mesh": {"rectangle": [1, 1], "cells": [8, 8]},
        "boundary": [{"on": "boundary", "value.w": 0}],
    }
    drum = pleat.run(case, {"modes.count": 3})
    assert drum.modes["omega"] == pytest.approx(np.pi * np.sqrt([2, 5, 5]) / 2, rel=1e-3)
    first = drum.steps[0].modes[0]
    shape = np.sin(np.pi * first.nodes("w")).prod(axis=1)
    assert first.field("w") / first.field("w")[shape.argmax()] == pytest.approx(shape, abs=2e-3)
    assert (drum.steps[0].field("density") == 4).all()

    pressed = pleat.run(case, {"load.w": 1, "bounds.w.max": 0.03}).steps[0]
    assert ((pressed.active_bounds("w") == 1) == (pressed.field("w") == 0.03)).all()
    assert pressed.active_bounds("w").any()


def test_a_bar_is_designed_as_thick_as_its_force():
    case = {
        "model": "data t : P1 = 1\nparam a = 0\nfield u : P2\nenergy W = t / 2 * dot(grad(u), grad(u))",
        "mesh": {"rectangle": [1, 1], "cells": [4, 4]},
        "load.u": 1,
        "boundary": [{"on": "left", "value.u": 0}, {"on": "right", "traction.u": 1}],
        "design": {
            "minimise": "2 * W + (a - 2)^2",
            "subject_to": ["integral(t) <= 1"],
            "free": {"t": {"min": 0.1}, "a": {}},
        },
    }
    assert pleat.check_design(case).passed
    best = pleat.design(case)
    assert best.history["objective"][-1] == pytest.approx(2.25, rel=1e-5)
    assert best.fields["t"]["t"] == pytest.approx((2 - best.fields["t"]["x"]) / 1.5, rel=0.01)
    assert best.values["a"] == pytest.approx(2, abs=1e-3)
    assert (best.run.steps[0].field("t") == best.fields["t"]["t"]).all()
    assert best.plot().get_ylabel() == "objective"
