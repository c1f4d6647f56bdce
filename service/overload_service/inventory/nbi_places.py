"""The name and highway locations that an NBI record gives a bridge."""

from overload_engine import Compass, Location, NbiRecord, Roadway
from overload_engine.bridges.nbi_parts import RecordedRoute
from overload_engine.policies.states import BY_FIPS_CODE

KILOMETRES_PER_MILE = 1.609344

STATES = {code: state.postal_code for code, state in BY_FIPS_CODE.items()}  # item 1

# Items 5C and 5E. The letters are the ones on South Dakota's signs.
SUFFIXES = {"2": "A", "3": "B", "4": "P", "6": "L"}
ROADWAYS = {"7": Roadway.RAMP, "8": Roadway.FRONTAGE}
_DIRECTIONS = {"1": Compass.NORTH, "2": Compass.EAST, "3": Compass.SOUTH, "4": Compass.WEST}


def name_of(record: NbiRecord) -> str:
    return " over ".join(part for part in (record.carries, record.crosses) if part)


def locations_of(record: NbiRecord | None) -> list[Location]:
    if record is None:
        return []
    routes, state = (record.route, *(record.other_routes or ())), STATES.get(record.state_code or "", "")
    return list(dict.fromkeys(filter(None, (location_of(route, state) for route in routes))))


def location_of(route: RecordedRoute, state: str) -> Location | None:
    """Only Interstate, US and state highways have numbers that name one road."""
    prefix = {"1": "I", "2": "US", "3": state}.get(route.route_prefix or "")
    number = (route.route_number or "").lstrip("0")
    if not prefix or not number:
        return None
    level = route.service_level or ""
    return Location(
        highway=prefix + number[:30] + SUFFIXES.get(level, ""),
        mrm=round(route.kilometre_point / KILOMETRES_PER_MILE, 2) if route.kilometre_point else None,
        direction=_DIRECTIONS.get(route.route_direction or ""),
        roadway=ROADWAYS.get(level, Roadway.MAINLINE),
    )
