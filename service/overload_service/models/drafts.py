"""What a bridge's record knows of its model, for an engineer to start from."""

from dataclasses import dataclass

from overload_engine import Bridge, KnownRating, Material, MemberKind, NbiRecord, RatingMethod
from overload_engine.bridges.nbi import FEET_PER_METRE, VARYING_SKEW
from overload_engine.estimates.recorded import recorded_rating

_MATERIALS = {  # item 43A
    **dict.fromkeys(("1", "2"), Material.CONCRETE),
    **dict.fromkeys(("3", "4"), Material.STEEL),
    **dict.fromkeys(("5", "6"), Material.PRESTRESSED),
    "7": Material.TIMBER,
}
_KINDS = {"01": MemberKind.SLAB, **dict.fromkeys(("02", "04", "05", "06", "22"), MemberKind.GIRDER)}  # item 43B
_MOST_SPANS = 50


@dataclass(frozen=True, kw_only=True)
class Draft:
    """Null or empty is what the record does not say."""

    kind: MemberKind | None = None
    material: Material | None = None
    rating_method: RatingMethod | None = None
    spans_ft: tuple[float, ...] = ()
    """The longest is the record's. The others are a guess, to be replaced from the plans."""
    is_continuous: bool = False
    roadway_ft: float | None = None
    skew_deg: float | None = None
    year_built: int | None = None
    known_rating: KnownRating | None = None
    """Item 64, where it was calculated and there is one span. On guessed spans it would show too much."""
    notes: tuple[str, ...] = ()


def draft(bridge: Bridge) -> Draft:
    record = bridge.nbi
    if record is None:
        return Draft(roadway_ft=bridge.known_roadway_width_ft, notes=("It has no NBI record to start from.",))
    material, kind = _MATERIALS.get(record.main_material or ""), _KINDS.get(record.main_type or "")
    recorded = recorded_rating(record)
    method = RatingMethod.LRFR if recorded and recorded.method is RatingMethod.LRFR else RatingMethod.LFR
    is_calculated = recorded is not None and recorded.method is not None and recorded.least_rating_factor <= 15
    return Draft(
        kind=MemberKind.STRINGER if material is Material.TIMBER and kind is MemberKind.GIRDER else kind,
        material=material,
        rating_method=RatingMethod.ASR if material is Material.TIMBER else method,
        spans_ft=_spans_ft(record),
        is_continuous=record.has_continuous_main_spans,
        roadway_ft=record.roadway_width_ft and round(record.roadway_width_ft, 1),
        skew_deg=None if record.skew_deg == VARYING_SKEW else record.skew_deg,
        year_built=record.year_built or None,
        known_rating=KnownRating(recorded.vehicle, int(1000 * recorded.least_rating_factor) / 1000)
        if recorded and is_calculated and record.main_spans == 1 and not record.approach_spans
        else None,
        notes=_notes(record, kind),
    )


def _spans_ft(record: NbiRecord) -> tuple[float, ...]:
    """The inner spans are taken as the longest, and the end spans share what is left of the length."""
    count, longest = record.main_spans or 0, round((record.longest_span_m or 0) * FEET_PER_METRE, 1)
    if not longest or not 0 < count <= _MOST_SPANS:
        return ()
    if count < 3 or record.approach_spans or not record.structure_length_m:
        return (longest,) * count
    left_ft = record.structure_length_m * FEET_PER_METRE - (count - 2) * longest
    end = round(min(max(left_ft / 2, longest / 2), longest), 1)
    return end, *(longest,) * (count - 2), end


def _notes(record: NbiRecord, kind: MemberKind | None) -> tuple[str, ...]:
    notes = []
    if (record.main_spans or 0) > 1:
        notes.append("The record gives only the longest span. The others are a guess: take them from the plans.")
    if record.approach_spans:
        notes.append(f"The record also has {record.approach_spans} approach spans, which need members of their own.")
    if kind is None:
        notes.append(
            "The record shows a structure other than a slab, girders or stringers, which sections cannot describe."
        )
    if record.year_reconstructed:
        notes.append(f"It was reconstructed in {record.year_reconstructed}, so its parts may be of different ages.")
    return tuple(notes)
