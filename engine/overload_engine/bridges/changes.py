"""How a newer NBI record shows that what was judged on an older one may no longer hold.

Each function gives the cause as a clause, or None. An item that the older record lacks has not changed.
"""

from overload_engine.bridges.nbi import AS_SIMPLE, NbiRecord, code_number, in_tons, status_in_words

_SPAN_REMEASURED = 0.05
_CONVERSION = 0.008  # 32.4 against 32.66 metric tons
# Item 41, from open to closed. Any other code stands with the shored and temporary structures, D and E.
_RESTRICTION_RANKS = {"A": 0, "B": 1, "P": 1, "R": 1, "G": 3, "K": 3}
_ROUTINE_RANKS: dict[str | None, int] = {"B": 1, "C": 2}
_CONDITIONS = ("deck", "superstructure", "substructure", "culvert")


def weakening(old: NbiRecord, new: NbiRecord, fallen_condition: int) -> str | None:
    """South Dakota Load Rating Manual 2.1.2 lists the changes that call for a new rating."""
    return (
        rebuilding(old, new)
        or _rating_fell(old, new)
        or _condition_fell(old, new, fallen_condition)
        or _posting_worsened(old, new)
    )


def rebuilding(old: NbiRecord, new: NbiRecord) -> str | None:
    if new.year_built != old.year_built:
        return f"its year built changed in the NBI from {old.year_built} to {new.year_built}"
    if (new.year_reconstructed or 0) > (old.year_reconstructed or 0):
        return f"the NBI shows it reconstructed in {new.year_reconstructed}"
    if new.hinged and old.hinged is False:
        return "the NBI now shows hinges or pins and hangers"
    before, after = old.longest_span_m or 0, new.longest_span_m or 0
    if _kind(old) != _kind(new) or abs(after - before) > _SPAN_REMEASURED * before:
        return "its type or spans changed in the NBI"
    return None


def _kind(record: NbiRecord) -> tuple[object, ...]:
    if record.is_culvert:  # SNBI does not say whether its cells are continuous
        return AS_SIMPLE.get(record.main_material, record.main_material), record.main_spans, record.approach_spans or 0
    approaches = record.approach_spans or 0
    return record.main_material, record.main_type, record.main_spans, approaches and record.approach_kind, approaches


def _rating_fell(old: NbiRecord, new: NbiRecord) -> str | None:
    """Tons that follow a rating factor may be less by its rounding, and by the weight taken for the truck."""
    is_finer, rounding = new.rounding_tonnes < old.rounding_tonnes, old.rounding_tonnes + new.rounding_tonnes
    for level, before, after in (
        ("operating", old.operating_rating_tonnes or 0, new.operating_rating_tonnes or 0),
        ("inventory", old.inventory_rating_tonnes or 0, new.inventory_rating_tonnes or 0),
    ):
        if after < before - (rounding + _CONVERSION * before if is_finer else 0):
            return f"its NBI {level} rating fell from {in_tons(before)} to {in_tons(after)}"
    if new.controlling_legal_factor is not None and new.controlling_legal_factor < (old.controlling_legal_factor or 0):
        return f"its least legal load rating in the NBI fell from {old.controlling_legal_factor:g}"
    earlier = {each.vehicle: each.rating_factor for each in old.legal_ratings or ()}
    for each in new.legal_ratings or ():
        if each.rating_factor < earlier.get(each.vehicle, 0):
            return f"its NBI rating for {each.vehicle} fell from {earlier[each.vehicle]:g} to {each.rating_factor:g}"
    return None


def _condition_fell(old: NbiRecord, new: NbiRecord, fallen_condition: int) -> str | None:
    for part in _CONDITIONS:
        code = getattr(old, f"{part}_condition")
        before, after = code_number(code), code_number(getattr(new, f"{part}_condition"))
        was_not_read = code is None and part == "deck"  # by release 0.1
        if after is not None and after <= fallen_condition and (before is None or after < before) and not was_not_read:
            return f"its {part} condition fell from {code or 'blank'} to {after} in the NBI"
    return None


def _posting_worsened(old: NbiRecord, new: NbiRecord) -> str | None:
    before, after = old.open_posted_closed, new.open_posted_closed
    no_better = _RESTRICTION_RANKS.get(after or "", 2) >= _RESTRICTION_RANKS.get(before or "", 2)
    if after != before and no_better:
        return f"its status in the NBI (item 41) changed from {status_in_words(before)} to {status_in_words(after)}"
    if old.routine_permits and _ROUTINE_RANKS.get(new.routine_permits, 0) > _ROUTINE_RANKS.get(old.routine_permits, 0):
        return "the NBI now shows routine permit loads restricted on it"
    if old.posting_level is not None and (new.posting_level or 0) < old.posting_level:
        return f"its posting level in the NBI (item 70) fell from {old.posting_level}"
    return None
