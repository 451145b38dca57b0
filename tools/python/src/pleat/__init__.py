"""Pleat turns a written energy into a finite-element simulation. Its functions follow the ``pleat`` command."""

from ._errors import ConvergenceError, InputError, PleatError, PleatWarning, VerificationError
from ._models import Derivation, Verification, derive, verify
from ._results import FitResult, RunResult, Step, SweepResult, Table
from ._studies import fit, run, sweep

__all__ = [
    "ConvergenceError",
    "Derivation",
    "FitResult",
    "InputError",
    "PleatError",
    "PleatWarning",
    "RunResult",
    "Step",
    "SweepResult",
    "Table",
    "Verification",
    "VerificationError",
    "derive",
    "fit",
    "run",
    "sweep",
    "verify",
]
