"""Verifies and derives models."""

import os
from collections.abc import Iterable
from typing import Any, Literal

from . import _toml
from ._errors import InputError, VerificationError, expect
from ._jvm import call, java, java_list, java_names, java_path
from ._results import Page
from ._studies import File, Progress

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
        derivatives_by: Parameters by which the residual is differentiated too.
        time_limit: The seconds that one proof may take, before its line is checked numerically instead.
        progress: Gets each finding as it comes.
    """
    found = call(lambda: _verify(_study(model, quadrature, scheme, derivatives_by, time_limit), progress))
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
