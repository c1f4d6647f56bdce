"""Reads policy files. A file lists only what differs from the one that it `extends`."""

import tomllib
from collections.abc import Sequence
from functools import cache
from importlib import resources
from typing import Any

from overload_engine.policies.policy import Policy
from overload_engine.tables import from_table
from overload_engine.values import Fault, InputError

_COMMON = "aashto"  # what the states share; not a policy by itself


@cache
def _built_in_texts() -> dict[str, str]:
    files = sorted(resources.files(__package__).iterdir(), key=lambda file: file.name)
    return {file.name.removesuffix(".toml"): file.read_text("utf-8") for file in files if file.name.endswith(".toml")}


def read_policy(text: str) -> Policy:
    """A policy from the text of its TOML file."""
    return from_table(Policy, _table(text))


def _table(text: str) -> dict[str, Any]:
    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(Fault("", f"The policy is not valid TOML: {error}")) from None
    if (base := table.pop("extends", None)) is None:
        return table
    if not isinstance(base, str) or base not in _built_in_texts():
        raise InputError(Fault("extends", f"Expected one of {', '.join(_built_in_texts())}, not {base!r}."))
    return _merged(_inherited(_table(_built_in_texts()[base]), table), table)


def _inherited(base: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """A policy under a new name may be any state's, and a new list of counties may be too."""
    inherited = dict(base)
    if own.get("name", base.get("name")) != base.get("name"):
        inherited.pop("state", None)
    if "counties" in own:
        inherited.pop("counties_state", None)
    return inherited


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """Tables merge key by key; a list replaces the whole list."""
    nested = {key for key, value in changes.items() if isinstance(value, dict) and isinstance(base.get(key), dict)}
    return base | changes | {key: _merged(base[key], changes[key]) for key in nested}


@cache
def built_in_policies() -> tuple[Policy, ...]:
    return tuple(read_policy(text) for name, text in _built_in_texts().items() if name != _COMMON)


def load_policy(name: str, among: Sequence[Policy] | None = None) -> Policy:
    """The policy of that name, from the built-in ones unless others are given."""
    policies = built_in_policies() if among is None else among
    for policy in policies:
        if policy.name == name.lower():
            return policy
    known = ", ".join(policy.name for policy in policies)
    raise InputError(Fault("policy", f"There is no policy {name[:40]!r}. The policies are: {known}."))


def policy_of(given: Policy | str) -> Policy:
    return load_policy(given) if isinstance(given, str) else given


def extended_by(text: str) -> Policy:
    """What a valid policy file starts from. For `aashto` or nothing, that is the common rules with a plain crossing."""
    base = tomllib.loads(text).get("extends", _COMMON)
    if base != _COMMON:
        return load_policy(base)
    crossings = [{"lanes": "multi_lane", "impact": "full_impact"}]
    own = {"name": _COMMON, "title": "AASHTO", "source": "", "crossings": crossings}
    return from_table(Policy, _table(_built_in_texts()[_COMMON]) | own)
