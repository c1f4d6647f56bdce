"""The load rating summary of a bridge: a row for each of the policy's vehicles, and the posting."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.coverage import unchecked_moments, unmodelled_spans
from overload_engine.bridges.status import Status
from overload_engine.bridges.trips import PermitType
from overload_engine.estimates.recorded import too_weak_to_stay_open
from overload_engine.methods import LimitState, RatingMethod
from overload_engine.policies.files import policy_of
from overload_engine.policies.policy import Policy
from overload_engine.policies.posting import Row
from overload_engine.policies.terms import Level
from overload_engine.posting.decide import Posting, design_rating_closes, posting_of
from overload_engine.posting.findings import Factors
from overload_engine.posting.sign import gross_tons
from overload_engine.posting.site import Site, site_of
from overload_engine.posting.vehicles import Found, RatedCheck, entered_rating, rate_group
from overload_engine.preparing.model import preferred_members
from overload_engine.preparing.prepare import PreparedBridge, model_warnings
from overload_engine.rating.checks import Basis, Checks
from overload_engine.rating.equations import round_down
from overload_engine.rating.groups import CheckGroup, KnownCapacity
from overload_engine.rating.reasons import Unratable
from overload_engine.screening.doubts import bridge_doubts


@dataclass(frozen=True, kw_only=True)
class VehicleRating:
    name: str
    level: Level
    gross_tons: float | None
    rating_factor: float | None = None
    """Rounded down. Null where `note` says why there is none."""
    tons: float | None = None
    allowable_axle_kip: float | None = None
    """For an overload vehicle: the most that its heaviest axle may weigh, with the others in proportion."""
    member: str | None = None
    controlling: RatedCheck | None = None
    """Null for a known rating that was entered for this very vehicle."""
    note: str | None = None


class Disagreement(StrEnum):
    """How a computed posting differs from what is recorded."""

    SHOULD_BE_CLOSED = "should_be_closed"
    SHOULD_BE_POSTED = "should_be_posted"
    SHOULD_BE_POSTED_FOR_EMERGENCY = "should_be_posted_for_emergency"
    ITEM_70_TOO_HIGH = "item_70_too_high"
    MAY_NOT_NEED_IT = "may_not_need_it"
    """No vehicle that was rated needs the recorded posting or closure. An owner may have other reasons."""


@dataclass(frozen=True, kw_only=True)
class LoadRating(Posting):
    id: str
    name: str
    revision: int | None
    status: Status
    """As recorded. A rating never changes it."""
    disagreement: Disagreement | None
    basis: Basis
    """`rule` where there is nothing to rate it by."""
    methods: tuple[RatingMethod, ...]
    site: Site
    rows: tuple[VehicleRating, ...]


def load_rating(
    bridge: Bridge,
    policy: Policy | str = "sd",
    *,
    reduce: bool | None = None,
    near_interstate: bool | None = None,
    state_owned: bool | None = None,
) -> LoadRating:
    """Rate a bridge for the policy's vehicles. The last two arguments replace what is recorded."""
    policy, prepared = policy_of(policy), PreparedBridge(bridge)
    checks = prepared.checks(policy, Level.LEGAL)
    doubts, warnings = _doubts(prepared, checks, policy), list(model_warnings(bridge, policy))
    in_doubt = bool(doubts)
    methods: tuple[RatingMethod, ...] = ()
    rows: list[VehicleRating] = []
    factors: dict[str, float] = {}
    if isinstance(checks, Checks):
        methods = tuple(method for method in RatingMethod if method in checks.table.methods)
    for row in policy.posting.each_row.values():
        found, lack = _rate(prepared, row, policy, warnings)
        least = min(found, key=lambda each: each.factor, default=None)
        # Where some member lacks a factor, the others can still show that a posting is needed.
        if least and (not lack or least.factor < 1):
            factors[row.name] = least.factor if row.set.level is not Level.EMERGENCY else _with_traffic_as_it_is(found)
            rows.append(_printed(row, least, policy))
            if lack:
                doubts.append(f"{row.name} was not rated on every member.")
        elif lack and methods and not row.set.overload_class:
            rows.append(_printed(row, lack, policy))
        if row.is_posted_for and any(
            each.check and isinstance(each.check.capacity_terms, KnownCapacity) for each in found
        ):
            doubts.append("Factors that were scaled from other ratings are estimates, and not grounds for a posting.")
    given = {"near_interstate": near_interstate, "state_owned": state_owned}
    site = replace(site_of(bridge, RatingMethod.LRFR in methods), **{k: v for k, v in given.items() if v is not None})
    doubts += _closure_unknown(rows, policy)
    too_weak = _too_weak_by_design(bridge, factors, policy)
    posted = posting_of(factors, site, policy, reduce, list(dict.fromkeys(doubts)), too_weak)
    return LoadRating(
        **vars(replace(posted, warnings=(*posted.warnings, *warnings))),
        id=bridge.id,
        name=bridge.name,
        revision=bridge.revision,
        status=bridge.status,
        disagreement=_disagreement(bridge, posted, site, policy, in_doubt) if factors or too_weak else None,
        basis=checks.basis if isinstance(checks, Checks) else Basis.RULE,
        methods=methods,
        site=site,
        rows=tuple(rows),
    )


def _doubts(prepared: PreparedBridge, checks: Checks | Unratable, policy: Policy) -> list[str]:
    bridge = prepared.bridge
    if isinstance(checks, Unratable):
        return [f"It cannot be rated: {checks.cause}."]
    doubts = [f"It is in doubt: {doubt.cause}." for doubt in bridge_doubts(prepared, policy)]
    rated = preferred_members(bridge, policy.posting.methods or policy.methods) if bridge.has_model else []
    if any(next(unchecked_moments(member), None) for member, _ in rated) or unmodelled_spans(bridge):
        doubts.append("Its model leaves some moments unchecked.")
    return doubts


def _closure_unknown(rows: Sequence[VehicleRating], policy: Policy) -> list[str]:
    """A bridge that is weak at operating level may be under the least tonnage at inventory level."""
    is_weak = any(row.level is Level.OPERATING and (row.rating_factor or 0) < 1 and row.member for row in rows)
    unrated = [row.name for row in rows if row.level is Level.INVENTORY and row.rating_factor is None]
    if policy.posting.close_on_design_ratings and is_weak and unrated:
        return [f"There is no factor for {unrated[0]}, which could close the bridge."]
    return []


def _too_weak_by_design(bridge: Bridge, factors: Factors, policy: Policy) -> str | None:
    """An estimate's design ratings are only the record's own, scaled, so there the record decides."""
    if not policy.posting.close_on_design_ratings:
        return None
    if bridge.nbi and (cause := too_weak_to_stay_open(bridge.nbi, policy.doubt.closed_under_tons)):
        return cause
    return design_rating_closes(factors, policy) if bridge.has_model else None


def _with_traffic_as_it_is(found: Sequence[Found]) -> float:
    """A sign lightens the emergency vehicle, and not the legal trucks beside it."""
    return min(min(each.factor, each.factor if each.axle_share is None else each.axle_share) for each in found)


def _rate(bridge: PreparedBridge, row: Row, policy: Policy, warnings: list[str]) -> tuple[list[Found], str | None]:
    """The factors of the members that can be rated, and why any other cannot. Neither, where the row does not apply."""
    checks = bridge.checks(policy, PermitType.ANNUAL if row.set.level is Level.PERMIT else row.set.level)
    if isinstance(checks, Unratable):
        known = (entered_rating(member.name, member.known_ratings, row) for member in bridge.bridge.members)
        return list(filter(None, known)), f"It cannot be rated: {checks.cause}."
    vehicle, found, lack = policy.find_vehicle(row.vehicle), [], None
    for group in (each for each in (*checks.groups, *checks.with_signs_mended) if _counts(each, row)):
        if entered := entered_rating(group.member, group.known, row):
            found.append(entered)
        elif vehicle is None:
            lack = "Its axles have not been entered."
        elif group.lacks:
            lack = f"Member {group.member!r} {group.lacks}."
        else:
            found += rate_group(group, vehicle, row, policy)
    for group in (each for each in checks.advisory if vehicle and _counts(each, row)):
        assert vehicle is not None
        if (least := min((each.factor for each in rate_group(group, vehicle, row, policy)), default=1)) < 1:
            warnings.append(group.only_warns(least, row.name))
    return found, lack


def _counts(group: CheckGroup, row: Row) -> bool:
    longer = group.places.span_ft.max() > (row.set.over_span_ft or 0)
    if row.set.strength_only and group.limit_state is not LimitState.STRENGTH:
        return False
    return bool(longer and group.method in row.set.methods and row.set.concrete_decks in (None, group.concrete_deck))


def _printed(row: Row, found: Found | str, policy: Policy) -> VehicleRating:
    weight, vehicle = gross_tons(row, policy), policy.find_vehicle(row.vehicle)
    blank = VehicleRating(name=row.name, level=row.set.level, gross_tons=weight)
    if isinstance(found, str):
        return replace(blank, note=found)
    axles = [axle for loading in (vehicle.loadings if vehicle else ()) for axle in loading.axle_weights_kip]
    is_overload = row.set.level is Level.PERMIT and axles and found.axle_share is not None
    return replace(
        blank,
        rating_factor=round_down(found.factor, 3),
        tons=weight and round_down(found.factor * weight, 1),
        allowable_axle_kip=round_down((found.axle_share or 0) * max(axles), 1) if is_overload else None,
        member=found.member,
        controlling=found.check,
        note=None if found.check else "As entered.",
    )


def _disagreement(bridge: Bridge, posted: Posting, site: Site, policy: Policy, in_doubt: bool) -> Disagreement | None:
    status, rule = bridge.status, policy.posting.emergency_sign
    if posted.closed:
        return None if status is Status.CLOSED else Disagreement.SHOULD_BE_CLOSED
    if posted.required:
        if status not in (Status.POSTED, Status.CLOSED):
            return Disagreement.SHOULD_BE_POSTED
        recorded = bridge.nbi.posting_level if bridge.nbi and status is Status.POSTED else None
        too_high = posted.item_70 is not None and (recorded or 0) > posted.item_70
        return Disagreement.ITEM_70_TOO_HIGH if too_high else None
    if posted.emergency and status is Status.OPEN and rule and (site.near_interstate or not rule.only_near_interstate):
        return Disagreement.SHOULD_BE_POSTED_FOR_EMERGENCY
    needless = (
        (Status.POSTED, Status.CLOSED)
        if posted.emergency
        else (Status.POSTED, Status.CLOSED, Status.POSTED_EMERGENCY_ONLY)
    )
    return Disagreement.MAY_NOT_NEED_IT if status in needless and not in_doubt else None
