"""Keeps reviews. Decisions are only ever added."""

import json
from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import Connection, insert, select, update

from overload_engine import BridgeResult, Restriction
from overload_service.database.tables import decisions, reviews, screenings
from overload_service.documents import dump, restore
from overload_service.permits.events import Event, EventType, publish
from overload_service.permits.requests import Screening
from overload_service.permits.store import PackedScreening, link_bridges, load, number_of
from overload_service.reviews.referrals import forget_referrals, record_referrals, update_waiting
from overload_service.reviews.review import Action, MadeDecision, Outcome, Review, in_order, review_of, with_decisions
from overload_service.reviews.standing import Standing


def load_review(connection: Connection, screening: Screening) -> Review:
    """A screening that was never queued has a review too, at version 0: its computed answer."""
    row = connection.execute(select(reviews).where(reviews.c.screening_id == screening.id)).first()
    query = select(decisions.c.document).where(decisions.c.screening_id == screening.id).order_by(decisions.c.position)
    history = [restore(MadeDecision, text) for text in connection.scalars(query)]
    replaced_by = connection.scalar(select(screenings.c.id).where(screenings.c.recheck_of == screening.id))
    return review_of(screening, row.version if row else 0, json.loads(row.awaited) if row else [], history, replaced_by)


def unqueued_review(screening: Screening) -> Review:
    """Of one that is known to have no stored review."""
    return review_of(screening, 0, [], [], None)


def review_version(connection: Connection, screening_id: str) -> int | None:
    version: int | None = connection.scalar(select(reviews.c.version).where(reviews.c.screening_id == screening_id))
    return version


def open_review(
    connection: Connection,
    screening: Screening,
    number: int,
    worsened: Sequence[str] = (),
    carried: Sequence[MadeDecision] = (),
) -> None:
    """Queue a screening. A re-check brings the decisions that still hold."""
    awaited = list(dict.fromkeys([*worsened, *(bridge.id for bridge in screening.structures if bridge.needs_review)]))
    review = review_of(screening, 1, awaited, carried, None)
    row = {"screening_id": screening.id, "version": 1, "outcome": review.outcome, "awaited": json.dumps(awaited)}
    connection.execute(insert(reviews), row | {"refusal": review.refusal})
    record_referrals(connection, screening, number, review)
    _add(connection, screening, carried, 0)
    opened = _event(EventType.REVIEW_OPENED, screening, screening.created_by, review.waiting_at, review.outcome)
    publish(connection, [opened])


def add_decisions(connection: Connection, permit: Screening, review: Review, made: Sequence[MadeDecision]) -> Review:
    """Needs a writing transaction, as do the next two."""
    after = with_decisions(permit, review, made)
    _set_outcome(connection, review, after.outcome, after.refusal)
    number = number_of(connection, permit.id)
    if review.refusal and not after.refusal:
        forget_referrals(connection, number)
        record_referrals(connection, permit, number, after)
    update_waiting(connection, number, after)
    _add(connection, permit, made, len(review.history))
    decided = tuple(decision.bridge for decision in made)
    publish(connection, [_event(EventType.REVIEW_DECIDED, permit, made[0].by, decided, after.outcome)])
    return after


def keep_standing(connection: Connection, permit: Screening, review: Review, standing: Standing) -> Review:
    """Record what has changed about a permit that still stands."""
    if standing.joined:
        link_bridges(connection, permit.id, standing.joined)
    if not standing.settled:
        return review
    earlier = _earlier_restrictions(connection, permit)
    settlements = [_settlement(result, standing.fresh, earlier.get(result.id, ())) for result in standing.settled]
    return add_decisions(connection, permit, review, settlements)


def _earlier_restrictions(connection: Connection, permit: Screening) -> dict[str, tuple[Restriction, ...]]:
    """By bridge, those that an engineer last set on a screening that this one replaces."""
    if permit.recheck_of is None:
        return {}
    replaced = load(connection, permit.recheck_of).read()
    made = (decision for decision in load_review(connection, replaced).history if not decision.automatic)
    return _earlier_restrictions(connection, replaced) | {decision.bridge: decision.restrictions for decision in made}


def _settlement(result: BridgeResult, fresh: Screening, earlier: tuple[Restriction, ...]) -> MadeDecision:
    restrictions = in_order((*result.restrictions, *earlier))
    return MadeDecision(
        bridge=result.id,
        action=Action.APPROVE_WITH_RESTRICTIONS if restrictions else Action.APPROVE,
        reason=f"A re-check found that it needs no engineer. {result.message}",
        restrictions=restrictions,
        by=fresh.created_by,
        at=fresh.created_at,
        automatic=True,
        approval_id=result.approval.id if result.approval else None,
        revision=result.revision,
        policy_digest=fresh.policy_digest,
    )


def replacement_for(permit: Screening, standing: Standing) -> PackedScreening:
    return PackedScreening(replace(standing.fresh, recheck_of=permit.id, in_review=True))


def supersede(
    connection: Connection, permit: Screening, review: Review, standing: Standing, packed: PackedScreening
) -> None:
    """Queue the fresh screening in the permit's place, with the decisions that still hold."""
    replacement, number = packed.screening, packed.save(connection)
    _set_outcome(connection, review, Outcome.SUPERSEDED, None)
    forget_referrals(connection, number_of(connection, permit.id))
    worsened = Event(
        type=EventType.PERMIT_WORSENED,
        by=replacement.created_by,
        bridges=tuple(standing.lapsed),
        screening_id=permit.id,
        reference=permit.reference,
        replaced_by=replacement.id,
        causes=tuple(standing.lapsed.values()),
    )
    publish(connection, [worsened])

    unchanged = {result.id for result in replacement.structures} - set(standing.lapsed)
    carried = [decision for decision in review.history if decision.bridge in unchanged and not decision.automatic]
    unsettled = unchanged - {result.id for result in standing.settled}
    still_awaited = [bridge for bridge in review.waiting_at if bridge in unsettled]
    open_review(connection, replacement, number, [*standing.lapsed, *still_awaited], carried)


def _set_outcome(connection: Connection, review: Review, outcome: Outcome, refusal: str | None) -> None:
    changes = {"outcome": outcome, "refusal": refusal, "version": review.version + 1}
    if review.version == 0:
        connection.execute(insert(reviews).values(screening_id=review.screening_id, awaited="[]", **changes))
    else:
        connection.execute(update(reviews).where(reviews.c.screening_id == review.screening_id).values(changes))


def _add(connection: Connection, screening: Screening, made: Sequence[MadeDecision], after: int) -> None:
    rows = [
        {"screening_id": screening.id, "position": position, "document": dump(decision)}
        for position, decision in enumerate(made, after)
    ]
    if rows:
        connection.execute(insert(decisions), rows)


def _event(kind: EventType, screening: Screening, by: str, bridges: tuple[str, ...], outcome: Outcome) -> Event:
    return Event(
        type=kind, by=by, bridges=bridges, screening_id=screening.id, reference=screening.reference, outcome=outcome
    )
