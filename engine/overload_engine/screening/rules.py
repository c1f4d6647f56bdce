"""The rulings on a bridge that need no calculation."""

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.restrictions import DatedRestriction, RestrictionKind
from overload_engine.bridges.status import Status
from overload_engine.estimates.recorded import too_weak_to_stay_open
from overload_engine.policies.policy import Policy
from overload_engine.rating.reasons import Reason
from overload_engine.screening.verdicts import Ruling, Trip, Verdict, referral, refusal
from overload_engine.vehicles.width import AnalysisTruck

CULVERT_NOT_CHECKED = Ruling(
    verdict=Verdict.PASS,
    reason=Reason.CULVERT_NOT_CHECKED,
    needs_review=False,
    message="Cross with no restriction: this is an open, unposted culvert, which the policy does not check.",
)


def rule_on(bridge: Bridge, truck: AnalysisTruck, policy: Policy, trip: Trip) -> Ruling | None:
    """The ruling that makes a calculation needless, if there is one. Final refusals come before referrals."""
    return closed_to_all(bridge, policy) or rule_on_an_open_bridge(bridge, truck, policy, trip)


def rule_on_an_open_bridge(bridge: Bridge, truck: AnalysisTruck, policy: Policy, trip: Trip) -> Ruling | None:
    roadway, widest = bridge.known_roadway_width_ft, truck.widest_axle_ft
    if roadway is not None and roadway < widest:
        cause = f"the roadway is {roadway:.1f} ft wide, and the widest axle {widest:.1f} ft"
        return refusal(Reason.ROADWAY_TOO_NARROW, cause)
    for restriction in bridge.restrictions:
        if trip.meets(restriction) and (ruling := _restricted(restriction, truck)):
            return ruling
    return _unchecked_culvert(bridge, policy, trip.construction_loading)


def _restricted(restriction: DatedRestriction, truck: AnalysisTruck) -> Ruling | None:
    when = f"{restriction.period} ({restriction.note})" if restriction.note else restriction.period
    if restriction.kind == RestrictionKind.CLOSED:
        return refusal(Reason.CLOSED, f"the bridge is closed{when}")
    if restriction.kind == RestrictionKind.NO_OVERLOADS:
        return refusal(Reason.NO_OVERLOADS, f"no overloads are allowed{when}")
    if (most := restriction.gross_weight_lb) and truck.gross_weight_lb > most:
        return refusal(Reason.WEIGHT_LIMIT, f"gross weight is limited to {most:,.0f} lb{when}")
    if widest := restriction.width_ft:
        if max(*truck.axle_widths_ft, truck.overall_width_ft or 0) > widest:
            return refusal(Reason.WIDTH_LIMIT, f"width is limited to {widest:g} ft{when}")
        if truck.overall_width_ft is None:
            return refusal(Reason.WIDTH_LIMIT, f"width is limited to {widest:g} ft{when}, and the load's was not given")
    return None


def closed_to_all(bridge: Bridge, policy: Policy) -> Ruling | None:
    """The refusal that every overload gets."""
    if bridge.status == Status.CLOSED:
        return refusal(Reason.CLOSED, "the bridge is closed")
    if bridge.nbi and (cause := too_weak_to_stay_open(bridge.nbi, policy.doubt.closed_under_tons)):
        return refusal(Reason.CLOSED, cause)
    if bridge.status == Status.POSTED:
        return refusal(Reason.POSTED, "the bridge is posted for load, so it carries no overloads")
    if bridge.no_overloads or (bridge.no_overloads is None and bridge.id in policy.no_overloads):
        return refusal(Reason.NO_OVERLOADS, "no overloads are allowed on this bridge")
    return None


def _unchecked_culvert(bridge: Bridge, policy: Policy, construction_loading: bool) -> Ruling | None:
    if not bridge.culvert or bridge.has_model or not policy.pass_unchecked_culverts:
        return None
    if construction_loading:
        return referral(Reason.CONSTRUCTION_LOADING, "a culvert must be checked for construction loading")
    return CULVERT_NOT_CHECKED if bridge.nbi is None else None  # a record gives a rough rating to hold the truck to
