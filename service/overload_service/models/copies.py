"""Copies a model to a twin, or to bridges that were built from the same standard plan."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from sqlalchemy import Connection

from overload_engine import Bridge, Fault, InputError, NbiRecord, Policy, PreparedBridge, structure_number
from overload_engine.bridges.nbi import FEET_PER_METRE, code_number, in_tons
from overload_engine.screening.doubts import bridge_doubts
from overload_engine.values import Value, too_many
from overload_service.errors import ConflictError
from overload_service.inventory import store
from overload_service.inventory.changes import Change, without_what_lapses
from overload_service.inventory.merging import with_entry
from overload_service.inventory.stored import StoredBridge, entry_of

_MOST_COPIES, _MOST_LISTED = 200, 200
_SPAN_WITHIN, _LENGTH_WITHIN, _ROADWAY_WITHIN, _RATING_WITHIN = 0.01, 0.02, 0.02, 0.05
_ROUNDING_M = 0.1
_SKEW_WITHIN_DEG, _AGE_WITHIN_YEARS, _FAIR_CONDITION = 5, 5, 5
_TWIN_WITHIN_DEGREES = 0.003  # about 300 m


@dataclass(frozen=True, kw_only=True)
class AlikeBridge:
    id: str
    name: str
    year_built: int | None
    is_twin: bool
    has_model: bool
    differences: tuple[str, ...]
    """Clauses. With any, a copy is referred until an engineer confirms it."""


@dataclass(frozen=True)
class AlikeBridges:
    bridges: tuple[AlikeBridge, ...]
    """Twins first, and then those with fewest differences."""


@dataclass(frozen=True, kw_only=True)
class CopyRequest(Value):
    to: tuple[str, ...]
    """Structure numbers."""
    revision: int | None = None
    """Of the bridge that is copied, as the engineer saw it."""
    replace_models: bool = False
    """Whether a bridge that has a model may lose it."""

    def faults(self) -> Iterator[Fault]:
        yield from too_many("to", len(self.to), _MOST_COPIES)
        if not self.to:
            yield Fault("to", "The list is empty.")


@dataclass(frozen=True)
class Copy:
    id: str
    revision: int | None
    doubts: tuple[str, ...]
    """Why it is referred until an engineer confirms its model."""


@dataclass(frozen=True)
class Copies:
    copies: tuple[Copy, ...]


def alike(source: Bridge, others: Iterable[Bridge]) -> AlikeBridges:
    """Those of its kind and number of spans, that stand beside it or have its longest span."""
    own, listed = source.nbi, []
    for other in others:
        record = other.nbi
        if own is None or record is None or other.id == source.id or _kind(record) != _kind(own):
            continue
        is_twin = _is_twin(source, other)
        if is_twin or _agree(own.longest_span_m, record.longest_span_m, _SPAN_WITHIN):
            entry = AlikeBridge(
                id=other.id,
                name=other.name,
                year_built=record.year_built,
                is_twin=is_twin,
                has_model=other.has_model,
                differences=tuple(differences(own, record)),
            )
            listed.append(entry)
    listed.sort(key=lambda each: (not each.is_twin, len(each.differences), each.id))
    return AlikeBridges(tuple(listed[:_MOST_LISTED]))


def _kind(record: NbiRecord) -> tuple[object, ...]:
    return record.kinds, record.main_spans, record.approach_spans or 0


def _is_twin(first: Bridge, second: Bridge) -> bool:
    here, there = first.coordinates, second.coordinates
    if here[0] is None or there[0] is None:
        return False
    highways = {place.highway for place in first.locations} & {place.highway for place in second.locations}
    return bool(highways) and math.dist(here, there) <= _TWIN_WITHIN_DEGREES


def _agree(first: float | None, second: float | None, within: float) -> bool:
    return bool(first and second and abs(first - second) <= max(within * first, _ROUNDING_M + 1e-9))


def differences(source: NbiRecord | None, target: NbiRecord | None) -> Iterator[str]:
    """Why the target may not be the same structure, or in as good a state."""
    if source is None or target is None:
        yield "the two cannot be compared without both NBI records"
        return
    if _kind(source) != _kind(target):
        yield "its kind of structure or number of spans differs"
    for name, own, other, within in (
        ("longest span", source.longest_span_m, target.longest_span_m, _SPAN_WITHIN),
        ("length", source.structure_length_m, target.structure_length_m, _LENGTH_WITHIN),
        ("roadway", source.roadway_width_m, target.roadway_width_m, _ROADWAY_WITHIN),
    ):
        if not _agree(own, other, within):
            yield f"its {name} is {_in_feet(other)}, against {_in_feet(own)}"
    if abs((source.skew_deg or 0) - (target.skew_deg or 0)) > _SKEW_WITHIN_DEG:
        yield f"its skew is {target.skew_deg} degrees, against {source.skew_deg}"
    if source.deck_type != target.deck_type:
        yield "its kind of deck (NBI item 107) differs"
    if source.design_load != target.design_load:
        yield "its design load (NBI item 31) differs"
    if abs((source.year_built or 0) - (target.year_built or 0)) > _AGE_WITHIN_YEARS:
        yield f"it was built in {target.year_built}, against {source.year_built}"
    if bool(source.year_reconstructed) != bool(target.year_reconstructed):
        yield "only one of the two was reconstructed"
    own_code, code = code_number(source.superstructure_condition), code_number(target.superstructure_condition)
    if code is not None and code <= _FAIR_CONDITION:
        yield f"its superstructure's condition is {code}, against {own_code}, so it may have losses of its own"
    if (target.operating_rating_tonnes or 0) < (1 - _RATING_WITHIN) * (source.operating_rating_tonnes or 0):
        theirs, ours = in_tons(target.operating_rating_tonnes), in_tons(source.operating_rating_tonnes)
        yield f"its operating rating (NBI item 64) is {theirs}, against {ours}"


def _in_feet(metres: float | None) -> str:
    return f"{metres * FEET_PER_METRE:.1f} ft" if metres else "not recorded"


def copied(connection: Connection, number: str, request: CopyRequest, policy: Policy, today: date) -> list[Change]:
    source = store.load(connection, number)
    if request.revision not in (None, source.revision):
        raise ConflictError(f"Bridge {source.id} is at revision {source.revision}, not {request.revision}.")
    if not source.has_model:
        raise InputError(Fault("", f"Bridge {source.id} has no model to copy."))
    if doubts := bridge_doubts(PreparedBridge(source), policy):
        raise InputError(Fault("", f"Confirm the model of bridge {source.id} first, because {doubts[0].cause}."))
    changes: dict[str, Change] = {}
    faults: list[Fault] = []
    for index, written in enumerate(request.to):
        try:
            target = store.load_current(connection, [structure_number(written)]).get(structure_number(written))
            if target is None or target.id == source.id:
                raise InputError(Fault("", f"There is no other bridge {written} in the inventory."))
            if target.members and not request.replace_models:
                raise InputError(Fault("", f"Bridge {target.id} has a model. Give replace_models to replace it."))
            changes[target.id] = Change(target, without_what_lapses(target, _copy(source, target, today), policy))
        except InputError as error:
            faults += [Fault(f"to.{index}", str(fault)) for fault in error.faults]
    if faults:
        raise InputError(*faults)
    return list(changes.values())


def _copy(source: StoredBridge, target: StoredBridge, today: date) -> StoredBridge:
    """Strengths that are taken from the year follow the target's, where that is the earlier."""
    built = target.nbi.year_built if target.nbi else None
    members = tuple(
        replace(member, year_built=min(member.year_built, built)) if member.year_built and built else member
        for member in source.members
    )
    causes = list(differences(source.nbi, target.nbi))
    if target.stale_model:
        causes.insert(0, f"its own mark stands: {target.stale_model}")
    entered: dict[str, object] = {"members": members, "rating_method": source.rating_method}
    if causes:
        entered["stale_model"] = f"it was copied from bridge {source.id}, and {'; '.join(causes)}"[:500]
        entered["doubtful_copy_of"] = source.id
    return with_entry(target, entry_of(target.id, **entered), today)


def outcome(saved: Sequence[StoredBridge], policy: Policy) -> Copies:
    return Copies(
        tuple(
            Copy(
                bridge.id, bridge.revision, tuple(each.cause for each in bridge_doubts(PreparedBridge(bridge), policy))
            )
            for bridge in saved
        )
    )
