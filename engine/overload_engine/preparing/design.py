"""A model's design rating beside its record's, so that a slip in either shows."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.checks import Effect
from overload_engine.bridges.trips import PermitType
from overload_engine.estimates.recorded import recorded_rating
from overload_engine.influence.arrays import Floats
from overload_engine.policies.policy import Policy
from overload_engine.policies.terms import Lanes, Level
from overload_engine.preparing.model import model_checks
from overload_engine.rating.checks import Checks
from overload_engine.rating.equations import rating_factor, round_down, settled
from overload_engine.rating.groups import CheckGroup
from overload_engine.vehicles.rating_vehicles import RatingVehicle, rating_vehicle


@dataclass(frozen=True)
class DesignRatings:
    """Two rating factors for one vehicle, at operating level, multi-lane and with impact."""

    vehicle: str
    model: float
    """Of the members and limit states that decide a permit."""
    record: float
    """From NBI item 64."""


@dataclass(frozen=True)
class Part:
    member: str
    effect: Effect
    span: int | None
    """For positive moment. Other effects are taken over the whole member."""


def design_ratings(bridge: Bridge, policy: Policy) -> DesignRatings | None:
    """None unless the bridge has both a model that can be rated and a rating in its record."""
    return design_ratings_from(bridge, ratings_by_part(bridge, policy))


def design_ratings_from(bridge: Bridge, by_part: Mapping[Part, float]) -> DesignRatings | None:
    """For a caller that has the bridge's `ratings_by_part` already."""
    recorded = recorded_rating(bridge.nbi) if bridge.nbi else None
    factor = min(by_part.values(), default=math.inf)
    if recorded is None or not math.isfinite(factor):
        return None
    return DesignRatings(
        recorded.vehicle, round_down(settled(factor), 3), round_down(settled(recorded.rating_factor), 3)
    )


def ratings_by_part(bridge: Bridge, policy: Policy) -> dict[Part, float]:
    """The model's least factor for the record's vehicle, in each part of each member."""
    recorded = recorded_rating(bridge.nbi) if bridge.nbi and bridge.has_model else None
    checks = model_checks(bridge, policy, Level.OPERATING, policy.methods) if recorded else None
    if recorded is None or not isinstance(checks, Checks):
        return {}
    least: dict[Part, float] = {}
    for group in checks.groups:
        if _decides_permits(group, policy):
            for place, factor in zip(group.places.each, _factors(group, rating_vehicle(recorded.vehicle)), strict=True):
                in_one_span = place.effect == Effect.POSITIVE_MOMENT and not group.places.transverse
                part = Part(group.member, place.effect, place.span if in_one_span else None)
                least[part] = min(least.get(part, math.inf), float(factor))
    return least


def _decides_permits(group: CheckGroup, policy: Policy) -> bool:
    rule = policy.service_rule(group.limit_state, PermitType.SINGLE_TRIP)
    return rule is None or rule.decides


def factored_effects(group: CheckGroup, vehicle: RatingVehicle) -> Floats:
    """The denominator of the rating equation at each place: multi-lane, with impact."""
    in_traffic = next(case for case in group.cases if case.lanes is Lanes.MULTI)
    effect_with_impact = group.places.effects_of(vehicle, group.impact)
    gross_kip = max(sum(loading.axle_weights_kip) for loading in vehicle.loadings)
    load_factor = group.live_load_factor(in_traffic, gross_kip, lambda: 0 * effect_with_impact)
    return load_factor * in_traffic.distribution * effect_with_impact


def _factors(group: CheckGroup, vehicle: RatingVehicle) -> Floats:
    return rating_factor(group.capacity_for_live_load, 1, factored_effects(group, vehicle), 1, 0)
