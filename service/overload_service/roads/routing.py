"""Turns a route of any kind into its itinerary."""

from overload_engine import Policy, structure_number
from overload_service.roads.areas import within_counties
from overload_service.roads.atlas import Atlas
from overload_service.roads.itinerary import Itinerary, Stop
from overload_service.roads.legs import along_legs
from overload_service.roads.paths import along_path
from overload_service.roads.routes import Route
from overload_service.roads.segments import along_segments

_MOST_KEPT = 300


def located(atlas: Atlas, route: Route, policy: Policy) -> Itinerary:
    """Of a route that is by location. It may be shared, and must not be changed."""
    if route.is_a_line:
        return _follow(atlas, route, policy)
    if (itinerary := atlas.itineraries.get((route, policy))) is None:  # permits repeat their routes
        if len(atlas.itineraries) >= _MOST_KEPT:
            atlas.itineraries.clear()
        itinerary = atlas.itineraries[route, policy] = _follow(atlas, route, policy)
    return itinerary


def _follow(atlas: Atlas, route: Route, policy: Policy) -> Itinerary:
    if route.segments is not None:
        return along_segments(atlas, route.segments, policy)
    if route.counties is not None:
        return within_counties(atlas, route.counties, policy)
    if route.legs is not None:
        itinerary = along_legs(atlas, route.legs)
    else:
        itinerary = along_path(atlas, [(point[0], point[1]) for point in route.path or ()])
    on_the_line = {stop.id for stop in itinerary.stops}
    named = dict.fromkeys(map(structure_number, route.bridges or ()))
    itinerary.added = [number for number in named if number not in on_the_line]
    itinerary.stops += map(Stop, itinerary.added)
    return itinerary
