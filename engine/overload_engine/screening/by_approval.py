"""What a bridge's standing approvals add to its answer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import product

from overload_engine.bridges.approvals import ApprovalName, StandingApproval
from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.trips import PermitType, Restriction
from overload_engine.estimates.approved import ApprovalRating, ApprovedTrucks, Covered
from overload_engine.estimates.unrated import unrated_groups
from overload_engine.policies.policy import Crossing, Policy
from overload_engine.policies.terms import Impact, Lanes
from overload_engine.preparing.prepare import PreparedBridge
from overload_engine.rating.checks import Basis, Checks
from overload_engine.rating.equations import round_down
from overload_engine.rating.rate import BridgeRating, SweptTruck
from overload_engine.rating.reasons import Reason, Unratable
from overload_engine.rating.table import RatingTable
from overload_engine.screening.answers import ratings_of
from overload_engine.screening.doubts import bridge_doubts
from overload_engine.screening.overhead import is_about_the_way_under
from overload_engine.screening.results import BridgeResult, Ratings
from overload_engine.screening.verdicts import Trip, Verdict, granted
from overload_engine.vehicles.truck import POUNDS_PER_TON
from overload_engine.vehicles.width import AnalysisTruck, SingleLaneUse, width_class

# An approval vouches for the structure, and for nothing else.
_ABOUT_THE_STRUCTURE = (
    Reason.NEEDS_RESTRICTION,
    Reason.ESTIMATE_TOO_LOW,
    Reason.NEEDS_MODEL,
    Reason.NO_RATING,
    Reason.RECORD_DOUBTFUL,
    Reason.MODEL_DOUBTFUL,
    Reason.STALE_MODEL,
    Reason.WIDE_AXLE_REVIEW,
)
_ONE_LANE = {Restriction.ONLY_VEHICLE, Restriction.CENTERLINE}


def structure_doubts(prepared: PreparedBridge, policy: Policy) -> tuple[str, ...]:
    """What an approval that is given now answers for."""
    return tuple(doubt.cause for doubt in bridge_doubts(prepared, policy))


def why_it_cannot_stand(result: BridgeResult, trip: Trip) -> str | None:
    """Where an approval rests on more than a truck's weights, it says nothing of the next truck."""
    if result.reason is Reason.OVERSTRESSED:
        return "the model's own overstress decides for every truck"
    if any(doubt.kind in ("wheels", "lanes") for doubt in result.doubts):
        return "it rests on where this truck's wheels stand"
    if result.reason is Reason.TOO_TALL and is_about_the_way_under(result):
        return "it is about the way under the structure"
    if trip.construction_loading:
        return "construction loading is checked each time"
    return None


@dataclass(frozen=True)
class Grant:
    rating: ApprovalRating
    covered: Covered
    crossing: Crossing
    approvals: tuple[int, ...]
    """The numbers of all that may vouch for this truck, in any crossing."""


def with_approvals(
    result: BridgeResult, prepared: PreparedBridge, swept: SweptTruck, policy: Policy, trip: Trip
) -> BridgeResult:
    """The better of the answer so far, in which the structure's doubts already count, and the approvals'."""
    truck, needed = swept.truck, policy.estimates.least_rating_factor
    if result.reason not in _ABOUT_THE_STRUCTURE or why_it_cannot_stand(result, trip):
        return result
    grant = best_grant(prepared, swept, policy, trip)
    if grant is None:
        return result
    factor = grant.covered.rating_factor
    if factor < needed and result.verdict is Verdict.FAIL:
        warning = f"Its standing approvals do not cover this truck, which rates {round_down(factor, 3):.3f} by them."
        return replace(result, warnings=(*result.warnings, warning))
    no_better = result.verdict is Verdict.RESTRICT and not set(grant.crossing.restrictions) < set(result.restrictions)
    if factor < needed or no_better:
        return result

    approval = grant.rating.governing_approval(grant.covered, needed)
    controlling = grant.rating.controlling(grant.covered)
    checks = prepared.checks(policy, trip.permit_type)
    answered = [f"An engineer gave the approval although {cause}." for cause in structure_doubts(prepared, policy)]
    return replace(
        result,
        **vars(granted(grant.crossing, f"the standing approval of {approval.at:%Y-%m-%d}")),
        basis=Basis.KNOWN_RATINGS,
        rating_method=controlling.method,
        rating_factor=round_down(factor, 3),
        safe_load_tons=round_down(factor * truck.gross_weight_lb / POUNDS_PER_TON, 1),
        restrictions=grant.crossing.restrictions,
        ratings=_six_ratings(grant, prepared.bridge, truck),
        controlling=controlling,
        approval=ApprovalName(id=approval.id, screening_id=approval.screening_id, by=approval.by, at=approval.at),
        gage=None,
        doubts=(),
        warnings=(*(checks.warnings if isinstance(checks, Checks) else ()), *answered),
    )


def best_grant(prepared: PreparedBridge, swept: SweptTruck, policy: Policy, trip: Trip) -> Grant | None:
    """The least restricted crossing that the approvals cover, or else the nearest. None where none applies."""
    bridge, truck, doubts = prepared.bridge, swept.truck, set(structure_doubts(prepared, policy))
    vouching = tuple(
        number
        for number, approval in enumerate(bridge.approvals)
        if _holds_for(approval, policy, trip)
        and _covers_its_width(approval, truck, bridge, policy)
        and doubts <= set(approval.doubts)
    )
    if not vouching:
        return None
    checks = prepared.checks(policy, trip.permit_type)
    approved = prepared.remembered(_approved_trucks, policy, trip.permit_type)
    rating = ApprovalRating(approved, swept, policy)
    single_lane_is_automatic = truck.single_lane_use is SingleLaneUse.AUTOMATIC and not (
        isinstance(checks, Checks) and checks.single_lane_needs_engineer
    )
    tried = []
    for crossing in _crossings(policy, trip, approved, [bridge.approvals[number] for number in vouching]):
        holding = [n for n in vouching if set(bridge.approvals[n].restrictions) <= set(crossing.restrictions)]
        if not holding or _model_is_overstressed(checks, swept, policy, crossing):
            continue
        lanes = crossing.lanes if single_lane_is_automatic else Lanes.MULTI
        tried.append(Grant(rating, rating.covered(holding, lanes, crossing.impact), crossing, vouching))
        if tried[-1].covered.rating_factor >= policy.estimates.least_rating_factor:
            return tried[-1]
    return max(tried, key=lambda grant: grant.covered.rating_factor, default=None)


def _holds_for(approval: StandingApproval, policy: Policy, trip: Trip) -> bool:
    last_day = trip.end_date or trip.start_date or date.today()
    if not (policy.honours(approval) and approval.holds_on(last_day)):
        return False
    return approval.permit_type.includes(trip.permit_type) and not trip.construction_loading


def _covers_its_width(approval: StandingApproval, truck: AnalysisTruck, bridge: Bridge, policy: Policy) -> bool:
    theirs = width_class(max(approval.vehicle.widths_ft), policy.width)
    ours = width_class(max(truck.axle_widths_ft), policy.width)
    if theirs and policy.width is None:  # no table says what a width is worth
        return _is_as_wide(truck.axle_widths_ft, approval.vehicle.widths_ft)
    if ours > theirs and truck.two_truck and (bridge.known_lanes or 0) < 2:
        return False
    if ours > theirs and truck.single_lane_use is not SingleLaneUse.AUTOMATIC:
        # A truck of this width may not rely on a narrower one's having had the bridge to itself.
        always_alone = any(each.lanes is Lanes.SINGLE and not each.restrictions for each in policy.crossings)
        return not always_alone and not _ONE_LANE.intersection(approval.restrictions)
    return ours >= theirs


def _is_as_wide(widths_ft: Sequence[float], approved_ft: Sequence[float]) -> bool:
    if len(widths_ft) != len(approved_ft):
        return min(widths_ft) >= max(approved_ft)
    return all(ours >= theirs for ours, theirs in zip(widths_ft, approved_ft, strict=True))


def _approved_trucks(prepared: PreparedBridge, policy: Policy, permit_type: PermitType) -> ApprovedTrucks:
    """A rating that is in doubt adds nothing to the approvals."""
    bridge, checks = prepared.bridge, prepared.checks(policy, permit_type)
    if isinstance(checks, Checks) and not checks.unchecked_culvert and not structure_doubts(prepared, policy):
        return ApprovedTrucks(bridge, checks.groups, policy)
    is_sound = all(doubt.kind == "ratings" for doubt in bridge_doubts(prepared, policy))
    return ApprovedTrucks(bridge, unrated_groups(bridge, policy, permit_type, is_sound), policy)


def _crossings(
    policy: Policy, trip: Trip, approved: ApprovedTrucks, approvals: Sequence[StandingApproval]
) -> Iterator[Crossing]:
    """The policy's and, for a single trip, each approval's own. The least restricted come first."""
    listed = policy.open_crossings(trip.permit_type, approved.table.methods)
    wanted = [crossing.restrictions for crossing in listed]
    if trip.permit_type is PermitType.SINGLE_TRIP:
        wanted += [tuple(approval.restrictions) for approval in approvals]
    for restrictions in sorted(dict.fromkeys(wanted), key=len):
        if met := [crossing for crossing in listed if set(crossing.restrictions) <= set(restrictions)]:
            yield replace(max(met, key=lambda crossing: len(crossing.restrictions)), restrictions=restrictions)


def _model_is_overstressed(checks: Checks | Unratable, swept: SweptTruck, policy: Policy, crossing: Crossing) -> bool:
    if not isinstance(checks, Checks):
        return False
    entered = [group for group in (*checks.groups, *checks.with_signs_mended) if group.entered is not None]
    if not entered:
        return False
    lanes = Lanes.MULTI if swept.truck.two_truck else crossing.lanes
    return BridgeRating(RatingTable(entered), swept, policy.low_impact).factor(lanes, crossing.impact) < 1


def _six_ratings(grant: Grant, bridge: Bridge, truck: AnalysisTruck) -> Ratings:
    """Each with the approvals that hold for that way of crossing. Where nothing shows any capacity, it is 0."""
    six = []
    for lanes, impact in product(Lanes, Impact):
        met = set() if impact is Impact.FULL else {Restriction.SPEED_5_MPH}
        if lanes is Lanes.SINGLE:
            met |= _ONE_LANE
        if (lanes, impact) == (grant.covered.lanes, grant.covered.impact):
            met = set(grant.crossing.restrictions)
        holding = [number for number in grant.approvals if set(bridge.approvals[number].restrictions) <= met]
        six.append(grant.rating.covered(holding, lanes, impact).rating_factor)
    return ratings_of(six, truck)
