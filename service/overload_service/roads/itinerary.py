"""What a route crosses and passes under, in travel order."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from overload_engine import Fault
from overload_service.roads.highways import HighwayBridge
from overload_service.roads.layers import Position

_ONE_MEETING_MILES = 2


@dataclass(frozen=True)
class Stop:
    """A structure on a route, and where the route meets it."""

    id: str
    highway: str | None = None
    mrm: float | None = None
    warning: str | None = None


@dataclass
class Itinerary:
    stops: list[Stop] = field(default_factory=list)
    overhead: list[Stop] | None = None
    """None where the route does not say which roads it takes."""
    warnings: list[str] = field(default_factory=list)
    unknown: list[Fault] = field(default_factory=list)
    """Why the route cannot be followed, such as a highway that the inventory does not have."""
    lines: list[tuple[Position, ...]] = field(default_factory=list)
    """For a map, as far as it is known."""
    added: list[str] = field(default_factory=list)
    """The bridges that were named beside a path or legs, and do not lie on them."""


def stop_at(member: HighwayBridge) -> Stop:
    return Stop(member.id, member.highway, member.mrm, member.doubt)


def without_repeats(stops: Iterable[tuple[float, Stop]]) -> list[Stop]:
    """Of stops with their miles along a route. One is listed again only where the route surely comes back to it."""
    kept: list[Stop] = []
    last_met: dict[str, float] = {}
    for miles, stop in sorted(stops, key=lambda pair: pair[0]):
        if stop.id not in last_met or (miles - last_met[stop.id] > _ONE_MEETING_MILES and not stop.warning):
            kept.append(stop)
        last_met[stop.id] = miles
    return kept
