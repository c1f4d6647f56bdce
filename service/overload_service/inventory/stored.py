"""A bridge as the inventory keeps it, and an engineer's entry that changes one."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from datetime import date, datetime
from typing import Any

from overload_engine import (
    Bridge,
    DesignRatings,
    Doubt,
    Fault,
    InputError,
    Policy,
    PreparedBridge,
    Status,
    model_warnings,
    structure_number,
)
from overload_engine.preparing.design import design_ratings
from overload_engine.screening.doubts import bridge_doubts
from overload_engine.values import unprintable
from overload_service.documents import parse


@dataclass(frozen=True, kw_only=True)
class StoredBridge(Bridge):
    """One revision of a bridge. The service sets `revision`, `nbi`, `confirmed_against`, `approvals`,
    `findings` and all from `stored_at` on."""

    stored_at: datetime | None = None
    stored_by: str | None = None
    entered_status: Status | None = None
    """The status that an engineer last set. An NBI import can make it stricter, never laxer."""
    entered_culvert: bool | None = None
    """The culvert flag, if an engineer set it."""
    model_entered_on: date | None = None
    doubtful_copy_of: str | None = None
    """The bridge that its model was copied from, where that is why it has `stale_model`. Changing the members does
    not then clear the mark; only `confirm_model` does."""
    demonstration: bool = False
    """True for the made-up bridges of `overload serve --demo`."""

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from unprintable("doubtful_copy_of", self.doubtful_copy_of)

    @property
    def is_a_doubtful_copy(self) -> bool:
        """A copy that was stored without `doubtful_copy_of` says so only in its mark."""
        return self.doubtful_copy_of is not None or (self.stale_model or "").startswith("it was copied from bridge")

    def stored_fields(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(StoredBridge)}


@dataclass(frozen=True, kw_only=True)
class BridgeView(StoredBridge):
    """A bridge as the API gives it."""

    warnings: tuple[str, ...] = ()
    """What its model leaves unchecked."""
    doubts: tuple[Doubt, ...] = ()
    """Why every truck is referred here. With a model, `confirm_model` answers them."""
    design_ratings: DesignRatings | None = None
    """The model's beside the record's, where it has both."""

    @classmethod
    def of(cls, bridge: StoredBridge, policy: Policy) -> "BridgeView":
        return cls(
            **bridge.stored_fields(),
            warnings=model_warnings(bridge, policy),
            doubts=bridge_doubts(PreparedBridge(bridge), policy),
            design_ratings=design_ratings(bridge, policy),
        )


@dataclass(frozen=True, kw_only=True)
class BridgeInput(BridgeView):
    """A bridge as it is sent. A field that is left out keeps its stored value.

    What `GET` returned may be edited and sent back; its `revision` must then still be the current one.
    """

    confirm_model: bool = False
    """True says that the model holds against the NBI record as it now is. It answers `doubts` and clears
    `stale_model`. Changing the members clears `stale_model` too, unless the model is a doubtful copy."""


@dataclass(frozen=True)
class Entry:
    """What was sent, and which fields were in it."""

    bridge: BridgeInput
    given: frozenset[str]
    knows_of_sections: bool = True
    """False where no member has the field, as in a copy that the first release's client made."""


def entry_of(number: str, **fields: Any) -> Entry:
    return Entry(BridgeInput(id=number, **fields), frozenset(fields))


def read_entry(data: Any, path_id: str | None = None) -> Entry:
    """An entry from parsed JSON. The id is the one in the request's path or, in a file, the bridge's own."""
    bridge = parse(BridgeInput, data)
    if path_id is None and not bridge.id:
        raise InputError(Fault("id", "A bridge in a file needs its structure number."))
    if path_id is not None:
        if bridge.id not in ("", number := structure_number(path_id)):
            raise InputError(Fault("id", f"The body is for bridge {bridge.id}, but the path is for {number}."))
        bridge = replace(bridge, id=number)
    members = data.get("members") or [{"sections": ()}]
    return Entry(bridge, frozenset(data), knows_of_sections=any("sections" in member for member in members))
