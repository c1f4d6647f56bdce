"""A bridge's verdict by non-standard gage analysis."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.trips import PermitType, Restriction
from overload_engine.gage.girders import GirderRating, GirderShares, Placement
from overload_engine.gage.scope import assumptions, can_refine, check_fit, checked_elsewhere, out_of_range_on
from overload_engine.gage.surface import Train
from overload_engine.policies.files import policy_of
from overload_engine.policies.policy import Crossing, Policy
from overload_engine.policies.terms import Lanes
from overload_engine.preparing.prepare import PreparedBridge
from overload_engine.rating.checks import Basis, Checks
from overload_engine.rating.controlling import Controlling
from overload_engine.rating.equations import round_down
from overload_engine.rating.groups import CheckGroup
from overload_engine.rating.rate import BridgeRating, SweptTruck
from overload_engine.rating.reasons import Reason, Unratable
from overload_engine.rating.table import RatingTable
from overload_engine.screening.doubts import (
    IMPORT_AGAIN,
    bridge_doubts,
    other_doubts,
    record_warnings,
    referral_for,
    size_warnings,
    wide_axle_doubts,
)
from overload_engine.screening.rules import rule_on
from overload_engine.screening.verdicts import Ruling, Trip, granted, refusal
from overload_engine.values import Fault, InputError
from overload_engine.vehicles.truck import POUNDS_PER_KIP, POUNDS_PER_TON, Truck
from overload_engine.vehicles.width import AnalysisTruck, SingleLaneUse, adjust_for_width

_SOURCE = "a non-standard gage analysis"


@dataclass(frozen=True, kw_only=True)
class GageRating:
    """One way of crossing."""

    placement: Placement
    rating_factor: float
    safe_load_tons: float
    controlling: Controlling
    across: GirderShares | None
    """Null where a member that was rated in the usual way controls."""


@dataclass(frozen=True, kw_only=True)
class GageAnalysis(Ruling):
    """The verdict is what an engineer would accept. It is never a permit by itself."""

    id: str
    revision: int | None
    restrictions: tuple[Restriction, ...]
    rating: GageRating
    """Of the crossing granted or, on a fail, of the best."""
    ratings: tuple[GageRating, ...]
    """Of each crossing that the policy allows."""
    asked: GageRating | None
    """Of the placement that was asked for. It does not change the verdict."""
    vehicle: AnalysisTruck
    """With its wheels, and no width reduction."""
    warnings: tuple[str, ...]


def analyse_gage(
    truck: Truck,
    bridge: Bridge | PreparedBridge,
    policy: Policy | str = "sd",
    trip: Trip | None = None,
    placement: Placement | None = None,
) -> GageAnalysis:
    """Raises `InputError`, with the reason, where no member is within the model's range."""
    policy, trip = policy_of(policy), trip or Trip()
    prepared = PreparedBridge.of(bridge)
    bridge, checks = prepared.bridge, _checks(prepared, policy, trip)
    full, usual = adjust_for_width(truck, None), adjust_for_width(truck, policy.width)
    doubts = map(referral_for, (*bridge_doubts(prepared, policy), *other_doubts(bridge, full, trip)))
    ruling = rule_on(bridge, full, policy, trip) or next(doubts, None)
    if any(doubt.kind == "lanes" for doubt in wide_axle_doubts(bridge, usual, policy)):  # halving does not hold
        usual = replace(full, single_lane_use=usual.single_lane_use)
    crossings = policy.open_crossings(trip.permit_type, checks.table.methods)
    placements = {crossing: _placement(crossing, policy) for crossing in crossings}
    wanted = [*placements.values(), *filter(None, [placement])]
    rater_of = partial(
        _Rater,
        full=full,
        usual=usual,
        layouts=truck.wheel_layouts,
        policy=policy,
        meets_twin=trip.permit_type is PermitType.ANNUAL,  # South Dakota's Table 3 loads two or more lanes with it
    )
    rater = rater_of((*checks.groups, *checks.with_signs_mended), wanted)
    tried = {crossing: rater.rate(placements[crossing]) for crossing in crossings}
    estimated = checks.basis is not Basis.MODEL
    needed = policy.estimates.least_rating_factor if estimated else 1.0
    best = next((each for each in tried if tried[each][0] >= needed), None) or max(
        tried, key=lambda each: tried[each][0]
    )
    factor, rating = tried[best]
    if factor < needed:
        ruling = ruling or refusal(
            Reason.OVERSTRESSED,
            f"by {_SOURCE} the rating factor is {rating.rating_factor:.3f} at best, and {needed:g} is needed",
        )
    warnings = [*checks.warnings, *assumptions(checks.groups, full)]
    warnings += [*record_warnings(prepared, policy), *size_warnings(bridge, full)]
    if bridge.nbi and bridge.nbi.skew_deg is None:
        warnings.append(f"Its record lacks NBI item 34, so it has only the skew that its model gives. {IMPORT_AGAIN}")
    for group in checks.advisory:
        if (shown := rater_of([group], [placements[best]]).factor(placements[best])) < 1:
            warnings.append(group.only_warns(shown))
    grounds = f"{_SOURCE} and an estimate from its known ratings" if estimated else _SOURCE
    return GageAnalysis(
        **vars(ruling or granted(best, grounds)),
        id=bridge.id,
        revision=bridge.revision,
        restrictions=() if ruling else best.restrictions,
        rating=rating,
        ratings=tuple(each for _, each in tried.values()),
        asked=rater.rate(placement)[1] if placement else None,
        vehicle=full,
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _checks(prepared: PreparedBridge, policy: Policy, trip: Trip) -> Checks:
    reasons = [(member.name, out_of_range_on(prepared.bridge, member)) for member in prepared.bridge.members]
    cause = (
        "; ".join(f"member {name!r} {reason}" for name, reason in reasons if reason) or "it has no model of its girders"
    )
    if any(reason is None for _, reason in reasons):
        if isinstance(checks := prepared.checks(policy, trip.permit_type), Unratable):
            cause = checks.cause
        elif any(map(can_refine, checks.groups)):
            return checks
    raise InputError(Fault("bridge", f"A gage analysis does not apply: {cause}."))


def _placement(crossing: Crossing, policy: Policy) -> Placement:
    anywhere = Placement(adjacent=crossing.lanes is Lanes.MULTI, impact=crossing.impact)
    if Restriction.CENTERLINE in crossing.restrictions:
        return replace(anywhere, offset_ft=0.0, within_ft=policy.gage.steering_error_ft)
    return anywhere


class _Rater:
    """Girders within the model's range take their shares from it. All other members are rated as in a screening."""

    def __init__(
        self,
        groups: Sequence[CheckGroup],
        placements: Sequence[Placement],
        *,
        full: AnalysisTruck,
        usual: AnalysisTruck,
        layouts: Collection[tuple[tuple[float, ...], ...]],
        policy: Policy,
        meets_twin: bool,
    ) -> None:
        self._policy, self._usual, swept = policy, usual, SweptTruck(full)
        held = [0.0, *(each.offset_ft for each in placements if each.offset_ft)]
        refined, weights = (
            [group for group in groups if can_refine(group)],
            [w / POUNDS_PER_KIP for w in full.axle_weights_lb],
        )
        self._girders = []
        for wheels in layouts:
            train = Train.of(weights, full.axle_spacings_ft, wheels)
            for group in refined:
                check_fit(group, train, held)
                elsewhere = checked_elsewhere(group, refined)
                self._girders.append(GirderRating(group, elsewhere, swept, train, placements, meets_twin))
        others = [group for group in groups if not can_refine(group)]
        self._others = BridgeRating(RatingTable(others), SweptTruck(usual), policy.low_impact) if others else None

    def _found(self, placement: Placement) -> list[tuple[float, Controlling, GirderShares | None]]:
        found: list[tuple[float, Controlling, GirderShares | None]] = []
        found += filter(None, (each.least(placement, self._policy) for each in self._girders))
        alone = not placement.adjacent and self._usual.single_lane_use is SingleLaneUse.AUTOMATIC
        cell = (Lanes.SINGLE if alone else Lanes.MULTI, placement.impact)
        if self._others and math.isfinite(self._others.factor(*cell)):
            found.append((self._others.factor(*cell), self._others.controlling(*cell), None))
        return found

    def factor(self, placement: Placement) -> float:
        return min((each[0] for each in self._found(placement)), default=math.inf)

    def rate(self, placement: Placement) -> tuple[float, GageRating]:
        if not (found := self._found(placement)):
            raise InputError(Fault("bridge", "This truck loads none of its checks."))
        factor, controlling, across = min(found, key=lambda each: each[0])
        return factor, GageRating(
            placement=placement,
            rating_factor=round_down(factor, 3),
            safe_load_tons=round_down(factor * self._usual.gross_weight_lb / POUNDS_PER_TON, 1),
            controlling=controlling,
            across=across,
        )
