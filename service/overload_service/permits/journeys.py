"""Route -> the structures on it and over it, each as it now stands."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace

from sqlalchemy import Connection, select

from overload_engine import Fault, InputError, Policy, PreparedBridge, structure_number
from overload_service.inventory.prepared import PreparedBridges, WithOneTried
from overload_service.inventory.store import all_numbers
from overload_service.permits.borrowed_rules import recorded_state, stored_state
from overload_service.permits.events import LAST_BRIDGE_CHANGE
from overload_service.roads.areas import over_all_highways
from overload_service.roads.atlas import Atlas
from overload_service.roads.atlases import Atlases, InventoryEdition
from overload_service.roads.itinerary import Itinerary, Stop
from overload_service.roads.routes import Route
from overload_service.roads.routing import located
from overload_service.roads.store import LATEST_VERSION

_EDITION = select(LAST_BRIDGE_CHANGE.scalar_subquery(), LATEST_VERSION.scalar_subquery())


@dataclass(frozen=True)
class Journey:
    itinerary: Itinerary
    bridges: list[PreparedBridge]
    """One for each of its stops, as is the next for each structure overhead."""
    overhead: list[PreparedBridge]
    atlas: Atlas | None
    """None where the route needed none."""
    state_code: str | None
    """The inventory's, where it has NBI records."""

    def only(self, numbers: Container[str]) -> "Journey":
        """Without the other structures, and without its line on the map."""
        stops = [stop for stop in self.itinerary.stops if stop.id in numbers]
        stops_overhead = self.itinerary.overhead and [stop for stop in self.itinerary.overhead if stop.id in numbers]
        return Journey(
            Itinerary(stops, stops_overhead),
            [prepared for prepared in self.bridges if prepared.bridge.id in numbers],
            [prepared for prepared in self.overhead if prepared.bridge.id in numbers],
            self.atlas,
            self.state_code,
        )


class Journeys:
    def __init__(self, prepared: PreparedBridges | None = None, atlases: Atlases | None = None) -> None:
        self.prepared, self._atlases = prepared or PreparedBridges(), atlases or Atlases()

    def trying(self, bridge: PreparedBridge) -> "Journeys":
        """As if this revision of one bridge were stored. The bridge stays where it is."""
        return Journeys(WithOneTried(self.prepared, bridge), self._atlases)

    def atlas(
        self,
        connection: Connection,
        policy: Policy,
        roads_version: int | None = None,
        edition: InventoryEdition | None = None,
    ) -> Atlas:
        """A caller that has read the `edition` in this transaction saves reading it again."""
        edition = edition or InventoryEdition(*connection.execute(_EDITION).one())
        return self._atlases.current(connection, edition, policy, roads_version)

    def of(
        self,
        connection: Connection,
        route: Route,
        policy: Policy,
        has_a_height: bool = False,
        strict: bool = True,
        roads_version: int | None = None,
        edition: InventoryEdition | None = None,
    ) -> Journey:
        """Where `strict`, a route that cannot be followed, or has an unknown bridge, is refused whole."""
        needs_an_atlas = route.is_by_location or (route.statewide and has_a_height)
        atlas = self.atlas(connection, policy, roads_version, edition) if needs_an_atlas else None
        if route.statewide:
            itinerary = _statewide(connection, atlas)
        elif atlas:
            itinerary = located(atlas, route, policy)
        else:
            itinerary = Itinerary([Stop(structure_number(written)) for written in route.bridges or ()])
        overhead = itinerary.overhead or ()
        current = self.prepared.current(connection, [stop.id for stop in (*itinerary.stops, *overhead)])
        unknown = itinerary.unknown + [
            Fault(f"route.bridges.{index}", f"There is no bridge {written} in the inventory.")
            for index, written in enumerate(route.bridges or ())
            if structure_number(written) not in current
        ]
        if unknown and strict:
            raise InputError(*unknown)
        itinerary = replace(itinerary, stops=[stop for stop in itinerary.stops if stop.id in current])
        crossed = [current[stop.id] for stop in itinerary.stops]
        state_code = recorded_state(prepared.bridge for prepared in crossed) or stored_state(connection)
        return Journey(itinerary, crossed, [current[stop.id] for stop in overhead], atlas, state_code)

    def with_structures(
        self, connection: Connection, journey: Journey, crossed: Sequence[str], overhead: Sequence[str]
    ) -> Journey:
        """The journey, and after it any of these that it lacks."""

        def lacking(numbers: Sequence[str], stops: Sequence[Stop]) -> dict[str, PreparedBridge]:
            listed = {stop.id for stop in stops}
            return self.prepared.current(connection, [number for number in numbers if number not in listed])

        stops, stops_overhead = journey.itinerary.stops, journey.itinerary.overhead or []
        more, more_overhead = lacking(crossed, stops), lacking(overhead, stops_overhead)
        itinerary = replace(
            journey.itinerary, stops=[*stops, *map(Stop, more)], overhead=[*stops_overhead, *map(Stop, more_overhead)]
        )
        all_crossed, all_overhead = [*journey.bridges, *more.values()], [*journey.overhead, *more_overhead.values()]
        return replace(journey, itinerary=itinerary, bridges=all_crossed, overhead=all_overhead)


def _statewide(connection: Connection, atlas: Atlas | None) -> Itinerary:
    stops = [Stop(number) for number in all_numbers(connection)]
    unknown = [] if stops else [Fault("route.statewide", "The inventory has no bridges.")]
    return Itinerary(stops, over_all_highways(atlas) if atlas else None, unknown=unknown)
