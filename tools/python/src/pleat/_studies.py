"""Runs, sweeps, fits and designs."""

import csv
import os
import tempfile
import warnings
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral
from pathlib import Path
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _toml
from ._errors import ConvergenceError, InputError, PleatWarning, expect
from ._jvm import call, is_a, java, java_list, java_names, java_path, message_of
from ._results import DesignResult, FitResult, Result, RunResult, SweepResult

File = str | os.PathLike[str]
Case = File | Mapping[str, Any]
Settings = Mapping[str, Any] | None
Progress = Callable[[str], object] | None
R = TypeVar("R", bound=Result)


def run(
    case: Case,
    settings: Settings = None,
    *,
    out: File | None = None,
    resume: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> RunResult:
    """Solves a case, along its path if it has one.

    Args:
        case: A case file, or a dict with the same entries, whose files lie relative to the working directory.
        settings: Replaces entries by their dotted keys, as in ``{"parameters.d3": 0.2}``.
        out: A folder into which the results are also written.
        resume: Goes on from the last checkpoint in ``out``.
        threads: By default all cores. The results do not depend on it.
        progress: Gets each line of progress. ``print`` will do.
    """
    return _finish(RunResult, lambda: _study(case, settings, out, threads, progress).withResume(_flag(resume)).run())


def sweep(
    case: Case,
    vary: Mapping[str, ArrayLike],
    settings: Settings = None,
    *,
    sample: int | None = None,
    seed: int = 1,
    out: File | None = None,
    resume: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> SweepResult:
    """Solves a case for many values of its parameters. The other arguments are those of ``run``.

    Args:
        vary: The values of each parameter, or ``"from:to:count"``. In a sample, its two ends.
        sample: So many designs that fill the ranges evenly, in place of the grid of all combinations.
        seed: Chooses the sample.
    """
    expect("sample", sample, Integral | None, "a whole number")
    expect("seed", seed, Integral, "a whole number")
    if not vary:
        raise InputError("`vary` needs at least one parameter")
    expect("vary", vary, Mapping, "a dict")
    axes = [_axis(name, values, "," if sample is None else ":") for name, values in vary.items()]

    def work() -> Any:
        plans = java("org.pleat.study.plan.Sweep")
        plan = plans.grid(java_list(axes)) if sample is None else plans.sample(java_list(axes), sample, seed)
        return _study(case, settings, out, threads, progress).withResume(_flag(resume)).sweep(plan)

    result = _finish(SweepResult, work)
    if result.failures:
        warnings.warn(f"{result.failures} of the designs failed: see the column 'status'", PleatWarning, stacklevel=2)
    return result


def fit(
    case: Case,
    data: File | Mapping[str, ArrayLike],
    free: str | Iterable[str],
    settings: Settings = None,
    *,
    signed: str | Iterable[str] = (),
    decimal: Literal["auto", "point", "comma"] = "auto",
    out: File | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> FitResult:
    """Fits parameters to measured curves. The other arguments are those of ``run``.

    Args:
        data: A data file, or an array for the path's parameter and for each measure. NaN is no measurement.
        free: The parameters to fit, which start at the case's values. Those that start positive stay so.
        signed: Free parameters that may change their sign.
        decimal: The data file's decimal mark, where that leaves it open.
    """
    if decimal not in ("auto", "point", "comma"):
        raise InputError(f"`decimal` is 'auto', 'point' or 'comma', not {decimal!r}")
    expect("data", data, str | os.PathLike | Mapping, "a file or a dict of arrays")
    with tempfile.TemporaryDirectory() as folder:
        file = data if isinstance(data, str | os.PathLike) else _write(data, Path(folder, "data.csv"))

        def work() -> Any:
            mark = java("org.pleat.study.plan.Fit$Decimal").valueOf(decimal.upper() if file is data else "POINT")
            plan = java("org.pleat.study.plan.Fit")(java_path(file), java_names(free), java_names(signed), mark)
            return _study(case, settings, out, threads, progress).fit(plan)

        result = _finish(FitResult, work)
    if isinstance(data, Mapping) and len(result.data) < len(data):
        message = f"of the data's columns {', '.join(data)}, the case has only {', '.join(result.data)}"
        warnings.warn(message, PleatWarning, stacklevel=2)
    return result


def design(
    case: Case,
    settings: Settings = None,
    *,
    out: File | None = None,
    resume: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> DesignResult:
    """Optimises what the case's ``design`` sets free, and runs the best design. The arguments are those of ``run``."""
    return _finish(
        DesignResult, lambda: _study(case, settings, out, threads, progress).withResume(_flag(resume)).design()
    )


def _study(case: Case, settings: Settings, out: File | None, threads: int | None, progress: Progress) -> Any:
    expect("case", case, str | os.PathLike | Mapping, "a file or a dict")
    expect("settings", settings, Mapping | None, 'a dict, such as {"parameters.k": 3}')
    expect("threads", threads, Integral | None, "a whole number")
    cases = java("org.pleat.study.Case")
    written = (
        cases.of("case", _toml.document(case), java_path("."))
        if isinstance(case, Mapping)
        else cases.read(java_path(case))
    )
    for name, value in (settings or {}).items():
        written = written.set(_toml.entry(name, value))
    study = java("org.pleat.study.Study").of(written)
    study = study if out is None else study.withOut(java_path(out))
    study = study if threads is None else study.withThreads(threads)
    return study if progress is None else study.withListener(lambda seconds, message: progress(str(message)))


def _finish(kind: Callable[[Any], R], work: Callable[[], Any]) -> R:
    try:
        result = kind(call(work))
    except Exception as error:
        if not is_a(error, "UnsolvedException"):
            raise
        unsolved: Any = error
        reached = unsolved.reached()
        raise ConvergenceError(message_of(error), kind(reached.get()) if reached.isPresent() else None) from None
    for warning in result.warnings:
        warnings.warn(warning, PleatWarning, stacklevel=3)
    return result


def _flag(resume: bool) -> bool:
    expect("resume", resume, bool | np.bool_, "True or False")
    return bool(resume)


def _axis(name: str, values: ArrayLike, mark: str) -> str:
    if isinstance(values, str):
        return f"{name}={values}"
    numbers = _numbers(name, values)
    if not np.isfinite(numbers).all():
        raise InputError(f"the values of '{name}' must be finite, and none may be masked")
    return f"{name}={mark.join(map(repr, numbers))}"


def _numbers(name: str, values: ArrayLike) -> list[float]:
    try:
        array = np.atleast_1d(np.ma.filled(np.ma.asarray(values, dtype=float), np.nan))
    except (TypeError, ValueError):
        array = np.zeros(0)
    if array.ndim != 1 or array.size == 0:
        raise InputError(f"'{name}' needs a list of numbers, not {values!r}")
    return [float(value) for value in array]


def _write(data: Mapping[str, ArrayLike], file: Path) -> Path:
    columns = {name: _numbers(name, values) for name, values in data.items()}
    if len({len(values) for values in columns.values()}) != 1:
        raise InputError(
            "the data's columns differ in length: " + ", ".join(f"{n} has {len(v)}" for n, v in columns.items())
        )
    for name, values in columns.items():
        if np.isinf(values).any():
            raise InputError(f"the data's column '{name}' is infinite at index {np.argmax(np.isinf(values))}")
    with file.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(columns)
        writer.writerows(
            ["" if np.isnan(value) else value for value in row] for row in zip(*columns.values(), strict=True)
        )
    return file
