"""Holds a model against the bridge's NBI record. Each function gives the ways in which the two disagree."""

import math
from collections.abc import Iterator, Mapping, Sequence

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.checks import Effect, LaneFactors
from overload_engine.bridges.member import Material, Member, MemberKind
from overload_engine.bridges.nbi import CONTINUOUS_MATERIALS, FEET_PER_METRE, NbiRecord
from overload_engine.distribution.placement import design_lanes
from overload_engine.policies.policy import Policy
from overload_engine.preparing.design import DesignRatings, Part, design_ratings_from, ratings_by_part
from overload_engine.preparing.model import takes_recorded_skew
from overload_engine.screening.verdicts import Doubt
from overload_engine.sections.strengths import Era, StrengthTable

_CONCRETE = (Material.CONCRETE, Material.PRESTRESSED)
_MATERIALS = {  # items 43A and 44A
    **dict.fromkeys(("1", "2", "5", "6"), ("concrete", _CONCRETE)),
    **dict.fromkeys(("3", "4"), ("steel", (Material.STEEL,))),
    "7": ("timber", (Material.TIMBER,)),
}
_BEAMS = (MemberKind.GIRDER, MemberKind.STRINGER)
_TYPES = {  # items 43B and 44B: the structure, and the kinds of member that can be its main one
    "01": ("slab", (MemberKind.SLAB,)),
    "02": ("multi-beam span", _BEAMS),
    "03": ("girder and floorbeam system", (MemberKind.GIRDER,)),
    "04": ("tee beam span", _BEAMS),
    "05": ("box beam span", (*_BEAMS, MemberKind.SLAB)),
    "06": ("box girder", (*_BEAMS, MemberKind.SLAB)),
    "07": ("frame", (MemberKind.FRAME,)),
    "09": ("truss", (MemberKind.TRUSS,)),
    "10": ("truss", (MemberKind.TRUSS,)),
    "11": ("arch", (MemberKind.ARCH,)),
    "12": ("arch", (MemberKind.ARCH,)),
    "19": ("culvert", (MemberKind.FRAME, MemberKind.SLAB, MemberKind.ARCH)),
    "21": ("segmental box girder", _BEAMS),
    "22": ("channel beam span", (*_BEAMS, MemberKind.SLAB)),
}
_WITH_FLOORBEAMS = ("03", "09", "10", "12")
_CULVERT = "19"
_SOUTH_DAKOTA = "46"
_SIMPLE = ("1", "3", "5")  # item 43A, which does not say whether timber is continuous
_MOST_GAIN_ON_ANY_ROADWAY = 3


def model_doubts(bridge: Bridge, record: NbiRecord, policy: Policy) -> Iterator[Doubt]:
    for cause in _other_structure(bridge.members, record, policy.doubt.span_tolerance):
        yield Doubt("model_structure", cause)
    by_part = ratings_by_part(bridge, policy)
    ratings = design_ratings_from(bridge, by_part)
    if ratings and ratings.model > policy.doubt.model_over_record * ratings.record:
        both = f"{ratings.model:.3f} for {ratings.vehicle}, and the NBI {ratings.record:.3f}"
        yield Doubt("model_rating", f"its model rates {both}")
    elif ratings:
        for cause in _far_stronger_parts(by_part, ratings, policy):
            yield Doubt("model_rating", cause)
    for member in bridge.members:
        if not takes_recorded_skew(bridge, member):
            yield Doubt(
                "model_structure", f"the shear in member {member.name!r} is not raised for the skew in NBI item 34"
            )
    for cause in (*_impossible_gains(bridge.members, record), *_hopeful_strengths(bridge.members, record)):
        yield Doubt("model_rating", cause)


def unmodelled_parts(members: Sequence[Member], record: NbiRecord) -> Iterator[Doubt]:
    """Those that only a record with span sets shows."""
    along = [member for member in members if not member.is_transverse]
    if record.has_hinges and all(member.beam and not member.beam.hinges_ft for member in along):
        yield Doubt("model_structure", "the NBI shows hinges or pins and hangers, and its model has none")
    for kind in dict.fromkeys(record.kinds[2:]):
        if not _members_of_kind(members, *kind):
            yield Doubt("model_structure", f"the NBI also shows {_in_words(*kind)}, and its model has none")
        elif kind[1] in _WITH_FLOORBEAMS and not any(member.kind == MemberKind.FLOORBEAM for member in members):
            yield Doubt("model_structure", "the NBI also shows spans with floorbeams, and its model has none")


def _far_stronger_parts(by_part: Mapping[Part, float], ratings: DesignRatings, policy: Policy) -> Iterator[str]:
    """Another member's rating would hide a slip in these. Shear is left out, since it can have a large reserve."""
    for part, factor in by_part.items():
        is_moment = part.effect in (Effect.POSITIVE_MOMENT, Effect.NEGATIVE_MOMENT)
        if is_moment and math.isfinite(factor) and factor > policy.doubt.moment_over_record * ratings.record:
            where = part.effect.replace("_", " ") + (f" in span {part.span}" if part.span else "")
            both = f"{factor:.1f} for {ratings.vehicle} in {where}, and the NBI {ratings.record:.3f}"
            yield f"member {part.member!r} rates {both}"


def _other_structure(members: Sequence[Member], record: NbiRecord, span_tolerance: float) -> Iterator[str]:
    main_kind = (record.main_material, record.main_type)
    main = _members_of_kind(members, *main_kind)
    if not main:
        yield f"NBI item 43 shows {_in_words(*main_kind)}, and its model has none"
    else:
        yield from _other_spans(main, record, span_tolerance)
    types = {record.main_type}
    if record.approach_spans and record.approach_kind != main_kind:
        types.add(record.approach_kind[1])
        if not _members_of_kind(members, *record.approach_kind):
            yield f"NBI item 44 shows {_in_words(*record.approach_kind)} on the approach, and its model has none"
    if types.intersection(_WITH_FLOORBEAMS) and not any(member.kind == MemberKind.FLOORBEAM for member in members):
        yield "the NBI shows a structure with floorbeams, and its model has none"


def _members_of_kind(members: Sequence[Member], material: str | None, type_code: str | None) -> list[Member]:
    """A blank item fits any member. A code for "other", or a cable or movable bridge, fits none."""
    fitting = [member for member in members if not member.is_transverse]
    if material is not None:
        _, materials = _MATERIALS.get(material, ("", ()))
        fitting = [member for member in fitting if member.material in materials]
    if type_code is not None:
        _, kinds = _TYPES.get(type_code, ("", ()))
        fitting = [member for member in fitting if member.kind in kinds]
    return fitting


def _in_words(material: str | None, type_code: str | None) -> str:
    if material in _MATERIALS and type_code in _TYPES:
        return f"a {_MATERIALS[material][0]} {_TYPES[type_code][0]}"
    return f"a structure of the kind {material or ''}{type_code or ''}"


def _other_spans(main: Sequence[Member], record: NbiRecord, tolerance: float) -> Iterator[str]:
    recorded_ft = (record.longest_span_m or 0) * FEET_PER_METRE
    spans_ft = [span for member in main for span in member.longitudinal_spans_ft]
    nearest_ft = min(spans_ft, key=lambda span: abs(span - recorded_ft))
    if recorded_ft and abs(nearest_ft - recorded_ft) > tolerance * recorded_ft:
        yield f"NBI item 48 gives a span of {recorded_ft:.0f} ft, and the nearest in its model is {nearest_ft:.0f} ft"
    if record.main_type == _CULVERT or record.main_material is None or any(member.influence_lines for member in main):
        return
    recorded = record.has_continuous_main_spans
    modelled = any(map(_is_continuous, main))
    if recorded and not modelled:
        yield "NBI item 43 shows continuous spans, and its model has only simple ones"
    if (
        modelled
        and record.main_material in _SIMPLE
        and all(material not in CONTINUOUS_MATERIALS for material, _ in record.kinds)
    ):
        yield "NBI item 43 shows simple spans, and its model has continuous ones"


def _is_continuous(member: Member) -> bool:
    return bool(member.beam.continuous_piers) if member.beam else len(member.longitudinal_spans_ft) > 1


def _impossible_gains(members: Sequence[Member], record: NbiRecord) -> Iterator[str]:
    """A design rating is multi-lane, so it does not show a slip in a single-lane factor.

    Trucks in several lanes cannot load a member more than that many times what one truck alone can.
    """
    most = max(_MOST_GAIN_ON_ANY_ROADWAY, record.lanes or 0, design_lanes(record.roadway_width_ft or 0))
    for member in members:
        given = [*vars(member.distribution).values(), *(check.distribution for check in member.checks)]
        gain = max(map(_single_lane_gain, given))
        if gain > most:
            yield f"member {member.name!r} is {gain:.1f} times as strong for one lane as for several"


def _hopeful_strengths(members: Sequence[Member], record: NbiRecord) -> Iterator[str]:
    for member in members:
        if member.girder is None or not member.girder.defaults or member.year_built is None:
            continue
        table = member.strength_table
        if table == StrengthTable.SOUTH_DAKOTA and record.state_code not in (None, _SOUTH_DAKOTA):
            yield f"member {member.name!r} takes South Dakota's strengths, and the bridge is in another state"
        elif record.year_built and Era(member.year_built, table).is_stronger_than(Era(record.year_built, table)):
            years = f"{member.year_built}, and NBI item 27 is {record.year_built}"
            yield f"member {member.name!r} takes the strengths of {years}"


def _single_lane_gain(factors: LaneFactors | None) -> float:
    return factors.multi_lane / factors.single_lane if factors and factors.single_lane else 1.0
