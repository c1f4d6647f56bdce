"""Lets work be done with no lock, and be stored only if what it rested on still holds."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from sqlalchemy import Connection, String, cast, literal, select, union_all

from overload_service.database.connection import Database
from overload_service.database.tables import rules_in_force
from overload_service.permits.events import LAST_BRIDGE_CHANGE
from overload_service.roads.atlases import InventoryEdition
from overload_service.roads.store import LATEST_VERSION

Plan = TypeVar("Plan")
Result = TypeVar("Result")

TRIES_WITHOUT_A_LOCK = 3
WORKING_OUT_SECONDS = 60
"""How long a transaction may seem to stall where the work is done inside it."""
_BRIDGES, _ROADS = "(bridges)", "(roads)"
_EDITION = union_all(  # one statement, because every permit runs it twice
    select(rules_in_force.c.subject, rules_in_force.c.value),
    select(literal(_BRIDGES), cast(LAST_BRIDGE_CHANGE.scalar_subquery(), String)),
    select(literal(_ROADS), cast(LATEST_VERSION.scalar_subquery(), String)),
)


@dataclass(frozen=True)
class Edition:
    """All that an answer rests on. It differs once a bridge, the roads or the rules have changed."""

    inventory: InventoryEdition
    rules: dict[str, str]


def edition(connection: Connection) -> Edition:
    values = {subject: value for subject, value in connection.execute(_EDITION).all()}  # noqa: C416 (rows, not pairs)
    inventory = InventoryEdition(_number(values.pop(_BRIDGES)), _number(values.pop(_ROADS)))
    return Edition(inventory, rules=values)


def _number(text: str | None) -> int | None:
    return None if text is None else int(text)


def plan_then_commit(
    database: Database,
    plan: Callable[[Connection], Plan],
    commit: Callable[[Connection, Plan], Result],
    also_unchanged: Callable[[Connection], object] = lambda _: None,
) -> Result:
    """Work a change out while others write. If they keep getting in first, it is worked out under the lock."""
    took_seconds = 0.0
    for _ in range(TRIES_WITHOUT_A_LOCK):
        started = time.monotonic()
        with database.reading() as connection:
            seen, planned = (edition(connection), also_unchanged(connection)), plan(connection)
        took_seconds = time.monotonic() - started
        with database.writing() as connection:
            if (edition(connection), also_unchanged(connection)) == seen:
                return commit(connection, planned)
    with database.writing(stall_seconds=max(WORKING_OUT_SECONDS, 3 * took_seconds)) as connection:
        return commit(connection, plan(connection))
