"""One bridge's verdict for the truck's weight: rate its checks, and walk the policy's crossings."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.trips import PermitType
from overload_engine.policies.policy import Crossing, Policy
from overload_engine.policies.terms import Impact, Lanes
from overload_engine.rating.checks import Basis, Checks
from overload_engine.rating.equations import round_down
from overload_engine.rating.rate import BridgeRating, SweptTruck
from overload_engine.rating.reasons import Reason
from overload_engine.rating.table import RatingTable
from overload_engine.screening.rules import CULVERT_NOT_CHECKED
from overload_engine.screening.verdicts import Ruling, Verdict, granted, referral, refusal
from overload_engine.vehicles.width import AnalysisTruck, SingleLaneUse

ESTIMATED_FROM = {Basis.INVENTORY: "the NBI", Basis.KNOWN_RATINGS: "its known ratings"}
_IN_TRAFFIC = Crossing(Lanes.MULTI, Impact.FULL)
_open_crossings = lru_cache(maxsize=256)(Policy.open_crossings)


class Weighing(NamedTuple):
    """The ruling on a truck's weight, with what it rests on."""

    ruling: Ruling
    warnings: tuple[str, ...] = ()
    basis: Basis = Basis.RULE
    rating: BridgeRating | None = None
    """None where the answer gives no ratings."""
    crossing: Crossing = _IN_TRAFFIC
    """The one granted, or else the best."""


_CULVERT_PASSED = Weighing(CULVERT_NOT_CHECKED)


def weigh(
    bridge: Bridge, checks: Checks, rating: BridgeRating, swept: SweptTruck, policy: Policy, permit_type: PermitType
) -> Weighing:
    truck = swept.truck
    if not math.isfinite(rating.factor(Lanes.SINGLE, Impact.NONE)):
        return Weighing(referral(Reason.NO_RATING, "this truck loads none of its checks"))
    if checks.unchecked_culvert:
        return _guard_culvert(checks, rating, policy)

    ruling, crossing = _decide(checks, rating, truck, policy, permit_type)
    if checks.with_signs_mended and ruling.verdict is not Verdict.FAIL:
        mended = BridgeRating(RatingTable(checks.with_signs_mended), swept, policy.low_impact)
        if mended.factor(crossing.lanes, crossing.impact) < 1:
            ruling = referral(Reason.MODEL_DOUBTFUL, "it rates high enough only by a dead load whose sign seems wrong")
    warnings = list(checks.warnings)
    if checks.advisory:
        warnings += _advisories(checks, swept, policy, crossing)
    if truck.two_truck and bridge.known_lanes is None and bridge.known_roadway_width_ft is None:
        warnings.append("Its lanes and roadway width are not recorded: it is taken to be wide enough for two trucks.")
    return Weighing(ruling, tuple(warnings), checks.basis, rating, crossing)


def _guard_culvert(checks: Checks, rating: BridgeRating, policy: Policy) -> Weighing:
    """South Dakota's Appendix D does not "normally" check a culvert, which is no leave to carry any weight."""
    factor = rating.factor(_IN_TRAFFIC.lanes, _IN_TRAFFIC.impact)
    least = policy.doubt.culvert_referred_under
    if factor >= max(least, policy.doubt.culvert_warns_under):
        return _CULVERT_PASSED
    finding = f"as a simple span with no fill, the culvert's cell rates {round_down(factor, 3):.3f}"
    if factor >= least:
        return Weighing(CULVERT_NOT_CHECKED, (f"Taken {finding}.",))
    ruling = referral(Reason.ESTIMATE_TOO_LOW, f"{finding}, and {least:g} is needed to leave it unchecked")
    return Weighing(ruling, (), checks.basis, rating, _IN_TRAFFIC)


def _decide(
    checks: Checks, rating: BridgeRating, truck: AnalysisTruck, policy: Policy, permit_type: PermitType
) -> tuple[Ruling, Crossing]:
    """Walk the policy's crossings until one rates high enough. Returns the one granted, or else the best."""

    def factor(crossing: Crossing) -> float:
        return rating.factor(crossing.lanes, crossing.impact)

    estimate = ESTIMATED_FROM.get(checks.basis)
    needed = policy.estimates.least_rating_factor if estimate else 1.0
    listed = _open_crossings(policy, permit_type, checks.table.methods)
    allowed = listed
    if truck.single_lane_use is not SingleLaneUse.AUTOMATIC or checks.single_lane_needs_engineer:
        allowed = [crossing.with_traffic for crossing in listed]
    for crossing in allowed:
        if factor(crossing) >= needed:
            return granted(crossing, estimate and f"an estimate from {estimate}"), crossing

    best = max(allowed, key=factor)
    shown = f"{round_down(factor(best), 3):.3f}"
    if not truck.two_truck and max(map(factor, listed)) >= needed:
        if truck.single_lane_use is SingleLaneUse.ENGINEER_ONLY:
            cause = f"only a single-lane rating would do, with an axle {max(truck.axle_widths_ft):.4g} ft wide"
            return referral(Reason.WIDE_AXLE_REVIEW, cause), best
        cause = (
            f"the estimate is {shown}, and reaches {needed:g} only with a single-lane gain that the NBI cannot confirm"
        )
        return referral(Reason.ESTIMATE_TOO_LOW, cause), best
    if estimate:
        cause = f"the rating factor estimated from {estimate} is {shown}, and {needed:g} is needed"
        return referral(Reason.ESTIMATE_TOO_LOW, cause), best
    cause = f"the truck would overstress the bridge, with a rating factor of {shown} at best"
    group, _, _ = rating.governing(best.lanes, best.impact)
    if truck.single_lane_use is not SingleLaneUse.AUTOMATIC and group.gains_from_wide_axles and factor(best) > 0:
        return referral(Reason.OVERSTRESSED, f"{cause}, unless an analysis of its wide axles shows more"), best
    return refusal(Reason.OVERSTRESSED, cause), best


def _advisories(checks: Checks, swept: SweptTruck, policy: Policy, crossing: Crossing) -> Iterator[str]:
    for group in checks.advisory:
        factor = BridgeRating(RatingTable([group]), swept, policy.low_impact).factor(crossing.lanes, crossing.impact)
        if factor < 1:
            yield group.only_warns(factor)
