"""What a policy concludes from rating factors, other than the sign. Factors are keyed by the name of their row."""

from collections.abc import Mapping
from dataclasses import dataclass

from overload_engine.policies.posting import HaulingRules, PostingRules, StandIn
from overload_engine.policies.terms import Level
from overload_engine.posting.site import Site

Factors = Mapping[str, float]


@dataclass(frozen=True)
class HaulingFinding:
    """Washington Bridge Design Manual 13.1.4 and 13.2.19."""

    must_be_rated: bool
    """Whether the specialized hauling vehicles need factors of their own."""
    reason: str


@dataclass(frozen=True)
class OverloadClass:
    """Michigan Bridge Analysis Guide, Chapter 8."""

    name: str | None
    """The heaviest class that the bridge is shown to carry. Null where the vehicles that were rated cannot say."""
    missing: tuple[str, ...]
    """Vehicles that could still raise it."""


@dataclass(frozen=True)
class NewStructureFinding:
    """South Dakota Load Rating Manual, Table 2."""

    meets: bool | None
    """Null where nothing falls short, but a row is missing."""
    shortfalls: tuple[str, ...]
    missing: tuple[str, ...]


def hauling_finding(rules: HaulingRules, factors: Factors, site: Site) -> HaulingFinding:
    """A reason to rate comes before a reason not to. That order is not checked against the manual's flowchart."""
    if factors.get(rules.envelope, 0) >= 1:
        return HaulingFinding(False, f"{rules.envelope} rates 1 or more.")
    legal = min(factors.get(name, 0) for name in rules.legal)
    least, condition, span = f"{rules.least_legal:g}", rules.least_condition, rules.long_span_ft
    to_rate = {
        f"{rules.envelope} rates under 1.": rules.envelope in factors,
        f"The legal trucks are not shown to rate over {least}.": legal <= rules.least_legal,
        f"Its condition is not shown to be {condition} or more.": (site.condition or 0) < condition,
        "It is not shown to be designed for HS20 or more.": not site.designed_for_hs20,
        "It has changed since it was rated.": site.changed,
    }
    not_to = {
        f"{rules.design} rates over {rules.enough_design:g}.": factors.get(rules.design, 0) > rules.enough_design,
        f"The legal trucks rate over {rules.enough_legal:g}.": legal > rules.enough_legal,
        f"The legal trucks rate over {least}, on spans of {span:g} ft or more.": (site.shortest_span_ft or 0) >= span,
    }
    for reason, applies in (to_rate | not_to).items():
        if applies:
            return HaulingFinding(reason in to_rate, reason)
    return HaulingFinding(True, "It meets none of the criteria for adequacy.")


def stand_in_factor(rules: StandIn, factors: Factors, tons: float, posted: bool, site: Site) -> float | None:
    """Washington Bridge Design Manual 13.2.20, for a vehicle of `tons`. None where it must be analysed."""
    if not all(name in factors for name in rules.like):
        return None
    if (least := min(factors[name] for name in rules.like)) < 1:
        return least
    if posted:
        return rules.capped_tons / tons
    return 1.0 if site.longest_span_ft and site.longest_span_ft <= rules.short_span_ft else None


def overload_class(rules: PostingRules, factors: Factors) -> OverloadClass:
    classes: dict[str, list[str]] = {}
    for row in rules.each_row.values():
        if row.set.overload_class:
            classes.setdefault(row.set.overload_class, []).append(row.name)
    missing: list[str] = []
    absent: list[str] = []
    for name, vehicles in classes.items():
        absent = []
        if all(factors.get(vehicle, 1) >= 1 for vehicle in vehicles):
            if not (absent := [vehicle for vehicle in vehicles if vehicle not in factors]):
                return OverloadClass(name, tuple(missing))
            missing += absent
    # A bridge that fails the lightest class fails them all.
    return OverloadClass(None, tuple(missing)) if absent else OverloadClass(rules.lowest_overload_class, ())


def new_structure_finding(rules: PostingRules, factors: Factors, site: Site) -> NewStructureFinding | None:
    if (minimums := rules.new_structures) is None:
        return None
    eased = site.box_culvert and site.state_owned is False and site.near_interstate is False
    shortfalls, missing = [], []
    for row in rules.each_row.values():
        if row.set.level is Level.PERMIT or "LRFR" not in row.set.methods:
            continue
        least = minimums.local_culvert_emergency if eased and row.set.level is Level.EMERGENCY else minimums.least
        if row.name not in factors:
            missing += [row.name] * (not row.set.if_it_applies)
        elif factors[row.name] < least:
            shortfalls.append(f"{row.name} rates under {least:.1f}.")
    return NewStructureFinding(False if shortfalls else None if missing else True, tuple(shortfalls), tuple(missing))
