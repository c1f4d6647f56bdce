"""Rates one bridge, a route, or the inventory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from sqlalchemy import select

from overload_engine import (
    Basis,
    Disagreement,
    Fault,
    InputError,
    LoadRating,
    Policy,
    Sign,
    Status,
    combined_sign,
    load_rating,
)
from overload_service.database.connection import Database, batches
from overload_service.database.tables import bridges
from overload_service.inventory import store
from overload_service.inventory.stored import StoredBridge
from overload_service.limits import check_ratings
from overload_service.permits.borrowed_rules import policy_warning, recorded_state
from overload_service.permits.journeys import Journeys
from overload_service.roads.routes import Route

MOST_RATED_FOR_A_PAGE = 200


@dataclass(frozen=True, kw_only=True)
class BridgePosting(Sign):
    """A load rating without its rows."""

    id: str
    name: str
    status: Status
    basis: Basis
    disagreement: Disagreement | None
    item_70: int | None

    @classmethod
    def of(cls, rating: LoadRating) -> "BridgePosting":
        return cls(**{name: getattr(rating, name) for name in cls.__dataclass_fields__})


@dataclass(frozen=True, kw_only=True)
class RoutePosting(Sign):
    """The one sign that serves every bridge of a route."""

    bridges: tuple[BridgePosting, ...]


@dataclass(frozen=True)
class DisagreementPage:
    items: tuple[BridgePosting, ...]
    rated: int
    """How many bridges were rated for this page."""
    next_cursor: str | None
    """Null on the last page. A page may be empty and yet not be the last."""


def rating_of(bridge: StoredBridge, policy: Policy, **options: bool | None) -> LoadRating:
    rating = load_rating(bridge, policy, **options)
    warnings = []
    if bridge.demonstration:
        warnings.append("This demonstration bridge is made up.")
    if borrowed_rules := policy_warning(policy, recorded_state([bridge])):
        warnings.append(borrowed_rules)
    return replace(rating, warnings=(*warnings, *rating.warnings))


def route_posting(
    database: Database, journeys: Journeys, route: Route, policy: Policy, reduce: bool | None
) -> RoutePosting:
    with database.reading() as connection:
        journey = journeys.of(connection, route, policy)
    crossed = {each.bridge.id: each.bridge for each in journey.bridges if isinstance(each.bridge, StoredBridge)}
    if not crossed:
        raise InputError(Fault("route", "There are no bridges on it."))
    check_ratings(crossed.values(), policy)
    ratings = [rating_of(bridge, policy, reduce=reduce) for bridge in crossed.values()]
    notes = [
        f"Bridge {each.id} is {each.status}, which this sign does not cover."
        for each in ratings
        if not {Status.OPEN: True, Status.POSTED_EMERGENCY_ONLY: each.emergency, Status.CLOSED: each.closed}.get(
            each.status, each.required
        )
    ]
    sign = combined_sign(ratings)
    sign = replace(sign, warnings=(*journey.itinerary.warnings, *notes, *sign.warnings))
    if notes:
        sign = replace(sign, complete=False, required=sign.required or None)
    return RoutePosting(**vars(sign), bridges=tuple(map(BridgePosting.of, ratings)))


def ratable_ids(database: Database, estimates: bool, after: str = "") -> Sequence[str]:
    """In order. Without `estimates`, only the bridges with checks or known ratings."""
    query = select(bridges.c.id).where(bridges.c.id > after, *[bridges.c.has_model][: not estimates])
    with database.reading() as connection:
        return connection.scalars(query.order_by(bridges.c.id)).all()


def each_rating(database: Database, ids: Sequence[str], policy: Policy, **options: bool | None) -> Iterator[LoadRating]:
    for batch in batches(ids, 50):
        with database.reading() as connection:
            found = store.load_current(connection, batch)
        yield from (rating_of(found[number], policy, **options) for number in batch)


def disagreements(
    database: Database, policy: Policy, estimates: bool, cursor: str | None, limit: int
) -> DisagreementPage:
    ids, rated = ratable_ids(database, estimates, cursor or ""), 0
    items: list[BridgePosting] = []
    for rating in islice(each_rating(database, ids, policy), MOST_RATED_FOR_A_PAGE):
        if rating.disagreement:
            items.append(BridgePosting.of(rating))
        rated += 1
        if len(items) == limit:
            break
    return DisagreementPage(tuple(items), rated, ids[rated - 1] if rated < len(ids) else None)
