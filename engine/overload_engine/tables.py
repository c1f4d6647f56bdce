"""Builds the engine's dataclasses from the TOML tables that policies and rating vehicles are kept in."""

import dataclasses
import difflib
import enum
import types
from functools import cache
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from overload_engine.values import Fault, InputError

T = TypeVar("T")

_hints = cache(get_type_hints)
_WORDS = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}


def from_table(kind: type[T], table: object) -> T:
    """Build `kind` from parsed TOML. Unknown, missing and mistyped keys raise `InputError`."""
    return cast(T, _build(kind, table))


def _build(kind: Any, value: Any) -> Any:
    if isinstance(kind, types.UnionType):  # `X | None`: TOML has no null, so a value that is present is an X
        return _build(get_args(kind)[0], value)
    if get_origin(kind) is tuple:
        _expect(isinstance(value, list), "a list", value)
        return tuple(_build_each({str(i): (get_args(kind)[0], item) for i, item in enumerate(value)}).values())
    if dataclasses.is_dataclass(kind):
        return _build_dataclass(kind, value)
    if issubclass(kind, enum.Enum):
        choices = [member.value for member in kind]
        _expect(value in choices, "one of " + ", ".join(choices), value)
    else:
        _expect(type(value) is kind or (kind is float and type(value) is int), _WORDS[kind], value)
    return kind(value)


def _build_dataclass(kind: Any, table: Any) -> Any:
    _expect(isinstance(table, dict), "a table", table)
    fields = {field.name: field for field in dataclasses.fields(kind)}
    faults = [_unknown(key, list(fields)) for key in table if key not in fields]
    faults += [
        Fault(name, "This key is required.")
        for name, field in fields.items()
        if name not in table and field.default is dataclasses.MISSING
    ]
    hints = _hints(kind)
    return kind(**_build_each({key: (hints[key], table[key]) for key in table if key in fields}, *faults))


def _unknown(key: str, known: list[str]) -> Fault:
    if nearest := difflib.get_close_matches(key, known, n=1, cutoff=0.75):
        return Fault(key, f"Unknown key. Did you mean {nearest[0]}?")
    return Fault(key, "Unknown key.")


def _build_each(parts: dict[str, tuple[Any, Any]], *known: Fault) -> dict[str, Any]:
    built, faults = {}, list(known)
    for key, (kind, value) in parts.items():
        try:
            built[key] = _build(kind, value)
        except InputError as error:
            faults += [fault.under(key) for fault in error.faults]
    if faults:
        raise InputError(*faults)
    return built


def _expect(holds: bool, wanted: str, value: object) -> None:
    if not holds:
        raise InputError(Fault("", f"Expected {wanted}, not {value!r}."))
