"""The log book and the review queue: lists of screenings."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from datetime import date, datetime, timedelta

from sqlalchemy import ColumnElement, Connection, case, func, select

from overload_engine import PermitType, Verdict, structure_number
from overload_service import clock
from overload_service.database.connection import batches
from overload_service.database.tables import referrals, reviews, screening_bridges, screenings
from overload_service.permits.exports import csv_text
from overload_service.permits.references import has_in_its_reference
from overload_service.reviews.review import Outcome

_REFUSED_COME_AFTER = 2**30  # more than any screening's number, and within a cursor's range


@dataclass(frozen=True)
class LogEntry:
    id: str
    created_at: datetime
    created_by: str
    reference: str | None
    verdict: Verdict
    """As computed."""
    outcome: Outcome | None
    """Of its review, if it has had one."""
    permit_type: PermitType
    start_date: date
    end_date: date
    gross_weight_lb: float
    bridge_count: int
    exploratory: bool
    recheck_of: str | None
    refusal: str | None = None
    """Why a queued permit is refused whatever is decided."""
    waiting_count: int | None = None
    """How many structures, crossed or overhead, await a decision. Null for a pending permit where they are not
    counted: one that is refused anyway, or whose re-check is not yet made."""


@dataclass(frozen=True)
class LogPage:
    items: tuple[LogEntry, ...]
    total: int
    """Of all pages."""
    next_cursor: int | None
    """Pass as `cursor` for the next page. Null on the last."""


@dataclass(frozen=True, kw_only=True)
class LogFilter:
    from_date: date | None = None
    to_date: date | None = None
    reference: str | None = None
    verdict: Verdict | None = None
    outcome: Outcome | None = None
    bridge: str | None = None
    exploratory: bool | None = None
    waiting_at: str | None = None
    """A bridge that awaits a decision."""

    def conditions(self) -> list[ColumnElement[bool]]:
        exact = [
            (screenings.c.verdict, self.verdict),
            (reviews.c.outcome, self.outcome),
            (screenings.c.exploratory, self.exploratory),
        ]
        conditions = [column == value for column, value in exact if value is not None]
        if self.from_date:  # days are the agency's, as they are for travel dates
            conditions.append(screenings.c.created_at >= _midnight(self.from_date))
        if self.to_date:
            conditions.append(screenings.c.created_at < _midnight(self.to_date, days_on=1))
        if self.reference:
            conditions.append(has_in_its_reference(self.reference))
        if self.bridge:
            crossing = screening_bridges.c.bridge_id == structure_number(self.bridge)
            conditions.append(screenings.c.number.in_(select(screening_bridges.c.screening_number).where(crossing)))
        if self.waiting_at:
            # Looked up by the table's key, for each permit. As an IN list, SQLite tries every pair of permits.
            referral = select(referrals.c.waiting).where(
                referrals.c.screening_number == screenings.c.number,
                referrals.c.bridge_id == structure_number(self.waiting_at),
            )
            conditions.append(referral.scalar_subquery().is_(True))
        return conditions


def _midnight(day: date, days_on: int = 0) -> datetime:
    return clock.midnight(min(max(day, date(2000, 1, 1)), date(2200, 1, 1)) + timedelta(days=days_on))


def search_log(
    connection: Connection, wanted: LogFilter, cursor: int | None, limit: int, as_queue: bool = False
) -> LogPage:
    """Newest first. A queue has the oldest first, and those that are refused anyway last."""
    joined, conditions = screenings.join(reviews, isouter=wanted.outcome is None), wanted.conditions()
    counted = screenings if wanted.outcome is None else joined
    total = connection.scalar(select(func.count()).select_from(counted).where(*conditions)) or 0
    number: ColumnElement[int] = screenings.c.number
    if as_queue:
        number = (number + case((reviews.c.refusal.is_(None), 0), else_=_REFUSED_COME_AFTER)).label("number")
    if cursor is not None:
        conditions.append(number > cursor if as_queue else number < cursor)
    names = [field.name for field in fields(LogEntry) if field.name != "waiting_count"]
    columns = [(reviews if name in reviews.c else screenings).c[name] for name in names]
    query = select(number, *columns).select_from(joined).where(*conditions)
    rows = connection.execute(query.order_by(number if as_queue else number.desc()).limit(limit + 1)).all()
    waiting = _waiting_counts(connection, [row.id for row in rows if row.outcome == Outcome.PENDING])
    items = tuple(
        LogEntry(
            **{k: v for k, v in row._asdict().items() if k != "number"}
            | _enums(row.verdict, row.outcome, row.permit_type),
            waiting_count=waiting.get(row.id) if row.outcome == Outcome.PENDING else 0,
        )
        for row in rows[:limit]
    )
    return LogPage(items, total, rows[limit - 1].number if len(rows) > limit else None)


def _waiting_counts(connection: Connection, screening_ids: Sequence[str]) -> dict[str, int]:
    """One that is refused anyway has no referrals, and is left out."""
    waiting = func.sum(case((referrals.c.waiting, 1), else_=0))  # as a filter, it could draw SQLite to the wrong index
    query = select(screenings.c.id, waiting).join(referrals).group_by(screenings.c.id)
    return {
        screening_id: count
        for batch in batches(screening_ids)
        for screening_id, count in connection.execute(query.where(screenings.c.id.in_(batch)))
    }


def _enums(verdict: str, outcome: str | None, permit_type: str) -> dict[str, object]:
    return {
        "verdict": Verdict(verdict),
        "outcome": outcome and Outcome(outcome),
        "permit_type": PermitType(permit_type),
    }


def log_csv(page_after: Callable[[int | None], LogPage]) -> Iterator[str]:
    """Every entry of a search, a page at a time."""
    yield csv_text([[field.name for field in fields(LogEntry)]])
    cursor = None
    while True:
        page = page_after(cursor)
        yield csv_text(map(astuple, page.items))
        if (cursor := page.next_cursor) is None:
            return
