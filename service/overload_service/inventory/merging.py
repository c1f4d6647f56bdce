"""How an engineer's entry and an NBI record each change a bridge without erasing what the other gave."""

from dataclasses import fields, replace
from datetime import date
from typing import Any

from overload_engine import Bridge, DatedRestriction, Fault, InputError, Location, Member, NbiRecord, Status
from overload_engine.bridges.changes import rebuilding, weakening
from overload_engine.bridges.status import stricter
from overload_engine.policies.doubt import DoubtRules
from overload_service.errors import ConflictError, NotFoundError
from overload_service.inventory.blanks import with_later_items, without_losses
from overload_service.inventory.nbi_places import locations_of, name_of
from overload_service.inventory.stored import Entry, StoredBridge

_EDITABLE = {field.name for field in fields(Bridge)} - {
    "id",
    "revision",
    "nbi",
    "stale_model",
    "confirmed_against",
    "approvals",
    "findings",
}
_ENTERED_ROOM = {  # the bridge's field, and its record's
    "vertical_clearance_ft": "vertical_clearance_ft",
    "underclearance_ft": "underclearance_ft",
    "roadway_width_ft": "roadway_width_ft",
    "horizontal_clearance_ft": "horizontal_clearance_ft",
    "lanes": "usable_lanes",
}
_ROUNDING_FT = 0.02
_OF_SECTIONS = ("sections", "year_built", "strength_table", "self_weight")
_MODEL = ("members", "rating_method", "culvert")  # what a confirmation is of


def with_entry(stored: StoredBridge | None, entry: Entry, today: date) -> StoredBridge:
    """The bridge after an engineer's entry. Fields that the entry leaves out keep their values."""
    sent = entry.bridge
    if sent.demonstration and not (stored and stored.demonstration):
        raise InputError(Fault("demonstration", "Demonstration bridges are made up, and cannot be stored here."))
    changes: dict[str, Any] = {name: getattr(sent, name) for name in entry.given & _EDITABLE}
    if stored is None and sent.revision is not None:  # a copy of another inventory's bridge keeps its history
        own = tuple(approval for approval in sent.approvals if approval.bridge_id == sent.id)
        copy = StoredBridge(**sent.stored_fields() | {"approvals": own})
        return _confirmed(copy, today) if sent.confirm_model else copy
    bridge = stored or StoredBridge(id=sent.id)
    if sent.nbi is not None and bridge.nbi is None:
        bridge = with_record(bridge, sent.id, sent.nbi, DoubtRules())
    if "members" in changes and not entry.knows_of_sections:
        changes["members"] = _with_their_sections(sent, bridge)
    if sent.revision is not None:  # an edited copy: only what differs was entered
        changes = {name: value for name, value in changes.items() if value != getattr(bridge, name)}
        if sent.revision != bridge.revision and (changes or sent.confirm_model):
            raise ConflictError(
                f"Bridge {bridge.id} is at revision {bridge.revision}, not {sent.revision}. "
                "Get it again and repeat the change, or leave `revision` out."
            )
    other_record = sent.nbi and bridge.nbi and with_later_items(sent.nbi, bridge.nbi) != bridge.nbi
    if other_record and sent.revision in (None, bridge.revision):
        raise InputError(Fault("nbi", "The NBI record changes only by importing an NBI file."))

    if "status" in changes:
        changes["entered_status"] = sent.status
    if "culvert" in changes:
        changes["entered_culvert"] = sent.culvert
    if "locations" in changes:
        changes["locations"] = _with_locations(sent.locations, bridge.nbi)
    remodelled = [name for name in _MODEL if name in changes and changes[name] != getattr(bridge, name)]
    if remodelled:
        changes["confirmed_against"] = None
    if "members" in remodelled:
        changes["model_entered_on"] = today
        if not bridge.is_a_doubtful_copy:  # only a confirmation answers for a doubtful copy
            changes["stale_model"] = None
    if sent.stale_model is not None and sent.revision is None:
        changes["stale_model"] = sent.stale_model
        if sent.doubtful_copy_of or sent.stale_model != bridge.stale_model:  # it goes with the mark that it explains
            changes["doubtful_copy_of"] = sent.doubtful_copy_of
    bridge = replace(bridge, **changes)
    return _confirmed(bridge, today) if sent.confirm_model else bridge


def _with_their_sections(sent: StoredBridge, stored: StoredBridge) -> tuple[Member, ...]:
    """A client that does not know sections sends a copy back without them, which must not erase them."""
    with_sections = {member.name for member in stored.members if member.sections}
    if list(map(_without_sections, sent.members)) == list(map(_without_sections, stored.members)):
        return stored.members
    if with_sections and (sent.revision is not None or any(each.name in with_sections for each in sent.members)):
        raise ConflictError(
            f"Bridge {stored.id} is modelled by its sections, and these members say nothing of them. "
            "Send each member's `sections`, as an empty list where they are to go."
        )
    return sent.members


def _without_sections(member: Member) -> dict[str, object]:
    values = {each.name: getattr(member, each.name) for each in fields(member) if each.name not in _OF_SECTIONS}
    return values | {"dead_loads": [replace(load, after_deck=None, is_deck=False) for load in member.dead_loads]}


def _confirmed(bridge: StoredBridge, today: date) -> StoredBridge:
    """With no model there is only the culvert flag to confirm."""
    record = bridge.nbi if bridge.has_model or bridge.culvert else None
    return replace(bridge, stale_model=None, doubtful_copy_of=None, model_entered_on=today, confirmed_against=record)


def with_restriction(bridge: StoredBridge, restriction: DatedRestriction, lift: bool) -> StoredBridge:
    if not lift:
        return replace(bridge, restrictions=tuple(dict.fromkeys([*bridge.restrictions, restriction])))
    if restriction not in bridge.restrictions:
        raise NotFoundError(f"Bridge {bridge.id} has no such restriction.")
    return replace(bridge, restrictions=tuple(each for each in bridge.restrictions if each != restriction))


def with_record(stored: StoredBridge | None, number: str, record: NbiRecord, rules: DoubtRules) -> StoredBridge:
    """The bridge after an NBI import. Members and an engineer's flags stay."""
    bridge = stored or StoredBridge(id=number)
    old = bridge.nbi
    if old:
        record = without_losses(record, old)
    if record == old:
        return bridge
    rebuilt = rebuilding(old, record) if old else _built_since(record, bridge.model_entered_on)
    same_posting = old and (old.open_posted_closed, old.posting_level) == (
        record.open_posted_closed,
        record.posting_level,
    )
    recorded = locations_of(old)
    entered_locations = [place for place in bridge.locations if place not in recorded]
    return replace(
        bridge,
        nbi=record,
        name=name_of(record) if bridge.name in ("", old and name_of(old)) else bridge.name,
        status=bridge.status if same_posting and not rebuilt else _status(bridge, record, rebuilt),
        culvert=record.is_culvert if bridge.entered_culvert is None else bridge.entered_culvert,
        locations=_with_locations(tuple(entered_locations), record),
        stale_model=bridge.stale_model or _staleness(bridge, record, rebuilt, rules),
        **_overtaken_entries(bridge, old, record),
    )


def _with_locations(entered: tuple[Location, ...], record: NbiRecord | None) -> tuple[Location, ...]:
    """The NBI's locations stay unless an engineer gives another on the same highway."""
    highways = {place.highway for place in entered}
    return (*entered, *(place for place in locations_of(record) if place.highway not in highways))


def _status(bridge: StoredBridge, record: NbiRecord, rebuilt: str | None) -> Status:
    newly_posted = bridge.nbi is None or bridge.nbi.status is not Status.POSTING_UNCONFIRMED
    caught_up = newly_posted and not rebuilt and (record.open_posted_closed, record.posting_level) == ("P", 5)
    if bridge.entered_status is Status.POSTED_EMERGENCY_ONLY and caught_up:
        return bridge.entered_status  # that is how the NBI shows such a posting
    return stricter(bridge.entered_status or Status.OPEN, record.status)


def _staleness(bridge: StoredBridge, record: NbiRecord, rebuilt: str | None, rules: DoubtRules) -> str | None:
    old = bridge.nbi
    if bridge.has_model and (cause := rebuilt or (old and weakening(old, record, rules.fallen_condition))):
        return cause
    if not bridge.has_model and bridge.entered_culvert and not record.is_culvert and (rebuilt or old is None):
        return "it was entered as a culvert, and the NBI shows another kind of structure"
    return None


def _overtaken_entries(bridge: StoredBridge, old: NbiRecord | None, new: NbiRecord) -> dict[str, Any]:
    """An engineer's figure replaces the NBI's. It is dropped when the NBI's changes to less, which it would hide."""
    dropped: dict[str, Any] = {}
    for entered, item in _ENTERED_ROOM.items():
        own, before, after = getattr(bridge, entered), old and getattr(old, item), getattr(new, item)
        if own and after and after != before and after < own - _ROUNDING_FT:
            dropped[entered] = None
    return dropped


def _built_since(record: NbiRecord, model_entered_on: date | None) -> str | None:
    year = max(record.year_built or 0, record.year_reconstructed or 0)
    if model_entered_on and year > model_entered_on.year:
        return f"the NBI shows it built or rebuilt in {year}"
    return None
