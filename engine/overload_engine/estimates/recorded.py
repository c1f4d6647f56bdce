"""The design rating that an NBI record gives: items 63 to 66."""

from dataclasses import dataclass, replace

from overload_engine.bridges.nbi import TONNES_PER_TON, NbiRecord, in_tons
from overload_engine.methods import RatingMethod
from overload_engine.policies.doubt import DoubtRules

REINFORCED_CONCRETE_OR_STEEL = ("1", "2", "3", "4")  # item 43A
_CEILING_TONNES = 99.9
_OPERATING_OVER_INVENTORY = 2.17 / 1.3  # LFR's factors on live load

# Items 63 and 65. Metric tons at a rating factor of 1: a rating made in tons is of the 36 US ton truck, while the
# published files turn a reported factor into tons at 32.4.
_IN_TONS, _AS_FACTOR = 36 * TONNES_PER_TON, 32.4
_CALCULATED = {
    "1": (RatingMethod.LFR, "HS20", _IN_TONS),
    "2": (RatingMethod.ASR, "HS20", _IN_TONS),
    "3": (RatingMethod.LRFR, "HS20", _IN_TONS),
    "6": (RatingMethod.LFR, "HS20", _AS_FACTOR),
    "7": (RatingMethod.ASR, "HS20", _AS_FACTOR),
    "8": (RatingMethod.LRFR, "HL-93", _AS_FACTOR),
    "A": (RatingMethod.LFR, "HS20", _IN_TONS),
    "B": (RatingMethod.ASR, "HS20", _IN_TONS),
    "C": (RatingMethod.LRFR, "HS20", _IN_TONS),
    "D": (RatingMethod.LFR, "HS20", _IN_TONS),
    "E": (RatingMethod.ASR, "HS20", _IN_TONS),
    "F": (RatingMethod.LRFR, "HL-93", _AS_FACTOR),
}


@dataclass(frozen=True)
class RecordedRating:
    """Item 64 at face value, unless `is_only_the_ceiling`."""

    method: RatingMethod | None
    """None where it was not calculated, but set by judgment or a load test."""
    vehicle: str
    rating_factor: float
    least_rating_factor: float
    """Allowing for the item's rounding."""


def recorded_rating(record: NbiRecord) -> RecordedRating | None:
    if not (tonnes := record.operating_rating_tonnes):
        return None
    if is_only_the_ceiling(record):
        inventory = (record.inventory_rating_tonnes or 0) - record.rounding_tonnes
        tonnes = _OPERATING_OVER_INVENTORY * inventory + record.rounding_tonnes
    method, vehicle, tonnes_at_one = _CALCULATED.get(record.operating_method or "", (None, "HS20", _IN_TONS))
    return RecordedRating(
        method, vehicle, tonnes / tonnes_at_one, max(tonnes - record.rounding_tonnes, 0) / tonnes_at_one
    )


def is_only_the_ceiling(record: NbiRecord) -> bool:
    """Item 64 is the 99.9 that fills its field, and item 66 shows that it is no rating.

    By LFR the two levels of reinforced concrete or steel differ only in the live load's factor, so item 66 gives it.
    """
    methods = {method_of(record.operating_method), method_of(record.inventory_method)}
    if record.operating_rating_tonnes != _CEILING_TONNES or methods != {RatingMethod.LFR}:
        return False
    is_far_below = 0 < (record.inventory_rating_tonnes or 0) * DoubtRules.operating_over_inventory < _CEILING_TONNES
    return is_far_below and record.main_material in REINFORCED_CONCRETE_OR_STEEL


def other_readings(record: NbiRecord, rating: RecordedRating) -> list[RecordedRating]:
    """The same factor by each other method, or of each other vehicle, that the record allows."""
    readings = (_CALCULATED[code] for code in record.other_methods or () if code in _CALCULATED)
    return [replace(rating, method=method, vehicle=vehicle) for method, vehicle, _ in readings]


def tonnes_at_a_factor_of_one(code: str | None) -> float:
    return _CALCULATED[code][2] if code in _CALCULATED else _IN_TONS


def method_of(code: str | None) -> RatingMethod | None:
    """Of item 63 or 65. None where the rating was not calculated."""
    return _CALCULATED[code][0] if code in _CALCULATED else None


def too_weak_to_stay_open(record: NbiRecord, least_tons: float) -> str | None:
    """South Dakota Load Rating Manual 2.7.

    Zero also stands for no rating. It counts only in a calculated item 66, beside an item 64 that is not zero.
    """
    calculated = method_of(record.inventory_method or record.operating_method) is not None
    rule = f"a bridge under {least_tons:g} tons must be closed"
    if least_tons and calculated and record.operating_rating_tonnes and record.inventory_rating_tonnes == 0:
        return f"its inventory rating is zero (NBI item 66), and {rule}"
    for level, item, tonnes in (
        ("operating", "64", record.operating_rating_tonnes),
        ("inventory", "66", record.inventory_rating_tonnes),
    ):
        if tonnes and tonnes + record.rounding_tonnes < least_tons * TONNES_PER_TON:
            return f"its {level} rating is {in_tons(tonnes)} (NBI item {item}), and {rule}"
    return None
