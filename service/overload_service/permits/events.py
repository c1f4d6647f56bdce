"""The event feed. Events are written under a lock, so their numbers commit in order with no gaps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

from sqlalchemy import Connection, func, insert, select

from overload_service.database import locks
from overload_service.database.connection import batches, just_before_commit
from overload_service.database.tables import events, now
from overload_service.documents import dump, restore


class EventType(StrEnum):
    BRIDGE_CHANGED = "bridge_changed"
    REVIEW_OPENED = "review_opened"
    REVIEW_DECIDED = "review_decided"
    PERMIT_WORSENED = "permit_worsened"


@dataclass(frozen=True, kw_only=True)
class Event:
    cursor: int = 0
    type: EventType
    at: datetime | None = None
    by: str
    bridges: tuple[str, ...] = ()
    """The bridge that changed, or those that await a decision, were decided or got worse."""
    screening_id: str | None = None
    reference: str | None = None
    outcome: str | None = None
    """Of the review, after a decision."""
    replaced_by: str | None = None
    """The new screening of a permit that got worse."""
    causes: tuple[str, ...] = ()
    """Why it did, for each of `bridges`."""


@dataclass(frozen=True)
class EventPage:
    items: tuple[Event, ...]
    next_cursor: int
    """Pass as `after` next time, also when this page is empty."""


def publish(connection: Connection, new: Sequence[Event]) -> None:
    """They are written as the transaction's last step, so that the feed's lock is held only briefly."""
    just_before_commit(connection, _number_and_write, new)


def _number_and_write(connection: Connection, new: list[Event]) -> None:
    locks.take(connection, locks.Lock.FEED)
    last, moment = connection.scalar(select(func.max(events.c.number))) or 0, now()
    for batch in batches(list(enumerate(new, last + 1))):
        numbered = [replace(event, cursor=number, at=moment) for number, event in batch]
        rows = [{"number": each.cursor, "type": each.type, "document": dump(each, nulls=False)} for each in numbered]
        connection.execute(insert(events), rows)


def feed(connection: Connection, after: int, limit: int, types: Sequence[EventType] = ()) -> EventPage:
    query = select(events.c.document).where(events.c.number > after, events.c.type.in_(types or list(EventType)))
    items = tuple(restore(Event, text) for text in connection.scalars(query.order_by(events.c.number).limit(limit)))
    return EventPage(items, items[-1].cursor if items else after)


LAST_BRIDGE_CHANGE = select(func.max(events.c.number)).where(events.c.type == EventType.BRIDGE_CHANGED)
"""A number that rises whenever the inventory changes."""
