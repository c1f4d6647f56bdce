"""Rating factors -> the posting."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from overload_engine.policies.files import policy_of
from overload_engine.policies.policy import Policy
from overload_engine.policies.posting import Row, SignUnit
from overload_engine.policies.terms import Level
from overload_engine.posting import findings
from overload_engine.posting.findings import Factors, HaulingFinding, NewStructureFinding, OverloadClass
from overload_engine.posting.sign import (
    BARRED_UNDER,
    EmergencyLimits,
    Sign,
    SignLimit,
    gross_tons,
    line_limit,
    tons_by_unit,
    whole_tons,
)
from overload_engine.posting.site import Site
from overload_engine.rating.equations import round_down, settled
from overload_engine.values import Fault, InputError, outside
from overload_engine.vehicles.rating_vehicles import name_key

_HS20_TONS = 36


@dataclass(frozen=True, kw_only=True)
class Posting(Sign):
    policy: str
    reduced: bool
    """Whether MBE Eq. 6A.8.3-1 was applied."""
    item_70: int | None
    """Null where `required` is, or where the policy posts at inventory level."""
    governing_vehicle: str | None
    """The legal truck with the least factor."""
    governing_factor: float | None
    hauling: HaulingFinding | None
    """Null where the policy has no such rule, as are the next two."""
    overload_class: OverloadClass | None
    new_structure: NewStructureFinding | None


def item_70(least_factor: float) -> int:
    """South Dakota Load Rating Manual 5.4.2, from the factor as it is printed."""
    thousandths = math.floor(1000 * settled(least_factor))
    return sum(thousandths >= start for start in (601, 701, 801, 901, 1000))


def posting_from_factors(
    rating_factors: Mapping[str, float], site: Site, policy: Policy | str = "sd", reduce: bool | None = None
) -> Posting:
    """The posting for factors that were worked out elsewhere. They are named as the policy's rows are."""
    policy = policy_of(policy)
    rows = policy.posting.each_row
    names = {name_key(row.vehicle): row.name for row in rows.values() if row.set.suffix == "operating"}
    names |= {name_key(name): name for name in rows}
    factors: dict[str, float] = {}
    faults = [] if rating_factors else [Fault("rating_factors", "Give at least one factor.")]
    for written, factor in rating_factors.items():
        field = f"rating_factors.{written[:40]}"
        if (name := names.get(name_key(written))) is None:
            known = ", ".join(row.name for row in rows.values() if not row.set.overload_class)
            faults.append(Fault(field, f"Policy {policy.name} rates no such vehicle. It has: {known}."))
        elif name in factors:
            faults.append(Fault(field, f"{name} is given twice."))
        elif rows[name].is_posted_for and gross_tons(rows[name], policy) is None:
            faults.append(Fault(field, f"The policy has neither the axles nor the weight of {name}."))
        else:
            factors[name] = factor
            faults += outside(field, factor, 0, 15, hint="It is a factor, not tons.")
    if faults:
        raise InputError(*faults)
    return posting_of(factors, site, policy, reduce, too_weak=design_rating_closes(factors, policy))


def design_rating_closes(factors: Factors, policy: Policy) -> str | None:
    """South Dakota Load Rating Manual 2.7. As in the NBI, a factor for HL-93 counts at HS20's weight."""
    rules = policy.posting
    for name, factor in factors.items():
        row = rules.each_row[name]
        tons = settled(factor) * (row.tons or _HS20_TONS)
        if rules.close_on_design_ratings and row.set in rules.design and tons < rules.close_under_tons:
            least = f"{rules.close_under_tons:g} tons"
            return f"{name} is {round_down(tons, 1):.1f} tons, and a bridge under {least} must be closed"
    return None


def posting_of(
    given: Factors,
    site: Site,
    policy: Policy,
    reduce: bool | None,
    doubts: Sequence[str] = (),
    too_weak: str | None = None,
) -> Posting:
    """For factors that are known to be well formed. Any doubt makes the posting incomplete.

    `too_weak` is why a design rating closes the bridge, if one does.
    """
    rules, factors, warnings = policy.posting, dict(given), list(doubts)
    reduce = rules.reduce_lrfr and site.lrfr if reduce is None else reduce
    rows = [row for row in rules.each_row.values() if row.is_posted_for]
    hauling = findings.hauling_finding(rules.hauling, factors, site) if rules.hauling else None
    excused = rules.hauling.vehicles if rules.hauling and hauling and not hauling.must_be_rated else ()
    warnings += _add_stand_in(factors, site, policy)

    rated = [row for row in rows if row.name in factors]
    governing = min(rated, key=lambda row: factors[row.name], default=None)
    evaluated = _is_evaluated(policy, factors, site, "post_below")
    failing = evaluated and governing is not None and factors[governing.name] < 1
    missing = [row.name for row in rows if evaluated and _is_missing(row, factors, site) and row.name not in excused]
    limits = tuple(line_limit(line, policy, factors, missing, reduce) for line in rules.sign)
    if too_weak:
        warnings.append(f"{too_weak}.")
    closed = bool(too_weak) or _must_close(policy, factors, limits if failing else (), site)
    required = True if failing or closed else None if missing or doubts else False
    emergency, unrated, notes = _emergency(policy, factors, site)
    warnings += notes
    if missing or unrated:
        warnings.append(f"The posting is incomplete: there is no factor for {', '.join([*missing, *unrated])}.")
    if failing and (
        barred := [row.name for row in rated if factors[row.name] < BARRED_UNDER and (reduce or site.lrfr)]
    ):
        warnings.append(f"These rate under {BARRED_UNDER}, and should be kept off the bridge: {', '.join(barred)}.")
    least = factors[governing.name] if governing else None
    return Posting(
        required=required,
        closed=closed,
        complete=not (missing or unrated or doubts),
        missing=(*missing, *unrated),
        **tons_by_unit(limits if required else ()),
        limits=limits,
        emergency=emergency,
        warnings=tuple(warnings),
        policy=policy.name,
        reduced=reduce,
        item_70=_coded(required, closed, governing, factors),
        governing_vehicle=governing.name if governing else None,
        governing_factor=None if least is None else round_down(settled(least), 3),
        hauling=hauling,
        overload_class=findings.overload_class(rules, factors) if rules.lowest_overload_class else None,
        new_structure=findings.new_structure_finding(rules, factors, site),
    )


def _coded(required: bool | None, closed: bool, governing: Row | None, factors: Factors) -> int | None:
    if required and not closed and governing:  # item 70 is of the operating level
        return None if governing.set.level is Level.INVENTORY else item_70(factors[governing.name])
    return None if required is None else 0 if closed else 5


def _is_missing(row: Row, factors: Factors, site: Site) -> bool:
    applies = (
        row.set.over_span_ft is not None and (site.longest_span_ft or site.shortest_span_ft or 0) > row.set.over_span_ft
    )
    by_method = ("LRFR" if site.lrfr else "LFR") in row.set.methods
    return row.name not in factors and (not row.set.if_it_applies or (applies and by_method))


def _is_evaluated(policy: Policy, factors: Factors, site: Site, threshold: str) -> bool:
    """False only where the policy has thresholds (Alaska 27.2.1, for LFR), and the bridge is shown to be over them."""
    rows = [row for row in policy.posting.each_row.values() if getattr(row.set, threshold) is not None]
    return (
        not rows
        or site.lrfr
        or any(_is_missing(row, factors, site) for row in rows)
        or any(factors[row.name] < getattr(row.set, threshold) for row in rows if row.name in factors)
    )


def _add_stand_in(factors: dict[str, float], site: Site, policy: Policy) -> list[str]:
    rows, rule = policy.posting.each_row, policy.posting.stand_in
    if rule is None or rule.vehicle in factors or not (tons := gross_tons(rows[rule.vehicle], policy)):
        return []
    posted = any(factor < 1 for name, factor in factors.items() if rows[name].is_posted_for)
    if (factor := findings.stand_in_factor(rule, factors, tons, posted, site)) is None:
        return []
    factors[rule.vehicle] = factor
    capped = f", with gross weight posted at {rule.capped_tons:g} tons" if factor == rule.capped_tons / tons else ""
    return [f"{rule.vehicle} was not analysed. By the policy's rule it is reported at {factor:.2f}{capped}."]


def _must_close(policy: Policy, factors: Factors, limits: Sequence[SignLimit], site: Site) -> bool:
    """By the rows that the policy closes on or, where they cannot say, by the legal trucks."""
    rows = [
        row for row in policy.posting.each_row.values() if row.set.close_at_tons is not None and row.name in factors
    ]
    if any(factors[row.name] * (gross_tons(row, policy) or 0) <= settled(row.set.close_at_tons or 0) for row in rows):
        return True
    tons = [
        (each.plain_tons or 0, each.tons)
        for each in limits
        if each.unit is not SignUnit.AXLE_GROUP and each.tons is not None
    ]
    if not tons or (rows and not site.lrfr):
        return False
    # A reduced limit bars its own class of vehicle; the bridge closes when that leaves none.
    return min(min(plain for plain, _ in tons), max(signed for _, signed in tons)) < policy.posting.close_under_tons


def _emergency(policy: Policy, factors: Factors, site: Site) -> tuple[EmergencyLimits | None, list[str], list[str]]:
    """The limits, which follow South Dakota's Appendix B; the vehicles that have no factor; and warnings."""
    rule, rows = policy.posting.emergency_sign, policy.posting.each_row
    if rule is None or (rule.only_near_interstate and site.near_interstate is False):
        return None, [], []
    if not _is_evaluated(policy, factors, site, "emergency_below"):
        return None, [], []
    names = (rule.single_axle_vehicle, rule.tandem_vehicle)
    groups = (rule.single_axle_group or "", rule.tandem_group or "")
    failing = min(factors.get(name, 1) for name in (*names, *groups)) < 1
    if missing := [name for name in names if name not in factors]:
        return None, missing, ["Emergency vehicles must be posted for, and the limits need both factors."] * failing
    if not failing:
        return None, [], []
    single, tandem = (factors.get(group, factors[name]) for group, name in zip(groups, names, strict=True))
    adequate_single = rule.adequate_single_axle_tons or rule.single_axle_tons
    limits = EmergencyLimits(
        whole_tons(adequate_single if single >= 1 else single * rule.single_axle_tons),
        whole_tons(tandem * rule.tandem_tons),
        whole_tons(min(factors[name] * (gross_tons(rows[name], policy) or 0) for name in names)),
    )
    unsure = rule.only_near_interstate and site.near_interstate is None
    return (
        limits,
        [],
        ["The emergency limits apply only within a mile of the Interstate, which is not recorded."] * unsure,
    )
