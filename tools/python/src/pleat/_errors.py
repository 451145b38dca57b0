"""What goes wrong, with the messages of the ``pleat`` command."""

import reprlib
from typing import Any


class PleatError(Exception):
    """The base of Pleat's errors. ``result`` holds what was reached before it, or None."""

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class InputError(PleatError, ValueError):
    """A case, a model, a data file or an argument is wrong, or a problem is too large."""


class ConvergenceError(PleatError):
    """A run, a fit, or every design of a sweep has not converged."""


class VerificationError(PleatError):
    """A derivative, a check line or a kernel is wrong."""


class PleatWarning(UserWarning):
    """A result may not be the wanted answer, as where a state is unstable."""


def expect(argument: str, value: object, kinds: Any, wanted: str) -> None:
    if not isinstance(value, kinds):
        raise InputError(f"`{argument}` must be {wanted}, not {reprlib.repr(value)}")
