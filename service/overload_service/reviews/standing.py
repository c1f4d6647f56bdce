"""Whether a permit stands: screen it afresh, and apply each decision only to the facts that it was made on.

Deciding, re-checking and a model's preview all ask `standing`, and reading a review first makes any re-check that is
owed. Nothing else ends or settles a permit.
"""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from datetime import date

from sqlalchemy import Connection

from overload_engine import (
    Basis,
    Bridge,
    BridgeResult,
    InputError,
    OverheadResult,
    Policy,
    PreparedBridge,
    Restriction,
    Trip,
    Verdict,
    analyse_gage,
    check_overhead,
    screen,
)
from overload_engine.screening.overhead import is_about_the_way_under
from overload_service.inventory import store
from overload_service.inventory.changes import weakened
from overload_service.permits.journeys import Journey, Journeys
from overload_service.permits.policies import Policies, PolicyVersion
from overload_service.permits.requests import Screening
from overload_service.permits.screener import answer
from overload_service.reviews.in_force import is_another_release, policy_for, recorded_rules
from overload_service.reviews.review import Action, MadeDecision, Review, ReviewedBridge


@dataclass(frozen=True)
class Standing:
    fresh: Screening
    """The same request as it would be answered now. Where nothing has lapsed, it may lack the structures whose facts
    have not changed. It is not stored."""
    lapsed: dict[str, str]
    """The bridges at which the permit, or the question put to the engineer, no longer holds. Each with why."""
    settled: tuple[BridgeResult, ...]
    """The bridges that await an engineer, and no longer need one."""
    joined: frozenset[str]
    """The structures that its route did not have when it was screened."""


def standing(
    connection: Connection,
    journeys: Journeys,
    policies: Policies,
    permit: Screening,
    review: Review,
    today: date,
    author: str,
) -> Standing:
    """Only what can have changed is rated, unless something has lapsed: a replacement needs the whole route."""
    rules = recorded_rules(connection)
    version = policy_for(connection, policies, rules, permit.request, permit.policy_digest)
    whole_route = _route_now(connection, journeys, permit, version)
    trip = _remaining_trip(permit, today)

    def standing_over(journey: Journey) -> Standing:
        fresh = answer(permit.request, trip, journey, version, author)
        current = {prepared.bridge.id: prepared for prepared in (*journey.bridges, *journey.overhead)}
        return _compared(fresh, review, _Facts(connection, policies, permit, fresh, version.policy, current))

    if version.digest != permit.policy_digest or is_another_release(rules, permit.engine_version):
        return standing_over(whole_route)
    stands = standing_over(whole_route.only(_open_to_change(whole_route, permit, review)))
    return standing_over(whole_route) if stands.lapsed else stands


def _remaining_trip(permit: Screening, today: date) -> Trip:
    """The days of travel that have not passed, or else the last one."""
    return replace(permit.trip, start_date=min(max(permit.start_date, today), permit.end_date))


def _open_to_change(journey: Journey, permit: Screening, review: Review) -> set[str]:
    """Under the same rules, a structure that was screened at this revision would get the same answer."""
    under_review = {bridge.id for bridge in review.bridges if bridge.decision or bridge.needs_decision}
    return under_review | _revised(journey.bridges, permit.bridges) | _revised(journey.overhead, permit.overhead)


def _revised(current: Sequence[PreparedBridge], screened: Sequence[BridgeResult | OverheadResult]) -> set[str]:
    """The structures that were not screened at their current revision."""
    revisions = {(result.id, result.revision) for result in screened}
    bridges = (prepared.bridge for prepared in current)
    return {bridge.id for bridge in bridges if (bridge.id, bridge.revision) not in revisions}


def _compared(fresh: Screening, review: Review, facts: "_Facts") -> Standing:
    reviewed = {bridge.id: bridge for bridge in review.bridges}
    lapsed, settled = {}, []
    for result in fresh.structures:
        told = reviewed.get(result.id)
        if (
            told
            and told.needs_decision
            and result.verdict.rank < told.computed.rank
            and facts.its_policy_agrees(result)
        ):
            settled.append(result)
        elif cause := _lapse(result, told, facts):
            lapsed[result.id] = cause
    joined = frozenset(result.id for result in fresh.structures if result.id not in facts.screened)
    return Standing(fresh, lapsed, tuple(settled), joined)


def _route_now(connection: Connection, journeys: Journeys, permit: Screening, version: PolicyVersion) -> Journey:
    """Where the route can no longer be followed, the permit is still held to the structures that it had."""
    route = permit.request.route
    journey = journeys.of(connection, route, version.policy, strict=False)
    if journey.itinerary.unknown and route.legs:  # newer roads may lack its lines
        journey = journeys.of(connection, route, version.policy, strict=False, roads_version=permit.roads_version)
    if journey.itinerary.unknown:
        crossed, overhead = [result.id for result in permit.bridges], [result.id for result in permit.overhead]
        return journeys.with_structures(connection, journey, crossed, overhead)
    return journey


def _lapse(fresh: BridgeResult, told: ReviewedBridge | None, facts: "_Facts") -> str | None:
    """Why what the review says of one bridge no longer holds. A bridge that it does not list has no restriction."""
    decision = told.decision if told else None
    is_about_to_stand = decision and decision.standing and decision.approval_id is None
    if is_about_to_stand and (change := facts.changed(fresh, decision)):
        return change
    restrictions = set(told.restrictions) if told else set()
    within_restrictions = set(fresh.restrictions) <= restrictions
    if fresh.verdict is not Verdict.FAIL and within_restrictions:
        return None
    if told is None:
        return fresh.message
    if fresh.approval and told.verdict is not Verdict.FAIL and facts.is_granted_within(fresh.id, restrictions):
        return None
    needs_review = facts.screened[fresh.id].needs_review or fresh.needs_review
    if told.verdict is Verdict.FAIL and not (told.needs_decision and needs_review):
        return None  # the truck may not cross it anyway
    if decision and decision.action is Action.ACCEPT_GAGE:
        if is_about_the_way_under(fresh):
            return "The load may no longer fit under it."
        return facts.changed(fresh, decision) or facts.gage_fails(fresh, told)
    if (decision and decision.automatic) or not within_restrictions:
        return fresh.message
    return facts.another_question(fresh) or facts.changed(fresh, decision)


class _Facts:
    """Compares the facts that an engineer was shown with today's. Each method says what differs, if anything does."""

    def __init__(
        self,
        connection: Connection,
        policies: Policies,
        permit: Screening,
        fresh: Screening,
        policy: Policy,
        bridges: dict[str, PreparedBridge],
    ) -> None:
        self._connection, self._policies, self._policy, self._bridges = connection, policies, policy, bridges
        self._permit, self._fresh = permit, fresh
        self.screened = {bridge.id: bridge for bridge in permit.structures}

    def its_policy_agrees(self, fresh: BridgeResult) -> bool:
        """A permit names the policy that it was screened under, so one of another name cannot clear it alone."""
        if self._fresh.policy == self._permit.policy:
            return True
        policy = self._policies.version(self._connection, self._permit.policy_digest).policy
        truck, prepared = self._permit.request.vehicle, self._bridges[fresh.id]
        results: list[BridgeResult | OverheadResult] = []
        if any(result.id == fresh.id for result in self._fresh.overhead):
            results.append(check_overhead(truck, prepared.bridge, policy))
        if any(result.id == fresh.id for result in self._fresh.bridges):
            (crossing,) = screen(truck, [prepared], policy, self._fresh.trip).bridges
            if not set(crossing.restrictions) <= set(fresh.restrictions):
                return False
            results.append(crossing)
        return all(result.verdict is not Verdict.FAIL for result in results)

    def is_granted_within(self, number: str, restrictions: set[Restriction]) -> bool:
        """An answer names one way of crossing. A newer approval may offer another, while the permit's still holds."""
        bridge = self._bridges[number].bridge
        approvals = tuple(approval for approval in bridge.approvals if set(approval.restrictions) <= restrictions)
        fitting = replace(bridge, approvals=approvals)
        (result,) = screen(self._permit.request.vehicle, [fitting], self._policy, self._fresh.trip).bridges
        return result.verdict is not Verdict.FAIL and set(result.restrictions) <= restrictions

    def another_question(self, fresh: BridgeResult) -> str | None:
        """A refusal, a doubt or a reason that was not shown, or a lower rating."""
        seen = self.screened[fresh.id]
        shown = " ".join((seen.message, *seen.warnings))
        same_reason = fresh.reason is seen.reason or fresh.message in shown
        if not (fresh.needs_review and seen.needs_review and same_reason):
            return fresh.message
        if unseen := [doubt.cause for doubt in fresh.doubts if doubt.cause not in shown]:
            return f"There is a new doubt: {unseen[0]}."
        if self._fresh.vehicle.analysis_weights_lb != self._permit.vehicle.analysis_weights_lb:
            return "The truck is now analysed with other weights."
        return f"It now rates {fresh.rating_factor}." if _rates_lower(fresh, seen, shown) else None

    def changed(self, fresh: BridgeResult, decision: MadeDecision | None) -> str | None:
        """The bridge or the policy, since the screening and since the decision."""
        revisions, digests = {self.screened[fresh.id].revision}, {self._permit.policy_digest}
        if decision and decision.policy_digest:
            revisions.add(decision.revision)
            digests.add(decision.policy_digest)
        bridge = self._bridges[fresh.id].bridge
        for revision in revisions - {None, fresh.revision}:
            then = store.load(self._connection, fresh.id, revision)
            if cause := weakened(then, bridge, self._policy):
                return f"Since then, {cause}."
            by_gage = decision is not None and decision.action is Action.ACCEPT_GAGE
            if by_gage and _across(then) != _across(bridge):
                return "Since then, its roadway has changed."
        for digest in digests:
            earlier = self._policies.version(self._connection, digest).policy
            if _rates_otherwise(earlier, self._policy, fresh.basis):
                return "The policy's rules for rating have changed."
        return None

    def gage_fails(self, fresh: BridgeResult, told: ReviewedBridge) -> str | None:
        try:
            analysis = analyse_gage(
                self._permit.request.vehicle, self._bridges[fresh.id], self._policy, self._fresh.trip
            )
        except InputError as error:
            return str(error)
        holds = analysis.verdict is not Verdict.FAIL and set(analysis.restrictions) <= set(told.restrictions)
        return None if holds else analysis.message


def _across(bridge: Bridge) -> object:
    """What a gage analysis takes the cross-section to fit. Reading item 47 for the first time does not change it."""
    record = bridge.nbi
    return bridge.known_lanes, bridge.roadway_width_ft, record and record.roadway_width_m


def _rates_lower(fresh: BridgeResult, seen: BridgeResult, shown: str) -> bool:
    if fresh.ratings is None:
        return False
    if seen.ratings is None:  # the engineer has accepted a low rating only if a warning gave it
        return (fresh.rating_factor or 0) < 1 and fresh.message not in shown
    rows = ((fresh.ratings.multi_lane, seen.ratings.multi_lane), (fresh.ratings.single_lane, seen.ratings.single_lane))
    cells = (cell for now, then in rows if now and then for cell in zip(astuple(now), astuple(then), strict=True))
    return any(now < then for now, then in cells)


def _rates_otherwise(earlier: Policy, policy: Policy, basis: Basis) -> bool:
    is_estimate = basis in (Basis.INVENTORY, Basis.KNOWN_RATINGS)
    if is_estimate and policy.estimates.least_rating_factor > earlier.estimates.least_rating_factor:
        return True
    return earlier.rating_rules != policy.rating_rules
