"""The items of a National Bridge Inventory record that screening uses, and what their codes mean."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cached_property

from overload_engine.bridges.nbi_parts import LegalRating, RecordedRoute, RoadBelow, SpanSet
from overload_engine.bridges.status import Status
from overload_engine.values import Fault, Value, outside, too_many, unprintable

FEET_PER_METRE = 1 / 0.3048
TONNES_PER_TON = 0.90718474
CONTINUOUS_MATERIALS = ("2", "4", "6")  # items 43A and 44A
AS_SIMPLE: dict[str | None, str] = {"2": "1", "4": "3", "6": "5"}
SHORED_OR_TEMPORARY = ("D", "E")  # item 41
VARYING_SKEW = 99  # item 34
MOST_PARTS = 200
_ROUNDING_TONNES = 0.05
_NO_LIMIT_M = 99.9  # a clearance at the ceiling of its field
_ONE_LANE_FOR_BOTH_DIRECTIONS = "3"  # item 102
_HIGHWAY_UNDER = ("1", "4", "6", "8")  # item 42B: alone, or with a railroad, a waterway or both
_STATUSES = {  # item 41
    "A": "open",
    "B": "in need of a posting",
    "D": "open only with temporary shoring",
    "E": "open on a temporary structure",
    "G": "not yet open",
    "K": "closed",
    "P": "posted for load",
    "R": "posted with another limit",
}


def code_number(code: str | None) -> int | None:
    """A condition or scour code as a number. None for a blank or a letter."""
    return int(code) if code in tuple("0123456789") else None


def status_in_words(code: str | None) -> str:
    """Item 41."""
    return "blank" if code is None else _STATUSES.get(code, f"code {code}")


def in_tons(tonnes: float | None) -> str:
    """Item 64 or 66 in US tons, for a sentence."""
    return "blank" if tonnes is None else f"{tonnes / TONNES_PER_TON:.1f} tons"


@dataclass(frozen=True, kw_only=True)
class NbiRecord(Value):
    """One structure in the NBI, in the 1995 Coding Guide's codes and metric units, whichever file it came from.

    Null is a blank item.
    """

    state_code: str | None = None
    """Item 1."""
    county_code: str | None = None
    """Item 3."""
    route_prefix: str | None = None
    """Item 5B."""
    service_level: str | None = None
    """Item 5C."""
    route_number: str | None = None
    """Item 5D."""
    route_direction: str | None = None
    """Item 5E."""
    crosses: str | None = None
    """Item 6A."""
    carries: str | None = None
    """Item 7."""
    route_clearance_m: float | None = None
    """Item 10: over the best 3 m of the roadway."""
    kilometre_point: float | None = None
    """Item 11."""
    latitude: float | None = None
    """Item 16, in decimal degrees."""
    longitude: float | None = None
    """Item 17, in decimal degrees; west is negative."""
    owner: str | None = None
    """Item 22."""
    functional_class: str | None = None
    """Item 26."""
    year_built: int | None = None
    """Item 27."""
    lanes: int | None = None
    """Item 28A."""
    design_load: str | None = None
    """Item 31."""
    median: str | None = None
    """Item 33."""
    skew_deg: int | None = None
    """Item 34. 99 means that it varies widely."""
    flared: str | None = None
    """Item 35."""
    open_posted_closed: str | None = None
    """Item 41."""
    service_on: str | None = None
    """Item 42A."""
    service_under: str | None = None
    """Item 42B."""
    main_material: str | None = None
    """Item 43A."""
    main_type: str | None = None
    """Item 43B."""
    approach_material: str | None = None
    """Item 44A."""
    approach_type: str | None = None
    """Item 44B."""
    main_spans: int | None = None
    """Item 45."""
    approach_spans: int | None = None
    """Item 46."""
    horizontal_clearance_m: float | None = None
    """Item 47: between barriers, so less than item 51 where one divides the roadway."""
    longest_span_m: float | None = None
    """Item 48."""
    structure_length_m: float | None = None
    """Item 49."""
    roadway_width_m: float | None = None
    """Item 51. Zero where the road runs on fill over the structure."""
    vertical_clearance_m: float | None = None
    """Item 53: the least over the roadway. 30 m or more means that nothing is overhead."""
    under_reference: str | None = None
    """Item 54A: H where the next item is measured from a highway, R from a railroad."""
    underclearance_m: float | None = None
    """Item 54B."""
    deck_condition: str | None = None
    """Item 58."""
    superstructure_condition: str | None = None
    """Item 59."""
    substructure_condition: str | None = None
    """Item 60."""
    channel_condition: str | None = None
    """Item 61."""
    culvert_condition: str | None = None
    """Item 62."""
    operating_method: str | None = None
    """Item 63."""
    operating_rating_tonnes: float | None = None
    """Item 64, in metric tons."""
    inventory_method: str | None = None
    """Item 65."""
    inventory_rating_tonnes: float | None = None
    """Item 66, in metric tons."""
    posting_level: int | None = None
    """Item 70."""
    inspected: str | None = None
    """Item 90, as year and month: `2022-07`."""
    traffic_direction: str | None = None
    """Item 102."""
    temporary: str | None = None
    """Item 103."""
    year_reconstructed: int | None = None
    """Item 106."""
    deck_type: str | None = None
    """Item 107."""
    scour: str | None = None
    """Item 113."""
    shortest_span_m: float | None = None
    hinged: bool | None = None
    """Whether the main spans have cantilevers with suspended spans, or pins and hangers."""
    further_spans: tuple[SpanSet, ...] | None = None
    """The sets of spans that items 43 and 44 do not describe. Items 45 and 46 count all but a widening's."""
    other_routes: tuple[RecordedRoute, ...] | None = None
    """Those that the bridge carries beside item 5's."""
    roads_below: tuple[RoadBelow, ...] | None = None
    routine_permits: str | None = None
    """Which routine permit loads are restricted: A none, B some, C all. N where none are approved on the route."""
    legal_ratings: tuple[LegalRating, ...] | None = None
    controlling_legal_factor: float | None = None
    """The least of all legal loads', which may be an emergency vehicle's."""
    fracture_critical_condition: str | None = None
    """From the inspection of steel tension members with no redundancy. Coded as item 59, like the next."""
    underwater_condition: str | None = None
    status_date: str | None = None
    """Since when item 41 holds, as year and month."""
    former_number: str | None = None
    operating_factor: float | None = None
    """Item 64, where the file gave it as a rating factor."""
    inventory_factor: float | None = None
    """The same for item 66."""
    rating_rounding_tonnes: float | None = None
    """How far a true rating may be from items 64 and 66. Null is 0.05."""
    other_methods: tuple[str, ...] | None = None
    """Other codes that item 63 could be. The one that shows least capacity holds."""
    uncertainties: tuple[str, ...] | None = None
    """What could not be understood of the record, as clauses. Each sends the bridge to review."""

    @cached_property
    def status(self) -> Status:
        """Open only where items 41 and 70 both say so."""
        if self.open_posted_closed in ("K", "G"):
            return Status.CLOSED
        if self.posting_level is not None and self.posting_level < 5:
            return Status.POSTED
        if self.open_posted_closed == "A" and self.posting_level == 5:
            return Status.OPEN
        return Status.POSTING_UNCONFIRMED

    @cached_property
    def is_culvert(self) -> bool:
        """A culvert throughout: not one with approach spans of another type."""
        return all(kind == "19" for _, kind in self.kinds)

    @property
    def is_shored_or_temporary(self) -> bool:
        return self.open_posted_closed in SHORED_OR_TEMPORARY

    @property
    def kinds(self) -> list[tuple[str | None, str | None]]:
        """Material and type of the main spans, the approach spans, and each further set."""
        further = ((each.material, each.type) for each in self.further_spans or ())
        return [(self.main_material, self.main_type), self.approach_kind, *further]

    @property
    def has_continuous_main_spans(self) -> bool:
        return self.main_material in CONTINUOUS_MATERIALS and (self.main_spans or 0) > 1

    @property
    def has_hinges(self) -> bool:
        return bool(self.hinged) or any(each.hinged for each in self.further_spans or ())

    @property
    def route(self) -> RecordedRoute:
        return RecordedRoute(**{field.name: getattr(self, field.name) for field in fields(RecordedRoute)})

    @property
    def rounding_tonnes(self) -> float:
        return self.rating_rounding_tonnes or _ROUNDING_TONNES

    @property
    def approach_kind(self) -> tuple[str | None, str | None]:
        """Material and type of the approach spans. What item 44 leaves at zero is taken from item 43."""
        has_material = self.approach_material not in (None, "0")
        if self.approach_type in (None, "00") and not (has_material and self.approach_spans):
            return self.main_material, self.main_type
        return self.approach_material if has_material else self.main_material, self.approach_type

    @property
    def roadway_width_ft(self) -> float | None:
        return _room_ft(self.roadway_width_m)

    @property
    def horizontal_clearance_ft(self) -> float | None:
        return _room_ft(self.horizontal_clearance_m)

    @property
    def vertical_clearance_ft(self) -> float | None:
        """The lesser of items 10 and 53."""
        return min(filter(None, map(_room_ft, (self.route_clearance_m, self.vertical_clearance_m))), default=None)

    @property
    def is_over_a_road(self) -> bool:
        return self.under_reference == "H" or self.service_under in _HIGHWAY_UNDER or bool(self.roads_below)

    @property
    def underclearance_ft(self) -> float | None:
        """The least of item 54B and the figures of the roads below."""
        figures = (self.underclearance_m, *(road.vertical_clearance_m for road in self.roads_below or ()))
        return min(filter(None, map(_room_ft, figures)), default=None)

    @property
    def lacks_an_underclearance(self) -> bool:
        """For some road below. Item 54B is the least over all of them."""
        by_road = [_room_ft(road.vertical_clearance_m) for road in self.roads_below or ()]
        return _room_ft(self.underclearance_m) is None and not (by_road and all(by_road))

    @property
    def usable_lanes(self) -> int | None:
        return 1 if self.traffic_direction == _ONE_LANE_FOR_BOTH_DIRECTIONS else self.lanes

    def items(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in _FIELDS}

    def faults(self) -> Iterator[Fault]:
        for name, value in self.items().items():
            if isinstance(value, str):
                yield from unprintable(name, value, 90)
        for name, most in _LARGEST.items():
            yield from outside(name, getattr(self, name), 0, most)
        for name in ("further_spans", "other_routes", "roads_below", "legal_ratings", "other_methods", "uncertainties"):
            yield from too_many(name, len(getattr(self, name) or ()), MOST_PARTS)
        for cause in self.uncertainties or ():
            yield from unprintable("uncertainties", cause, 300)
        yield from outside("latitude", self.latitude, -90, 90)
        yield from outside("longitude", self.longitude, -180, 180)


def _room_ft(metres: float | None) -> float | None:
    """Zero and the field's ceiling both mean that no limit is recorded."""
    return metres * FEET_PER_METRE if metres and metres < _NO_LIMIT_M else None


_FIELDS = fields(NbiRecord)
# The most that each item's field can hold.
_LARGEST = {
    "kilometre_point": 9999.999,
    "route_clearance_m": 99.99,
    "year_built": 9999,
    "skew_deg": 99,
    "horizontal_clearance_m": 999.9,
    "lanes": 99,
    "main_spans": 999,
    "approach_spans": 9999,
    "longest_span_m": 9999.9,
    "structure_length_m": 99999.9,
    "roadway_width_m": 999.9,
    "vertical_clearance_m": 99.99,
    "underclearance_m": 99.99,
    "operating_rating_tonnes": 99.9,
    "inventory_rating_tonnes": 99.9,
    "posting_level": 5,
    "year_reconstructed": 9999,
    "shortest_span_m": 9999.9,
    "controlling_legal_factor": 100,
    "operating_factor": 100,
    "inventory_factor": 100,
    "rating_rounding_tonnes": 1,
}
