"""The record of which permits must be re-checked. It commits with the change that owes it, so a crash loses none."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from sqlalchemy import Connection, Select, String, case, cast, delete, exists, func, insert, literal, null, select
from sqlalchemy.dialects import postgresql, sqlite

from overload_service import clock
from overload_service.database import locks
from overload_service.database.connection import batches
from overload_service.database.tables import owed_rechecks, referrals, reviews, screening_bridges, screenings
from overload_service.reviews.review import DECLINED, Outcome

_MOST_BRIDGES_NAMED = 500  # a greater change is quicker to owe to every permit
_NO_ONE_BRIDGE = cast(null(), String)
_NUMBER = owed_rechecks.c.screening_number


@dataclass(frozen=True)
class OwedRecheck:
    """With as much of its permit as can be had without reading the answer."""

    number: int
    author: str
    """Of the change that owes it."""
    bridge_id: str | None
    """Where that one bridge is all that has changed."""
    request: str
    start_date: date
    end_date: date
    policy_digest: str
    review_version: int | None
    outcome: str | None


def _open(*columns: Any) -> Select[Any]:
    replacement = screenings.alias()
    has_ended = reviews.c.outcome.in_(DECLINED)
    return select(screenings.c.number, *columns).where(
        screenings.c.end_date >= clock.today(),
        screenings.c.exploratory.is_(False),
        ~exists().where(replacement.c.recheck_of == screenings.c.id),
        ~exists().where(reviews.c.screening_id == screenings.c.id, has_ended),
    )


def permits_over(connection: Connection, bridge: str) -> list[int]:
    """The open ones that cross it or pass under it."""
    return list(connection.scalars(_open().join(screening_bridges).where(screening_bridges.c.bridge_id == bridge)))


def refused_and_under_way(connection: Connection) -> list[int]:
    """The queued permits whose refusal may have been for a day of travel that has now passed."""
    is_refused = (reviews.c.outcome == Outcome.PENDING) & reviews.c.refusal.is_not(None)
    refused = screenings.c.id.in_(select(reviews.c.screening_id).where(is_refused))
    return list(connection.scalars(_open().where(refused, screenings.c.start_date < clock.today())))


def owe_all(connection: Connection, author: str) -> set[int]:
    """Returns the permits' numbers. It needs a writing transaction, and holds screenings up until that commits, so it
    comes last. The next four are alike."""
    return _owe(connection, _open(literal(author), _NO_ONE_BRIDGE))


def owe_by_location(connection: Connection, author: str) -> set[int]:
    return _owe(connection, _open(literal(author), _NO_ONE_BRIDGE).where(screenings.c.by_location))


def owe_over(connection: Connection, bridges: Sequence[str], author: str) -> set[int]:
    if not bridges:
        return set()
    if len(bridges) > _MOST_BRIDGES_NAMED:
        return owe_all(connection, author)
    the_only_one = case((func.count() == 1, func.min(screening_bridges.c.bridge_id)))
    crossing = _open(literal(author), the_only_one).select_from(screenings.join(screening_bridges))
    return _owe(connection, crossing.where(screening_bridges.c.bridge_id.in_(bridges)).group_by(screenings.c.number))


def owe_waiting_at(connection: Connection, bridges: Sequence[str], author: str) -> set[int]:
    waiting = (
        select(referrals.c.screening_number, literal(author), _NO_ONE_BRIDGE).where(referrals.c.waiting).distinct()
    )
    permits = (_owe(connection, waiting.where(referrals.c.bridge_id.in_(batch))) for batch in batches(bridges))
    return set().union(*permits)


def owe_these(connection: Connection, numbers: Sequence[int], author: str) -> None:
    for batch in batches(numbers):
        _owe(connection, _open(literal(author), _NO_ONE_BRIDGE).where(screenings.c.number.in_(batch)))


def _owe(connection: Connection, permits: Select[Any]) -> set[int]:
    locks.take(connection, locks.Lock.PERMITS)
    dialect: Any = postgresql if connection.dialect.name == "postgresql" else sqlite
    adding = dialect.insert(owed_rechecks).from_select(["screening_number", "author", "bridge_id"], permits)
    still_the_only_one = case((owed_rechecks.c.bridge_id == adding.excluded.bridge_id, owed_rechecks.c.bridge_id))
    merging = adding.on_conflict_do_update(index_elements=[_NUMBER], set_={"bridge_id": still_the_only_one})
    return set(connection.scalars(merging.returning(_NUMBER)).all())


def owe_one(connection: Connection, number: int, author: str) -> None:
    """In the transaction that stores that permit."""
    connection.execute(insert(owed_rechecks).values(screening_number=number, author=author))


def strike_off(connection: Connection, numbers: Sequence[int]) -> None:
    """Needs a writing transaction."""
    connection.execute(delete(owed_rechecks).where(_NUMBER.in_(numbers)))


def owed_among(connection: Connection, numbers: Sequence[int]) -> list[OwedRecheck]:
    permit = screenings.c["request", "start_date", "end_date", "policy_digest"]
    query = select(
        *owed_rechecks.c["screening_number", "author", "bridge_id"], *permit, *reviews.c["version", "outcome"]
    )
    query = query.select_from(owed_rechecks.join(screenings).outerjoin(reviews))
    return [OwedRecheck(*row) for row in connection.execute(query.where(_NUMBER.in_(numbers)).order_by(_NUMBER)).all()]


def all_owed(connection: Connection) -> list[int]:
    return list(connection.scalars(select(_NUMBER).order_by(_NUMBER)))


def owed_for(connection: Connection, screening_ids: Sequence[str]) -> dict[str, int]:
    """The numbers of those of the screenings that are owed a re-check."""
    query = select(screenings.c.id, screenings.c.number).join(owed_rechecks)
    rows = (
        row for batch in batches(screening_ids) for row in connection.execute(query.where(screenings.c.id.in_(batch)))
    )
    return {row.id: row.number for row in rows}
