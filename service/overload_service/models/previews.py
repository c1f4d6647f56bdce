"""What storing a model would come to. Nothing is stored."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sqlalchemy import Connection

from overload_engine import (
    BridgeResult,
    DesignRatings,
    Doubt,
    Fault,
    Member,
    Policy,
    PreparedBridge,
    RatingMethod,
    Verdict,
)
from overload_engine.preparing.profile import MemberProfile, profiles
from overload_engine.screening.calculation import UniformLoad, uniform_loads
from overload_engine.screening.overhead import is_about_the_way_under
from overload_engine.values import Value
from overload_service import clock
from overload_service.database.tables import now
from overload_service.inventory import store
from overload_service.inventory.changes import without_what_lapses
from overload_service.inventory.findings import FindingInput, with_finding
from overload_service.inventory.merging import with_entry
from overload_service.inventory.stored import BridgeView, StoredBridge, entry_of
from overload_service.limits import MOST_SCREENING_WORK, check_ratings
from overload_service.permits.journeys import Journeys
from overload_service.permits.policies import Policies
from overload_service.permits.requests import Screening
from overload_service.permits.store import load_numbered
from overload_service.reviews import owed
from overload_service.reviews.referrals import waiting_at
from overload_service.reviews.review import Review
from overload_service.reviews.standing import standing
from overload_service.reviews.store import load_review

_MOST_PERMITS = 200


@dataclass(frozen=True, kw_only=True)
class ModelTrial(Value):
    """A model, as `PUT /v1/bridges/{id}` takes it, or a finding."""

    members: tuple[Member, ...] | None = None
    rating_method: RatingMethod | None = None
    confirm_model: bool = False
    finding: FindingInput | None = None
    """Such as the real spans, which keep the NBI's rating."""

    def faults(self) -> Iterator[Fault]:
        if (self.members is None) == (self.finding is None):
            yield Fault("", "Give either members or finding.")


@dataclass(frozen=True, kw_only=True)
class PermitEffect:
    screening_id: str
    reference: str | None
    verdict: Verdict
    """At this bridge, as it would be."""
    rating_factor: float | None
    message: str
    waits_elsewhere: bool
    """Whether another structure would still hold the permit up."""


@dataclass(frozen=True, kw_only=True)
class Preview:
    design_ratings: DesignRatings | None
    """The model's beside the NBI's, where there are both."""
    profiles: tuple[MemberProfile, ...]
    dead_loads: dict[str, tuple[UniformLoad, ...]]
    """By member, with the weight of its sections."""
    warnings: tuple[str, ...]
    """What is left unchecked, and the strengths that were taken from the year."""
    doubts: tuple[Doubt, ...]
    """Why every truck would still be referred."""
    approvals_ended: int
    cleared: tuple[PermitEffect, ...]
    """The permits that wait at this bridge, and would no longer."""
    still_waiting: tuple[PermitEffect, ...]
    worsened: tuple[PermitEffect, ...]
    """Other open permits that would no longer stand."""
    permits_not_tried: int
    """Those that wait are tried first, and then the newest."""


def preview(connection: Connection, policies: Policies, journeys: Journeys, number: str, trial: ModelTrial) -> Preview:
    policy, stored = policies.named().policy, store.load(connection, number)
    bridge = without_what_lapses(stored, _tried(stored, trial, policy), policy)
    check_ratings([bridge], policy)
    view, today = BridgeView.of(bridge, policy), clock.today()

    crossing = owed.permits_over(connection, bridge.id)
    waiting = waiting_at(connection, [bridge.id])
    ordered = sorted(crossing, key=lambda permit: (permit not in waiting, -permit))
    tried = ordered[: min(_MOST_PERMITS, MOST_SCREENING_WORK // (20 * bridge.pieces + 1))]
    as_if_stored = journeys.trying(PreparedBridge(replace(bridge, revision=(stored.revision or 0) + 1)))
    cleared: list[PermitEffect] = []
    still_waiting: list[PermitEffect] = []
    worsened: list[PermitEffect] = []
    for permit_number in tried:
        permit = load_numbered(connection, permit_number)
        review = load_review(connection, permit)
        stands = standing(connection, as_if_stored, policies, permit, review, today, author="")
        result = next((result for result in stands.fresh.bridges if result.id == bridge.id), None)
        if result is None:  # it only passes under the bridge
            continue
        effect = _effect(permit, review, result)
        if permit_number in waiting:
            is_settled = any(settled.id == bridge.id for settled in stands.settled)
            (cleared if is_settled else still_waiting).append(effect)
        elif bridge.id in stands.lapsed:
            worsened.append(effect)
    return Preview(
        design_ratings=view.design_ratings,
        profiles=profiles(bridge, policy),
        dead_loads={member.name: uniform_loads(member, policy) for member in bridge.members},
        warnings=view.warnings,
        doubts=view.doubts,
        approvals_ended=len(stored.approvals) - len(bridge.approvals),
        cleared=tuple(cleared),
        still_waiting=tuple(still_waiting),
        worsened=tuple(worsened),
        permits_not_tried=len(ordered) - len(tried),
    )


def _tried(stored: StoredBridge, trial: ModelTrial, policy: Policy) -> StoredBridge:
    if trial.finding is not None:
        return with_finding(stored, trial.finding, policy, "", now())
    method = trial.rating_method or stored.rating_method
    entry = entry_of(stored.id, members=trial.members, rating_method=method, confirm_model=trial.confirm_model)
    return with_entry(stored, entry, clock.today())


def _effect(permit: Screening, review: Review, result: BridgeResult) -> PermitEffect:
    is_too_tall = any(seen.id == result.id and is_about_the_way_under(seen) for seen in permit.structures)
    fails_elsewhere = any(other.verdict is Verdict.FAIL and other.id != result.id for other in review.bridges)
    return PermitEffect(
        screening_id=permit.id,
        reference=permit.reference,
        verdict=result.verdict,
        rating_factor=result.rating_factor,
        message=result.message,
        waits_elsewhere=is_too_tall or fails_elsewhere,
    )
