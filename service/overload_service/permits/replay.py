"""Works a stored screening out again, from the revisions and the policy that it recorded."""

from dataclasses import dataclass, fields

from sqlalchemy import Connection

from overload_engine import (
    BridgeResult,
    GageAnalysis,
    GageUse,
    Policy,
    PreparedBridge,
    __version__,
    analyse_gage,
    check_overhead,
    screen,
    structure_number,
)
from overload_engine.screening.calculation import Calculation, calculation
from overload_service.errors import NotFoundError
from overload_service.inventory import store
from overload_service.limits import check_gage_analyses
from overload_service.permits.policies import recorded_policy
from overload_service.permits.requests import Screening


@dataclass(frozen=True)
class Difference:
    bridge: str
    field: str
    stored: str
    replayed: str


@dataclass(frozen=True)
class Replay:
    screening_id: str
    identical: bool
    """Whether every verdict, rating factor and term is the same. Wording is not compared."""
    stored_engine_version: str
    engine_version: str
    differences: tuple[Difference, ...]


_COMPARED = [
    field.name
    for field in fields(BridgeResult)
    if field.name not in ("message", "warnings", "doubts", "highway", "mrm")
]


def replay(connection: Connection, screening: Screening) -> Replay:
    policy = recorded_policy(connection, screening.policy_digest).policy
    bridges = [store.load(connection, each.id, each.revision) for each in screening.bridges]
    results = screen(screening.request.vehicle, bridges, policy, screening.trip).bridges if bridges else ()
    differences = tuple(
        Difference(stored.id, name, str(getattr(stored, name)), str(getattr(again, name)))
        for stored, again in zip(screening.bridges, results, strict=True)
        for name in _COMPARED
        if getattr(stored, name) != getattr(again, name)
    )
    for stored in screening.overhead:
        again = check_overhead(screening.request.vehicle, store.load(connection, stored.id, stored.revision), policy)
        differences += tuple(
            Difference(stored.id, f"overhead.{name}", str(getattr(stored, name)), str(getattr(again, name)))
            for name in ("verdict", "clearance_ft")
            if getattr(stored, name) != getattr(again, name)
        )
    return Replay(screening.id, not differences, screening.engine_version, __version__, differences)


def calculation_of(connection: Connection, screening: Screening, number: str) -> Calculation:
    """The workings of one bridge, from the revision and policy that the screening recorded."""
    result, bridge, policy = _as_screened(connection, screening, number)
    if result.controlling is None or result.gage is GageUse.USED:
        raise NotFoundError(f"This screening has no line-girder calculation for bridge {result.id}.")
    return calculation(screening.vehicle, bridge, result, policy, screening.trip)


def gage_of(connection: Connection, screening: Screening, number: str) -> GageAnalysis:
    """A gage analysis of the same."""
    _, bridge, policy = _as_screened(connection, screening, number)
    check_gage_analyses([bridge.bridge], screening.request.vehicle)
    return analyse_gage(screening.request.vehicle, bridge, policy, screening.trip)


def result_at(screening: Screening, number: str) -> BridgeResult:
    """As a review sees it."""
    result = next((each for each in screening.structures if each.id == structure_number(number)), None)
    if result is None:
        raise NotFoundError(f"This screening has no bridge {number}.")
    return result


def _as_screened(
    connection: Connection, screening: Screening, number: str
) -> tuple[BridgeResult, PreparedBridge, Policy]:
    result = result_at(screening, number)
    result = next((each for each in screening.bridges if each.id == result.id), result)
    policy = recorded_policy(connection, screening.policy_digest).policy
    return result, PreparedBridge(store.load(connection, result.id, result.revision)), policy
