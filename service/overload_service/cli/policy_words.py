"""A policy's main rules in words, so that an engineer can hold them against the agency's manual."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass

from overload_engine import Impact, Lanes, PermitType, Policy, RatingMethod, Restriction
from overload_engine.policies.files import built_in_policies
from overload_engine.policies.legal import LegalLimits
from overload_engine.policies.policy import Crossing
from overload_engine.policies.states import BY_POSTAL_CODE
from overload_engine.vehicles.rating_vehicles import Loading, find_vehicle

_RESTRICTIONS = {
    Restriction.SPEED_5_MPH: "5 mph",
    Restriction.ONLY_VEHICLE: "only vehicle on the bridge",
    Restriction.CENTERLINE: "down the centerline",
}

# What a file says of itself and of its place, and what `rules_in_words` gives.
_NOT_COMPARED = {
    "name", "title", "source", "state", "counties", "counties_state", "legal", "vehicles", "methods", "crossings",
    "no_overloads",
}  # fmt: skip


def rules_in_words(policy: Policy) -> Iterator[str]:
    for crossing in policy.crossings:
        yield _crossing(crossing, policy.low_impact)
    yield f"Methods, in order of preference: {', '.join(policy.methods)}."
    yield _wide_axles(policy)
    if policy.pass_unchecked_culverts:
        yield "An open, unposted culvert with no model passes without a check, unless it seems far too weak."
    else:
        yield "A culvert with no model goes to an engineer."
    yield f"An estimate must rate {policy.estimates.least_rating_factor:g} or more."
    if policy.approvals.enabled:
        yield f"An engineer's approval may stand for later trucks, for up to {policy.approvals.longest_days:,} days."
    else:
        yield "An engineer's approval never stands for later trucks."
    yield f"A load must clear a structure by {policy.roads.clearance_margin_ft:g} ft."
    for limits in policy.legal:
        yield f"Legal weights on {' and '.join(limits.roads)} roads: {', '.join(_limits(limits))} ({limits.source})."
    for vehicle in policy.vehicles:
        yield f"Vehicle {vehicle.name}: {'; or '.join(map(_loading, vehicle.loadings))}."
    if policy.no_overloads:
        yield f"No overloads on: {', '.join(policy.no_overloads)}."


def changes(value: object, base: object, key: str = "") -> Iterator[str]:
    """Each figure of a policy that differs from the one that it extends."""
    if value == base or key in _NOT_COMPARED:
        return
    if is_dataclass(value) and is_dataclass(base):
        for field in fields(value):
            inner_key = f"{key}.{field.name}" if key else field.name
            yield from changes(getattr(value, field.name), getattr(base, field.name), inner_key)
    elif isinstance(value, int | float) and isinstance(base, int | float):
        yield f"{key} is {_figure(value)}, in place of {_figure(base)}."
    else:
        yield f"{key} is its own."


def _figure(value: float) -> str:
    return str(value).lower() if isinstance(value, bool) else f"{value:g}"


def cautions(policy: Policy, base: Policy) -> Iterator[str]:
    """What is valid, but may not be meant."""
    if policy.state is None:
        yield 'It names no state, such as state = "CO", so no answer will warn of using it on another\'s bridges.'
    if base.state and policy.state and base.state != policy.state:
        yield f"It has the rules of {BY_POSTAL_CODE[base.state].name} wherever it does not say otherwise."
    for built_in in built_in_policies():
        if built_in.name == policy.name:
            yield (
                f"It replaces the built-in policy {built_in.name}, which a server falls back to if it is started "
                "without this file. Under a name of its own, such a start would be refused."
            )
        if built_in.name == policy.name or built_in.state == policy.state:
            yield from _what_is_lost(built_in, policy)
    for index, crossing in enumerate(policy.crossings):
        if crossing.impact is not Impact.FULL and Restriction.SPEED_5_MPH not in crossing.restrictions:
            yield f"crossings.{index} takes less than full impact, but does not tell the driver to slow down."
        if crossing.lanes is Lanes.SINGLE and Restriction.ONLY_VEHICLE not in crossing.restrictions:
            yield f"crossings.{index} rates one lane, but does not keep other traffic off the bridge."
    for vehicle in policy.vehicles:
        if built_in_vehicle := find_vehicle(vehicle.name, ()):
            yield f"It replaces the built-in {built_in_vehicle.name}, and so changes every known rating of that name."
    if not policy.legal:
        yield "It has no legal weights, so the check of whether a truck needs a permit is refused."
    posted_for = dict.fromkeys(name for rows in policy.posting.rows for name in rows.vehicles)
    if lacking := [name for name in posted_for if policy.find_vehicle(name) is None]:
        yield f"A posting is incomplete until these vehicles' axles are entered: {', '.join(lacking)}."


def _what_is_lost(built_in: Policy, policy: Policy) -> Iterator[str]:
    if opened := [number for number in built_in.no_overloads if number not in policy.no_overloads]:
        yield f"It lets overloads onto bridges that the built-in {built_in.name} bars: {', '.join(opened)}."
    if unplaced := [shared.bridge for shared in built_in.roads.also_on if shared not in policy.roads.also_on]:
        yield f"It lacks the further highways that the built-in {built_in.name} gives these: {', '.join(unplaced)}."


def _crossing(crossing: Crossing, low_impact: float) -> str:
    verdict = "Pass"
    if crossing.restrictions:
        verdict = f"Restrict ({', '.join(_RESTRICTIONS[restriction] for restriction in crossing.restrictions)})"
    lanes = "multi-lane" if crossing.lanes is Lanes.MULTI else "single-lane"
    impact = {Impact.FULL: "full", Impact.LOW: f"{low_impact:.0%}", Impact.NONE: "no"}[crossing.impact]
    sentence = f"{verdict} if the {lanes} rating with {impact} impact is 1 or more"
    if set(crossing.permit_types) != set(PermitType):
        sentence += f", for {' and '.join(kind.replace('_', '-') for kind in crossing.permit_types)} permits"
    if set(crossing.methods) != set(RatingMethod):
        sentence += f", under {' and '.join(crossing.methods)}"
    return f"{sentence}."


def _limits(limits: LegalLimits) -> Iterator[str]:
    for what, weight_lb in (("single axle", limits.single_axle_lb), ("tandem", limits.tandem_lb)):
        if weight_lb:
            yield f"{what} {weight_lb:,.0f} lb"
    for limit in limits.by_spacing:
        yield f"{limit.axle_lb:,.0f} lb an axle from {limit.from_ft:g} ft apart"
    if limits.heavy_tandems:
        yield f"{limits.heavy_tandems.axle_lb:,.0f} lb an axle on some tandems"
    yield f"gross {limits.gross_lb:,.0f} lb" if limits.gross_lb else "no gross limit"
    yield "the bridge formula" if limits.bridge_formula else "no bridge formula"
    yield f"{limits.tire_lb_per_in:g} lb an inch of tire"


def _loading(loading: Loading) -> str:
    parts = []
    if loading.axle_weights_kip:
        parts.append(f"axles of {', '.join(map(_figure, loading.axle_weights_kip))} kip")
    if loading.axle_spacings_ft:
        parts.append(f"spacings of {', '.join(map(_figure, loading.axle_spacings_ft))} ft")
    if loading.lane_klf:
        parts.append(f"a lane load of {loading.lane_klf:g} kip/ft")
    return " and ".join(parts)


def _wide_axles(policy: Policy) -> str:
    if (width := policy.width) is None:
        return "Wide axles count at their full weight."
    return (
        f"An axle wider than {width.standard_ft:g} ft counts at as little as {width.least_factor:.0%} of its weight, "
        f"and from {width.two_truck_from_ft:g} ft as two trucks."
    )
