"""The `inventory` basis: an estimate from the NBI record alone, on every span layout that it allows."""

from dataclasses import dataclass, replace

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.findings import Fact, Finding
from overload_engine.bridges.nbi import CONTINUOUS_MATERIALS, FEET_PER_METRE, NbiRecord
from overload_engine.distribution.placement import Shares
from overload_engine.estimates.comparison import Known, compared_checks
from overload_engine.estimates.layouts import Extent, real_layouts
from overload_engine.estimates.legal_ratings import known_ratings
from overload_engine.estimates.recorded import other_readings, recorded_rating
from overload_engine.influence.beam import LONGEST_SPAN_FT, Beam
from overload_engine.methods import RatingMethod
from overload_engine.policies.policy import Policy
from overload_engine.policies.terms import Purpose
from overload_engine.rating.checks import Basis, Checks
from overload_engine.rating.load_side import LoadSide
from overload_engine.rating.reasons import Reason, Unratable
from overload_engine.vehicles.rating_vehicles import rating_vehicle

LOAD_TEST = "4"  # item 63
_NOT_CALCULATED = {"0": "was set by judgment", LOAD_TEST: "comes from a load test"}

# Items 43 and 44.
_CONTINUOUS_STEEL = "4"
_REINFORCED_CONCRETE, _STEEL_OR_PRESTRESSED, _TIMBER = ("1", "2"), ("3", "4", "5", "6"), "7"
_BEAM_MATERIALS = (*_REINFORCED_CONCRETE, *_STEEL_OR_PRESTRESSED, _TIMBER)
_SLAB, _MULTI_BEAM = "01", "02"
_BEAM_TYPES = (_SLAB, _MULTI_BEAM, "04", "05", "06", "22")
_OTHER_TYPES = {
    "03": "a girder and floorbeam system",
    "07": "a frame",
    "09": "a truss",
    "10": "a truss",
    "11": "an arch",
    "12": "an arch",
    "13": "a suspension bridge",
    "14": "a cable-stayed bridge",
    "15": "a movable bridge",
    "16": "a movable bridge",
    "17": "a movable bridge",
    "19": "a culvert",
    "21": "a segmental box girder",
}
_CONCRETE_DECKS = ("1", "2")  # item 107


@dataclass(frozen=True)
class _Unit:
    """The main spans, the approach spans, or a further set."""

    name: str
    material: str | None
    type: str | None
    layouts: list[Beam]


def inventory_checks(bridge: Bridge, record: NbiRecord, policy: Policy, purpose: Purpose) -> Checks | Unratable:
    if refusal := _type_refusal(record):
        return refusal
    if isinstance(readings := _readings(bridge, record), Unratable):
        return readings
    found = []
    for method, known in readings:
        checks = layout_checks(bridge, record, LoadSide(bridge, policy, purpose, method), known)
        if isinstance(checks, Unratable):
            return checks
        found.append(checks)
    if len(found) == 1:
        return found[0]
    return replace(found[0], groups=tuple(group for checks in found for group in checks.groups))


def layout_checks(bridge: Bridge, record: NbiRecord, side: LoadSide, known: Known) -> Checks | Unratable:
    policy, method = side.policy, side.method
    units = _type_refusal(record) or _units(record, bridge.finding(Fact.REAL_SPANS))
    if isinstance(units, Unratable):
        return units
    gains = [policy.estimates.single_lane_gain if _gains(record, unit, method) else 1.0 for unit in units]
    ratings = [known]
    if record.legal_ratings and known.rating_factor and record.operating_method != LOAD_TEST:
        ratings = known_ratings(known, record, [layout for unit in units for layout in unit.layouts], side)
    unit_shares = [Shares.of(1 / gain, 1) for gain in gains]
    groups = tuple(
        compared_checks(
            unit.name,
            layout,
            ratings,
            side,
            shares,
            stated_impact=0.0 if unit.material == _TIMBER else None,
            slab=unit.type == _SLAB,
            with_shear=not (unit.type == _SLAB and unit.material in _REINFORCED_CONCRETE),
        )
        for unit, shares in zip(units, unit_shares, strict=True)
        for layout in unit.layouts
    )
    gain_holds = policy.estimates.grant_single_lane_gain or bridge.finding(Fact.INTERIOR_BEAM_CONTROLS)
    needs_engineer = max(gains) > 1 and not gain_holds
    return Checks(Basis.INVENTORY, groups, single_lane_needs_engineer=needs_engineer)


def is_beam_bridge(record: NbiRecord) -> bool:
    return _type_refusal(record) is None


def _type_refusal(record: NbiRecord) -> Unratable | None:
    for index, (material, kind) in enumerate(record.kinds):
        if kind not in _BEAM_TYPES or material not in _BEAM_MATERIALS:
            what = _OTHER_TYPES.get(kind or "", "a kind of structure")
            where = (" (item 43)", " on the approach (item 44)", " in a further set of spans")[min(index, 2)]
            return Unratable(Reason.NEEDS_MODEL, f"the NBI shows {what}{where} that needs a model")
    return None


def _readings(bridge: Bridge, record: NbiRecord) -> list[tuple[RatingMethod, Known]] | Unratable:
    """Each rating that item 64 could be."""
    rating = recorded_rating(record)
    if rating and record.operating_method == LOAD_TEST and bridge.finding(Fact.LOAD_TEST_RATING):
        return [(RatingMethod.LFR, Known(rating_vehicle(rating.vehicle), rating.least_rating_factor))]
    if how := _NOT_CALCULATED.get(record.operating_method or ""):
        return Unratable(Reason.NO_RATING, f"its NBI rating {how}, so it cannot be scaled")
    if rating is None or rating.method is None:
        return Unratable(Reason.NO_RATING, "its NBI record has no calculated operating rating (items 63 and 64)")
    readings = (rating, *other_readings(record, rating))
    return [
        (each.method, Known(rating_vehicle(each.vehicle), each.least_rating_factor)) for each in readings if each.method
    ]


def extent_of(record: NbiRecord) -> Extent | Unratable:
    spans, approaches = record.main_spans or 0, record.approach_spans or 0
    longest = round((record.longest_span_m or 0) * FEET_PER_METRE, 2)
    length = round((record.structure_length_m or 0) * FEET_PER_METRE, 2)
    if not spans or not length or not 5 <= longest < LONGEST_SPAN_FT - 1:
        return Unratable(Reason.RECORD_DOUBTFUL, "its NBI record gives no usable spans (items 45, 48 and 49)")
    shortest = record.shortest_span_m and round(record.shortest_span_m * FEET_PER_METRE, 2)
    extent = Extent(spans, approaches, longest, length, shortest)
    if not extent.is_possible:
        counted = "one span" if spans + approaches == 1 else f"{spans + approaches} spans"
        cause = f"{counted} of at most {longest:.0f} ft for a structure {length:.0f} ft long"
        return Unratable(Reason.RECORD_DOUBTFUL, f"its NBI record gives {cause}")
    return extent


def _units(record: NbiRecord, real_spans: Finding | None) -> list[_Unit] | Unratable:
    extent, continuous = extent_of(record), record.main_material in CONTINUOUS_MATERIALS
    if real_spans is not None and (real_spans.hinges_ft or not record.hinged):
        main = real_layouts(real_spans.beam, continuous)
    elif isinstance(extent, Unratable):
        return extent
    else:
        main = extent.main_layouts(continuous, record.main_material == _CONTINUOUS_STEEL and record.hinged is None)
        main += extent.hinged_layouts() if record.hinged else []
    units = [_Unit("Main spans", record.main_material, record.main_type, main)]
    if isinstance(extent, Unratable):
        return extent if record.approach_spans or record.further_spans else units
    for each in record.further_spans or ():
        layouts = extent.any_layouts(each.spans, each.continuous) + (extent.hinged_layouts() if each.hinged else [])
        units.append(_Unit("Further spans", each.material, each.type, layouts))
    if record.approach_spans:
        material, kind = record.approach_kind
        units.append(_Unit("Approach spans", material, kind, extent.approach_layouts(material in CONTINUOUS_MATERIALS)))
    return units


def _gains(record: NbiRecord, unit: _Unit, method: RatingMethod) -> bool:
    """Whether the S/5.5 and S/7 distribution factors, on which the single-lane gain rests, apply."""
    return (
        unit.type == _MULTI_BEAM
        and unit.material in _STEEL_OR_PRESTRESSED
        and record.deck_type in _CONCRETE_DECKS
        and (record.lanes or 0) >= 2
        and (record.roadway_width_m or 0) >= 7.3  # 24 ft, as the item rounds it
        and method is not RatingMethod.LRFR
        and record.operating_method != LOAD_TEST
    )
