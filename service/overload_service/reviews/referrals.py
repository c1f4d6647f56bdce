"""Keeps which bridges each permit waits at, and how each application first came out."""

from collections.abc import Sequence
from enum import StrEnum

from sqlalchemy import Connection, delete, insert, select, update

from overload_service import clock
from overload_service.database.connection import batches
from overload_service.database.tables import applications, referrals
from overload_service.permits.requests import Screening
from overload_service.reviews.review import Outcome, Review, refusal_of


class Disposition(StrEnum):
    ISSUED = "issued"
    """Without an engineer."""
    REFERRED = "referred"
    REFUSED = "refused"
    """By a bridge that no engineer could approve."""


def record_application(connection: Connection, permit: Screening, number: int) -> None:
    """Needs a writing transaction, as do the next three."""
    disposition = Disposition.REFERRED if permit.in_review else Disposition.ISSUED
    if refusal_of(permit):
        disposition = Disposition.REFUSED
    row = {"screening_number": number, "day": clock.local(permit.created_at).date(), "disposition": disposition}
    connection.execute(insert(applications), row)


def record_referrals(connection: Connection, permit: Screening, number: int, review: Review) -> None:
    """A permit that is refused anyway is held up by none of its bridges."""
    revisions = {bridge.id: bridge.revision for bridge in permit.structures}
    about = {"screening_number": number, "day": clock.local(permit.created_at).date(), "waiting": True}
    rows = [
        about | {"bridge_id": bridge.id, "revision": revisions[bridge.id], "reason": bridge.reason}
        for bridge in review.bridges
        if bridge.needs_decision
    ]
    if rows and review.refusal is None:
        connection.execute(insert(referrals), rows)


def update_waiting(connection: Connection, number: int, review: Review) -> None:
    of_permit = update(referrals).where(referrals.c.screening_number == number)
    connection.execute(of_permit.values(waiting=False))
    if review.outcome is Outcome.PENDING:
        for batch in batches(review.waiting_at):
            connection.execute(of_permit.where(referrals.c.bridge_id.in_(batch)).values(waiting=True))


def forget_referrals(connection: Connection, number: int) -> None:
    """For a permit that another has replaced, so that it is not counted twice."""
    connection.execute(delete(referrals).where(referrals.c.screening_number == number))


def waiting_at(connection: Connection, bridges: Sequence[str]) -> set[int]:
    query = select(referrals.c.screening_number).where(referrals.c.waiting)
    return {
        number
        for batch in batches(bridges)
        for number in connection.scalars(query.where(referrals.c.bridge_id.in_(batch)))
    }
