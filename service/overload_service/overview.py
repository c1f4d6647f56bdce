"""What an agency's inventory amounts to: what can be rated, what is in doubt, and where to start."""

from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import dataclass

from overload_engine import Basis, BridgeResult, Reason, Trip, screen
from overload_engine.policies.states import state_numbered
from overload_service import clock
from overload_service.inventory.store import all_numbers
from overload_service.office import Office
from overload_service.permits.borrowed_rules import policy_warning, stored_state
from overload_service.reviews.work_list import ORDINARY_TRUCKS, Bottleneck, work_list
from overload_service.roads.reports import HighwayReport, highway_report

_TOP_OF_THE_WORK_LIST = 5
_CULVERTS_REFERRED = "Culverts, which this policy sends to an engineer"
_WHY_NOT_RATED = {
    Reason.CULVERT_NOT_CHECKED: "Culverts that the policy passes without a check",
    Reason.POSTED: "Posted for load, so they carry no overloads",
    Reason.CLOSED: "Closed",
    Reason.NO_OVERLOADS: "Barred to overloads",
    Reason.POSTING_UNCONFIRMED: "May need a posting, which an engineer must settle",
    Reason.NEEDS_MODEL: "Of a kind that needs a model or an engineer's review",
    Reason.NO_RATING: "No rating on record that can be used",
    Reason.STALE_MODEL: "Changed since their model was made",
    Reason.MODEL_DOUBTFUL: "Their model disagrees with their record",
    Reason.RECORD_DOUBTFUL: "Their record is in doubt",
    Reason.ROADWAY_TOO_NARROW: "Narrower than an ordinary truck",
    Reason.WEIGHT_LIMIT: "Under a weight limit today",
    Reason.WIDTH_LIMIT: "Under a width limit today",
}


@dataclass(frozen=True)
class RatedBridges:
    """How many are rated on each basis."""

    model: int
    known_ratings: int
    inventory: int


@dataclass(frozen=True)
class NotRated:
    reason: Reason
    bridges: int
    meaning: str


@dataclass(frozen=True)
class DefaultPolicy:
    name: str
    title: str
    warning: str | None
    """Where it was written for another state than the stored bridges'."""


@dataclass(frozen=True, kw_only=True)
class Overview:
    """Under the default policy, for a single trip today."""

    bridges: int
    states: tuple[str, ...]
    """The one that the NBI records are from. Empty where there are none."""
    can_be_rated: int
    """The bridges whose answer rests on a rating factor."""
    rated_but_in_doubt: int
    """Of those, the ones that go to an engineer however well they rate."""
    by_basis: RatedBridges
    not_rated: tuple[NotRated, ...]
    """All the other bridges, with the commonest reason first."""
    policy: DefaultPolicy
    has_roads: bool
    """Whether highway lines were imported."""
    highways: HighwayReport
    work_list: tuple[Bottleneck, ...]
    """Its first five bridges."""


def overview(office: Office) -> Overview:
    """It screens an ordinary truck over every bridge, so that it says what a screening would."""
    policy, today = office.policies.named().policy, clock.today()
    with office.database.reading() as connection:
        state_code = stored_state(connection)
        inventory = office.prepared.current(connection, all_numbers(connection)).values()
        atlas = office.journeys.atlas(connection, policy)
        bottlenecks = work_list(connection, office.prepared, policy, today, _TOP_OF_THE_WORK_LIST).bridges
    trip = Trip(start_date=today, end_date=today)
    results = screen(ORDINARY_TRUCKS[0], inventory, policy, trip).bridges if inventory else ()
    rated = [result for result in results if _is_rated(result)]
    bases = Counter(result.basis for result in rated)
    return Overview(
        bridges=len(results),
        states=(state_numbered(state_code).name,) if state_code else (),
        can_be_rated=len(rated),
        rated_but_in_doubt=sum(bool(result.doubts) for result in rated),
        by_basis=RatedBridges(bases[Basis.MODEL], bases[Basis.KNOWN_RATINGS], bases[Basis.INVENTORY]),
        not_rated=_not_rated(results, {prepared.bridge.id for prepared in inventory if prepared.bridge.culvert}),
        policy=DefaultPolicy(policy.name, policy.title, policy_warning(policy, state_code)),
        has_roads=bool(atlas.layers.lines),
        highways=highway_report(atlas.survey),
        work_list=bottlenecks,
    )


def _is_rated(result: BridgeResult) -> bool:
    return result.basis is not Basis.RULE


def _not_rated(results: Sequence[BridgeResult], culverts: Container[str]) -> tuple[NotRated, ...]:
    def meaning(result: BridgeResult) -> str:
        if result.reason is Reason.NEEDS_MODEL and result.id in culverts:
            return _CULVERTS_REFERRED
        return _WHY_NOT_RATED.get(result.reason, result.reason.replace("_", " ").capitalize())

    groups = Counter((result.reason, meaning(result)) for result in results if not _is_rated(result))
    return tuple(NotRated(reason, count, words) for (reason, words), count in groups.most_common())
