"""The bridges that hold up most permits, each with what would settle it."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

from sqlalchemy import Connection, case, func, select

from overload_engine import Policy, PreparedBridge, Reason, Remedy, Trip, Truck, remedies, screen
from overload_engine.bridges.location import is_interstate
from overload_service.database.tables import bridge_locations, bridges, referrals
from overload_service.inventory.prepared import PreparedBridges

_DAYS_COUNTED = 90
# Made up, to stand for the ordinary run of applications until an agency has its own.
ORDINARY_TRUCKS = (
    Truck((12_000, *[20_000] * 4), (17, 4.5, 36, 4.5)),
    Truck((12_000, *[20_000] * 5), (17, 4.5, 36, 4.5, 4.5)),
    Truck((12_000, *[20_000] * 6), (16, 4.5, 4.5, 38, 4.5, 4.5)),
    Truck((22_000,) * 5, (8, 5.5, 7, 5.5)),
)


@dataclass(frozen=True, kw_only=True)
class Bottleneck:
    id: str
    name: str
    highway: str | None
    mrm: float | None
    held_up: int
    """The permits that wait at it, and those of the last 90 days that it referred since it last changed."""
    waiting: int
    referred: int
    """All that it referred in the last 90 days."""
    ordinary_trucks_stopped: int
    """Of four made-up ordinary trucks."""
    reason: Reason
    """The commonest."""
    remedies: tuple[Remedy, ...]


@dataclass(frozen=True)
class WorkList:
    bridges: tuple[Bottleneck, ...]
    """First the one that holds up most permits, and last those that only the ordinary trucks found."""


@dataclass
class _Tally:
    reasons: Counter[Reason]
    held_up: int = 0
    waiting: int = 0
    referred: int = 0
    stopped: int = 0


def work_list(connection: Connection, prepared: PreparedBridges, policy: Policy, today: date, limit: int) -> WorkList:
    tallies = _from_permits(connection, today)
    tried = sorted((number for number in tallies if tallies[number].held_up), key=lambda n: -tallies[n].held_up)[:limit]
    if len(tried) < limit:
        tried = list({*tallies, *connection.scalars(select(bridge_locations.c.bridge_id))})
    current = prepared.current(connection, tried)
    _add_ordinary_trucks(tallies, list(current.values()), policy, today)

    def rank(number: str) -> tuple[int, int, int, bool, str]:
        tally, locations = tallies[number], current[number].bridge.locations
        on_interstate = any(is_interstate(place.highway) for place in locations)
        return -tally.held_up, -tally.stopped, -tally.referred, not on_interstate, number

    listed = [number for number, tally in tallies.items() if number in current and (tally.held_up or tally.stopped)]
    return WorkList(
        tuple(_bottleneck(current[number], tallies[number], policy) for number in sorted(listed, key=rank)[:limit])
    )


def _from_permits(connection: Connection, today: date) -> dict[str, _Tally]:
    recent, waiting = referrals.c.day >= today - timedelta(days=_DAYS_COUNTED), referrals.c.waiting
    held_up = waiting | (referrals.c.revision == bridges.c.revision)
    counts = (func.sum(case((condition, 1), else_=0)) for condition in (held_up, waiting, recent))
    query = (
        select(referrals.c.bridge_id, referrals.c.reason, *counts)
        .join(bridges, bridges.c.id == referrals.c.bridge_id)
        .where(recent | waiting)
        .group_by(referrals.c.bridge_id, referrals.c.reason)
    )
    tallies: dict[str, _Tally] = {}
    for number, reason, held, waits, referred in connection.execute(query):
        tally = tallies.setdefault(number, _Tally(Counter()))
        tally.reasons[Reason(reason)] += held
        tally.held_up += held
        tally.waiting += waits
        tally.referred += referred
    return tallies


def _add_ordinary_trucks(tallies: dict[str, _Tally], route: list[PreparedBridge], policy: Policy, today: date) -> None:
    for truck in ORDINARY_TRUCKS if route else ():
        for result in screen(truck, route, policy, Trip(start_date=today, end_date=today)).bridges:
            if result.needs_review:
                tally = tallies.setdefault(result.id, _Tally(Counter()))
                tally.stopped += 1
                tally.reasons[result.reason] += 1


def _bottleneck(prepared: PreparedBridge, tally: _Tally, policy: Policy) -> Bottleneck:
    bridge, ((reason, _),) = prepared.bridge, tally.reasons.most_common(1)
    place = bridge.locations[0] if bridge.locations else None
    return Bottleneck(
        id=bridge.id,
        name=bridge.name,
        highway=place.highway if place else None,
        mrm=place.mrm if place else None,
        held_up=tally.held_up,
        waiting=tally.waiting,
        referred=tally.referred,
        ordinary_trucks_stopped=tally.stopped,
        reason=reason,
        remedies=remedies(prepared, reason, policy),
    )
