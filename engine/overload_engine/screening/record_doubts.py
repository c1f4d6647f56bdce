"""What an NBI record itself puts in doubt: the structure's condition, and ratings that cannot both be right."""

from collections.abc import Iterator

from overload_engine.bridges.nbi import NbiRecord, code_number, in_tons
from overload_engine.estimates.recorded import REINFORCED_CONCRETE_OR_STEEL, is_only_the_ceiling, method_of
from overload_engine.policies.doubt import DoubtRules
from overload_engine.screening.verdicts import Doubt

_NO_HIGHWAY_ON_IT = {"2": "a railroad", "3": "a footway", "9": "a building"}  # item 42A
_NOT_RATED = (None, "5")  # items 63 and 65


def record_doubts(record: NbiRecord, rules: DoubtRules) -> Iterator[Doubt]:
    for cause in record.uncertainties or ():
        yield Doubt("record", cause)
    if record.routine_permits == "C":
        yield Doubt("routine_permits", "the NBI shows that it may carry no routine permit load")
    for cause in _poor_conditions(record, rules):
        yield Doubt("condition", cause)
    for cause in _contradictory_ratings(record, rules):
        yield Doubt("ratings", cause)
    if record.temporary and not record.is_shored_or_temporary:
        yield Doubt("temporary", "the NBI shows a temporary structure or repair (item 103)")
    if record.service_on in _NO_HIGHWAY_ON_IT:
        yield Doubt("service", f"the NBI shows {_NO_HIGHWAY_ON_IT[record.service_on]} on it, and no highway (item 42A)")


def _poor_conditions(record: NbiRecord, rules: DoubtRules) -> Iterator[str]:
    for part, item, code, referred_at, letters in (
        ("superstructure condition", "59", record.superstructure_condition, rules.structure_condition, "N"),
        ("substructure condition", "60", record.substructure_condition, rules.structure_condition, "N"),
        ("culvert condition", "62", record.culvert_condition, rules.structure_condition, "N"),
        ("deck condition", "58", record.deck_condition, rules.deck_condition, "N"),
        ("channel condition", "61", record.channel_condition, rules.channel_condition, "N"),
        ("scour code", "113", record.scour, rules.scour, "NTU"),
    ):
        number = code_number(code)
        if number is not None and number <= referred_at:
            yield f"its {part} is {number} (NBI item {item})"
        elif number is None and code not in (None, *letters):
            yield f"its {part} is {code}, which is not a code of NBI item {item}"
    for part, code in (
        ("fracture-critical", record.fracture_critical_condition),
        ("underwater", record.underwater_condition),
    ):
        if (number := code_number(code)) is not None and number <= rules.structure_condition:
            yield f"its {part} inspection found a condition of {number}"
    if record.inspected and not _has_a_condition(record):
        yield "its inspection gave no condition for the structure (NBI items 59, 60 and 62)"


def _has_a_condition(record: NbiRecord) -> bool:
    """A frame or an arch may have N for its substructure, or be coded as a culvert."""
    if code_number(record.culvert_condition) is not None:
        return record.main_type == "19" or None not in (record.superstructure_condition, record.substructure_condition)
    return code_number(record.superstructure_condition) is not None and record.substructure_condition is not None


def _contradictory_ratings(record: NbiRecord, rules: DoubtRules) -> Iterator[str]:
    operating, inventory = record.operating_rating_tonnes, record.inventory_rating_tonnes
    inventory_method = record.inventory_method or record.operating_method
    if operating == 0 and record.operating_method not in _NOT_RATED:
        yield "its NBI operating rating (item 64) is zero"
    elif inventory == 0 and inventory_method not in _NOT_RATED:
        yield "its NBI inventory rating (item 66) is zero"
    if not (operating and inventory):
        return
    figures = f"{in_tons(operating)} and {in_tons(inventory)} (items 64 and 66)"
    method = method_of(record.operating_method)
    by_one_method = method is not None and method is method_of(inventory_method)
    # Prestressed concrete is exempt, because service stresses set its inventory rating.
    has_fixed_ratio = by_one_method and record.main_material in REINFORCED_CONCRETE_OR_STEEL
    if inventory > operating:
        yield f"its NBI operating rating is below its inventory rating, at {figures}"
    elif has_fixed_ratio and operating > rules.operating_over_inventory * inventory and not is_only_the_ceiling(record):
        yield f"its NBI operating and inventory ratings are too far apart for one method, at {figures}"
