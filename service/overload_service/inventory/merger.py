"""Applies the items of an import, one after another, to the bridges as they stood."""

from dataclasses import replace

from overload_engine import Fault, InputError, NbiRecord, Policy
from overload_engine.policies.states import state_numbered
from overload_service import clock
from overload_service.inventory.changes import why_approvals_lapse, without_what_lapses
from overload_service.inventory.items import Item, NbiRow, UnreadableRowError, in_doubt
from overload_service.inventory.merging import with_entry, with_record
from overload_service.inventory.nbi_files import (
    held_to_the_stored,
    is_older,
    why_it_seems_older,
    with_shared_numbers_parted,
)
from overload_service.inventory.nbi_places import locations_of
from overload_service.inventory.renumbering import renumbered, successors, under_the_former_number
from overload_service.inventory.stored import Entry, StoredBridge


class Merger:
    def __init__(
        self,
        before: dict[str, StoredBridge],
        state_code: str | None,
        policy: Policy,
        *,
        partial: bool,
        allow_older: bool,
    ) -> None:
        self._policy = policy
        self.after: dict[str, StoredBridge] = {}
        self.lapsed: dict[str, str] = {}
        self.warnings: dict[str, list[str]] = {}
        self._before, self._state_code, self._partial, self._allow_older = before, state_code, partial, allow_older
        self._contradicted: set[tuple[str, str]] = set()
        self._seen: dict[tuple[str, str], Item] = {}

    def judged_as_a_whole(self, items: list[Item]) -> list[Item]:
        """One file's items, as they are to be taken."""
        refused = [item for item in items if isinstance(item.content, InputError)]
        if any(not item.place for item in refused):  # it was not read to its end, so nobody knows what is missing
            return refused
        known = self._before | self.after
        stored = {number: bridge.nbi for number, bridge in known.items() if bridge.nbi}
        items = with_shared_numbers_parted(items, stored)
        rows = [item.content for item in items if isinstance(item.content, NbiRow)]
        if not self._allow_older and (cause := why_it_seems_older(rows, stored)):
            return [Item(items[0].file, "", InputError(Fault("", cause)))]
        for former, later in successors(items, known).items():
            items.append(under_the_former_number(former, later))
            for number in (str(item.number) for item in later if item.number not in known):
                self.after[number] = renumbered(known[former], number, self._policy, is_split=len(later) > 1)
                self._warn(former, f"It is now numbered {number}. Both numbers are kept, and take that record.")
        return items

    def _doubt_the_stored_record(self, item: Item) -> None:
        """The refused row may have closed the bridge."""
        number = str(item.number)
        if (bridge := self.after.get(number) or self._before.get(number)) and bridge.nbi and self._partial:
            self.after[number] = replace(bridge, nbi=in_doubt(bridge.nbi, "its row in the latest NBI file was refused"))

    def _warn_of_highways_left(self, old: StoredBridge | None, new: StoredBridge) -> None:
        if old and old.nbi != new.nbi:
            left = {place.highway for place in locations_of(old.nbi)} - {place.highway for place in new.locations}
            for highway in sorted(left):
                self._warn(new.id, f"It is no longer on {highway}.")

    def _warn(self, number: str, warning: str) -> None:
        self.warnings.setdefault(number, []).append(warning)

    def take(self, item: Item) -> None:
        if isinstance(item.content, UnreadableRowError):
            self._doubt_the_stored_record(item)
        if isinstance(item.content, InputError):
            raise item.content
        number = str(item.number)
        first = self._seen.setdefault((item.file, number), item)
        if first.content != item.content:
            self._contradicted.add((item.file, number))
        if (item.file, number) in self._contradicted:
            self.after.pop(number, None)  # either could be the right one
            if isinstance(item.content, NbiRow):
                self._doubt_the_stored_record(item)
            raise InputError(Fault("", f"Bridge {number} is also at {first.place}, with other data."))
        bridge = self.after.get(number) or self._before.get(number)
        if isinstance(item.content, Entry):
            if (copied := item.content.bridge.nbi) and copied.state_code and not (bridge and bridge.nbi):
                self._check_state(copied)
            merged = with_entry(bridge, item.content, clock.today())
        else:
            self._check_state(item.content.record)
            record = self._record_to_store(item.content, bridge.nbi if bridge else None)
            merged = with_record(bridge, number, record, self._policy.doubt)
        if bridge and bridge.approvals and (why := why_approvals_lapse(bridge, merged, self._policy)):
            self.lapsed[number] = why
        self._warn_of_highways_left(bridge, merged)
        self.after[number] = without_what_lapses(bridge, merged, self._policy)

    def _record_to_store(self, row: NbiRow, stored: NbiRecord | None) -> NbiRecord:
        record = row.informed_by(row.record, stored) if stored and row.informed_by else row.record
        if stored and not self._allow_older:
            if is_older(record, stored):
                self._warn(row.number, f"Its inspection date goes back from {stored.inspected} to {record.inspected}.")
            held = held_to_the_stored(record, stored, self._policy.doubt)
            if held.status != record.status:
                self._warn(row.number, f"It stays {held.status}, since this record seems older (see --allow-older).")
            record = held
        for cause in record.uncertainties or ():
            self._warn(row.number, f"It goes to review, because {cause}.")
        return record

    def _check_state(self, record: NbiRecord) -> None:
        state = record.state_code
        if state is None:
            raise InputError(Fault("STATE_CODE_001", "The row has no state code."))
        self._state_code = self._state_code or state
        if state != self._state_code:
            theirs, ours = (state_numbered(code).postal_code for code in (state, self._state_code))
            message = (
                f"The record is from {theirs} and the inventory from {ours}; their structure numbers could clash. "
                "Give each state a database of its own: another folder, or another OVERLOAD_DATABASE_URL."
            )
            raise InputError(Fault("", message))
