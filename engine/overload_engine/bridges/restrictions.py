"""A restriction that holds on a bridge for a time, such as during road work."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from overload_engine.values import Fault, Value, outside, unprintable


class RestrictionKind(StrEnum):
    NO_OVERLOADS = "no_overloads"
    CLOSED = "closed"
    GROSS_WEIGHT = "gross_weight"
    WIDTH = "width"


@dataclass(frozen=True, kw_only=True)
class DatedRestriction(Value):
    """Both dates count. One that is left out leaves that end open."""

    kind: RestrictionKind
    start_date: date | None = None
    end_date: date | None = None
    gross_weight_lb: float | None = None
    """The most allowed, for the kind `gross_weight`."""
    width_ft: float | None = None
    """The most allowed, for the kind `width`."""
    note: str = ""

    def overlaps(self, first: date, last: date) -> bool:
        return (self.start_date or first) <= last and first <= (self.end_date or last)

    @property
    def period(self) -> str:
        """Such as " from 2026-05-01 until 2026-09-30"."""
        start = f" from {self.start_date}" if self.start_date else ""
        end = f" until {self.end_date}" if self.end_date else ""
        return start + end

    def faults(self) -> Iterator[Fault]:
        yield from unprintable("note", self.note)
        yield from outside("gross_weight_lb", self.gross_weight_lb, 2000, 5e6, "lb", "It is in pounds.")
        yield from outside("width_ft", self.width_ft, 4, 80, "ft", "It is in feet.")
        for kind, name in ((RestrictionKind.GROSS_WEIGHT, "gross_weight_lb"), (RestrictionKind.WIDTH, "width_ft")):
            if (self.kind == kind) != (getattr(self, name) is not None):
                yield Fault(name, f"This goes with the kind {kind}, and only with that.")
        if self.start_date and self.end_date and self.end_date < self.start_date:
            yield Fault("end_date", "It ends before it starts.")
