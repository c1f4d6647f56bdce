"""What a screening asks, and what it answers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from overload_engine import (
    AnalysisTruck,
    BridgeResult,
    Fault,
    InputError,
    OverheadResult,
    PermitType,
    Trip,
    Truck,
    Verdict,
)
from overload_engine.screening.overhead import as_a_question
from overload_engine.values import Value, unprintable
from overload_service.roads.layers import Position
from overload_service.roads.routes import Route


@dataclass(frozen=True, kw_only=True)
class Travel(Value):
    """A truck, and when it goes."""

    vehicle: Truck
    policy: str | None = None
    """The agency's default if left out."""
    permit_type: PermitType = PermitType.SINGLE_TRIP
    start_date: date | None = None
    """The first day of travel; today if left out."""
    end_date: date | None = None
    """The last day. If left out: the first day or, for an annual permit, a year on."""
    construction_loading: bool = False
    """True for scrapers and the like, which an engineer must check over culverts."""

    def trip(self, today: date) -> Trip:
        start = self.start_date or today
        end = self.end_date or start + timedelta(days=365 if self.permit_type == PermitType.ANNUAL else 0)
        if end < max(start, today):  # a mistyped year would otherwise dodge today's restrictions
            field = "end_date" if self.end_date else "start_date"
            raise InputError(Fault(field, f"The travel would end on {end}, before {max(start, today)}."))
        return Trip(self.permit_type, self.construction_loading, start, end)

    def faults(self) -> Iterator[Fault]:
        for name in ("start_date", "end_date"):
            if not 2000 <= (getattr(self, name) or date.today()).year <= 2200:
                yield Fault(name, "The year is outside the range 2000 to 2200.")


@dataclass(frozen=True, kw_only=True)
class Application(Travel):
    """A truck, and where and when it goes."""

    route: Route


@dataclass(frozen=True, kw_only=True)
class ScreeningRequest(Application):
    """An application whose answer is stored."""

    reference: str | None = None
    """The caller's own number for the application."""
    exploratory: bool = False
    """True for a trial, which is never queued for review or screened again. A statewide screening is always one."""

    @property
    def is_a_permit(self) -> bool:
        return not (self.exploratory or self.route.statewide)

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from unprintable("reference", self.reference)


@dataclass(frozen=True, kw_only=True)
class Screening:
    """A stored answer. It never changes: an engineer's decisions are in its review."""

    id: str
    verdict: Verdict
    """That of the worst bridge or structure overhead."""
    in_review: bool
    """Whether it was put in the engineers' queue."""
    warnings: tuple[str, ...]
    avoid: tuple[str, ...] | None
    """For counties and statewide: the structures that fail, as bridges or overhead."""
    reference: str | None
    permit_type: PermitType
    start_date: date
    end_date: date
    exploratory: bool
    recheck_of: str | None
    """The screening that this one replaces, because a bridge or the rules changed for the worse."""
    policy: str
    policy_digest: str
    """`GET /v1/policies/{name}?digest=` gives the policy exactly as it was applied."""
    policy_warning: str | None = None
    """Where the policy was written for another state than the bridges'. It is among the `warnings` too."""
    engine_version: str
    roads_version: int | None = None
    """Of the road files that the route was followed on."""
    created_at: datetime
    created_by: str
    vehicle: AnalysisTruck
    bridges: tuple[BridgeResult, ...]
    """In route order."""
    overhead: tuple[OverheadResult, ...] = ()
    """The structures that the route passes under, in its order. A list of bridges names no road, and has none."""
    lines: tuple[tuple[Position, ...], ...] = ()
    """The route's segments or legs for a map, as far as they are known."""
    added_bridges: tuple[str, ...] = ()
    """Those that the request named beside its `path` or `legs`, and that do not lie on them."""
    request: ScreeningRequest
    """With `path` or `legs`, its route also lists the bridges that were found."""

    @property
    def structures(self) -> tuple[BridgeResult, ...]:
        """Each bridge and each structure overhead, once, as a review sees it."""
        results = {bridge.id: bridge for bridge in self.bridges}
        for overhead in {each.id: each for each in self.overhead}.values():
            results[overhead.id] = as_a_question(overhead, results.get(overhead.id))
        return tuple(results.values())

    @property
    def trip(self) -> Trip:
        return Trip(self.permit_type, self.request.construction_loading, self.start_date, self.end_date)
