"""Writes Python values as the TOML of a case."""

import json
import os
import re
from collections.abc import Mapping
from typing import Any

from ._errors import InputError


def document(case: Mapping[str, Any]) -> str:
    return "".join(entry(name, item) + "\n" for name, item in case.items())


def entry(name: str, item: Any) -> str:
    """A dot in a name descends into a table, as in ``value.y[3]``."""
    if name == "model":
        item = [as_model(one) for one in item] if isinstance(item, list | tuple) else as_model(item)
    parts = (part.strip('"') for part in re.findall(r'"[^"]*"|[^.]+', name))
    key = ".".join(part if re.fullmatch(r"[A-Za-z0-9_-]+", part) else _string(part) for part in parts)
    return f"{key} = {_value(name, item)}"


def as_model(reference: Any) -> Any:
    """Pleat knows the text of an energy by its line break, which a single statement lacks."""
    is_statement = isinstance(reference, str) and " =" in reference and not reference.endswith(".energy")
    return reference + "\n" if is_statement else reference


def _value(name: str, item: Any) -> str:
    item = item.tolist() if hasattr(item, "tolist") else item
    if isinstance(item, bool):
        return "true" if item else "false"
    if isinstance(item, int | float):
        return repr(item)
    if isinstance(item, str | os.PathLike):
        return _string(os.fspath(item))
    if isinstance(item, Mapping):
        return "{ " + ", ".join(entry(str(key), one) for key, one in item.items()) + " }"
    if isinstance(item, list | tuple | range):
        return "[" + ", ".join(_value(name, one) for one in item) + "]"
    raise InputError(f"'{name}' is {item!r}, but a case holds numbers, text, lists and dicts, and no masked entry")


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
