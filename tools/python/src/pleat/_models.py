"""Verifies and derives models."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal

from . import _studies, _toml
from ._errors import ConvergenceError, InputError, VerificationError, expect
from ._jvm import call, is_a, java, java_list, java_names, java_path, message_of
from ._results import Page
from ._studies import Case, File, Progress, Settings

Model = File | Iterable[File]
Scheme = Literal["incomplete", "symmetric"]


class Verification:
    """``findings`` has a line for each claim, and ``passed`` tells whether none failed."""

    def __init__(self, verification: Any) -> None:
        self.passed = bool(verification.passed())
        self.findings = [str(finding) for finding in verification.findings()]
        self.summary = str(verification.summary())

    def __repr__(self) -> str:
        return "\n".join([*self.findings, self.summary])


class Derivation(Page):
    """A model's stresses, weak form and tangent, as the documents ``html`` and ``latex``."""

    def __init__(self, appendix: Any) -> None:
        self.html = str(appendix.html())
        self.latex = str(appendix.latex())
        super().__init__(self.html)


def verify(
    model: Model,
    *,
    quadrature: int = 0,
    scheme: Scheme = "incomplete",
    derivatives_by: Iterable[str] = (),
    time_limit: float = 60,
    progress: Progress = None,
) -> Verification:
    """Proves a model's derivatives and check lines, and tests its kernels. If one fails, it raises VerificationError.

    Args:
        model: An energy file, a library name or the text of an energy, or a list of them, which are merged.
        quadrature: The degree that is integrated exactly. 0 means twice the highest degree of a field.
        scheme: The jump terms.
        derivatives_by: Parameters and data fields by which the residual is differentiated too.
        time_limit: The seconds that one proof may take, before its line is checked numerically instead.
        progress: Gets each finding as it comes.
    """
    found = call(lambda: _verify(_study(model, quadrature, scheme, derivatives_by, time_limit), progress))
    return _passed(found)


def check_design(
    case: Case, settings: Settings = None, *, threads: int | None = None, progress: Progress = None
) -> Verification:
    """Proves a design's measures and runs a Taylor test of its gradients. If one fails, it raises VerificationError."""
    try:
        found = call(
            lambda: _studies._study(case, settings, None, threads, None).checkDesign(
                lambda finding: progress and progress(str(finding))
            )
        )
    except Exception as error:
        if not is_a(error, "UnsolvedException"):
            raise
        raise ConvergenceError(message_of(error), None) from None
    return _passed(found)


def derive(
    model: Model,
    *,
    out: File | None = None,
    verify: bool = True,
    quadrature: int = 0,
    scheme: Scheme = "incomplete",
    time_limit: float = 60,
    progress: Progress = None,
) -> Derivation:
    """Derives a model. The other arguments are those of ``verify``.

    Args:
        out: A folder into which derivation.html and derivation.tex are also written.
        verify: Whether the documents hold the verification, which takes most of the time.
    """

    def work() -> Any:
        optional = java("java.util.Optional").ofNullable
        study = _study(model, quadrature, scheme, (), time_limit)
        folder = optional(None if out is None else java_path(out))
        return study.derive(folder, lambda: optional(_verify(study, progress) if verify else None))

    appendix = call(work)
    if verify:
        _passed(appendix.verification().get())
    return Derivation(appendix)


def export(
    model: Model,
    to: Literal["c", "ufcx", "umat", "calculix"],
    out: File,
    *,
    quadrature: int = 0,
    scheme: Scheme = "incomplete",
) -> list[Path]:
    """Writes kernels for another solver into the folder ``out``, and returns the files."""

    def work() -> Any:
        target = java("org.pleat.generator.export.Target").of(to)
        return _study(model, quadrature, scheme, (), 0).export(target, java_path(out))

    return [Path(str(file)) for file in call(work)]


def _study(model: Model, quadrature: int, scheme: Scheme, derivatives_by: Iterable[str], time_limit: float) -> Any:
    if scheme not in ("incomplete", "symmetric"):
        raise InputError(f"`scheme` is 'incomplete' or 'symmetric', not {scheme!r}")
    expect("quadrature", quadrature, int, "a whole number")
    references = [_reference(one) for one in ([model] if isinstance(model, str | os.PathLike) else model)]
    chosen = java("org.pleat.runtime.kernel.Scheme").valueOf(scheme.upper())
    options = java("org.pleat.generator.KernelOptions")(quadrature, chosen, java_names(derivatives_by))
    return java("org.pleat.study.ModelStudy").of(java_list(references), options).withTimeLimit(time_limit)


def _reference(model: File) -> str:
    text = str(_toml.as_model(os.fspath(model)))
    return text if "\n" in text or text.isidentifier() else os.path.abspath(text)


def _verify(study: Any, progress: Progress) -> Any:
    return study.verify(lambda finding: progress(str(finding)) if progress else None)


def _passed(found: Any) -> Verification:
    result = Verification(found)
    if not result.passed:
        raise VerificationError(
            "\n".join([*(line for line in result.findings if "FAILED" in line), result.summary]), result
        )
    return result
