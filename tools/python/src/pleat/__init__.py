"""Pleat turns a written energy into a finite-element simulation. Its functions follow the ``pleat`` command."""

from ._errors import ConvergenceError, InputError, PleatError, PleatWarning, VerificationError
from ._models import Derivation, Verification, check_design, derive, export, verify
from ._results import DesignResult, FitResult, Mode, RunResult, Step, SweepResult, Table
from ._studies import design, fit, run, sweep

__all__ = [
    "ConvergenceError",
    "Derivation",
    "DesignResult",
    "FitResult",
    "InputError",
    "Mode",
    "PleatError",
    "PleatWarning",
    "RunResult",
    "Step",
    "SweepResult",
    "Table",
    "Verification",
    "VerificationError",
    "check_design",
    "derive",
    "design",
    "export",
    "fit",
    "run",
    "sweep",
    "verify",
]
