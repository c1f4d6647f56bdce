"""Follows a route that is given by highway and markers."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from overload_engine import Fault, Policy, Roadway
from overload_engine.bridges.location import highway_name
from overload_service.roads.areas import county_code
from overload_service.roads.atlas import Atlas
from overload_service.roads.corridors import Corridor
from overload_service.roads.gazetteer import counties
from overload_service.roads.highways import Highway, HighwayBridge
from overload_service.roads.itinerary import Itinerary, Stop, stop_at
from overload_service.roads.markers import EVERYWHERE, Span, overlaps
from overload_service.roads.network import points_of
from overload_service.roads.plane import Point
from overload_service.roads.routes import Segment

_BEYOND_THE_LAST_BRIDGE_MILES = 50
_MOST_NAMED = 4
_OTHER_WAYS = "give a router's line as the path, or have the route found between towns, which needs a road file"


def along_segments(atlas: Atlas, segments: Sequence[Segment], policy: Policy) -> Itinerary:
    overhead: list[Stop] = []
    itinerary = Itinerary(overhead=overhead)
    for index, segment in enumerate(segments):
        name = atlas.survey.find(segment.highway)
        if name is None:
            message = f"No bridge in the inventory is on highway {segment.highway}. {_hint(atlas, segment.highway)}"
            itinerary.unknown.append(Fault(f"route.segments.{index}.highway", message))
            continue
        drive = _Drive(atlas, name, segment, policy)
        itinerary.unknown += [fault.under(f"route.segments.{index}") for fault in drive.faults()]
        _extend(itinerary.stops, drive.stops)
        _extend(overhead, drive.overhead())
        itinerary.warnings += [warning for warning in drive.warnings() if warning not in itinerary.warnings]
        itinerary.lines += [atlas.plane.positions(line) for line in drive.lines() if len(line) > 1]
    return itinerary


def _hint(atlas: Atlas, written: str) -> str:
    """The highways of the same number, if there are any."""
    numbers = re.findall(r"[0-9]+", written)
    alike = sorted(name for name in atlas.survey.claims if numbers and re.findall(r"[0-9]+", name) == numbers)
    return f"Did you mean {' or '.join(alike[:_MOST_NAMED])}?" if alike else "Names are written like US85, I90, SD34."


def _extend(stops: list[Stop], more: Sequence[Stop]) -> None:
    """Where segments meet, the same bridge can end one and start the next. One in doubt is listed once."""
    listed = {stop.id for stop in stops if stop.warning} | {stop.id for stop in stops[-1:]}
    stops += [stop for stop in more if stop.id not in listed]


class _Drive:
    """One segment."""

    def __init__(self, atlas: Atlas, name: str, segment: Segment, policy: Policy) -> None:
        self._atlas, self._name, self._segment = atlas, name, segment
        self._policy = policy
        low, high = sorted((segment.from_mrm, segment.to_mrm))
        self._sense = 1 if segment.to_mrm >= segment.from_mrm else -1
        self._county = None if segment.county is None else county_code(atlas, segment.county, policy) or ""
        self._corridor, self._counties = self._part_meant()
        self._highway = self._corridor.highway
        self._markers = [member.mrm for member in self._highway.members if member.mrm is not None]
        self._is_whole = low <= min(self._markers, default=0) and high >= max(self._markers, default=0)
        self._span: Span = (-math.inf, math.inf) if self._is_whole and self._highway.doubt else (low, high)
        self._corridor = self._corridor.with_its_ends(self._span)
        self.stops = self._stops()

    def _part_meant(self) -> tuple[Corridor, set[str | None] | None]:
        """The whole highway, unless its markers start again and the segment names a county or a section."""
        atlas, highway = self._atlas, self._atlas.survey.highway(self._name)
        written = highway_name(self._segment.highway)
        has_parts = highway.doubt is not None or len(highway.all_traces) > len(highway.traces)
        if not has_parts or (self._county is None and not atlas.survey.is_a_section(written)):
            return atlas.corridor(self._name), None
        marked = [claim for claim in highway.claims if claim.location.mrm is not None]
        if self._county is not None:
            marked = [claim for claim in marked if claim.site.county in (self._county, None)]
        if atlas.survey.is_a_section(written):
            its_counties = {claim.site.county for claim in marked if claim.location.highway == written}
            marked = [
                claim
                for claim in marked
                if claim.location.highway == written
                or (claim.location.highway == self._name and claim.site.county in its_counties)
            ]
        unmarked = [claim for claim in highway.claims if claim.location.mrm is None]
        part = Corridor(atlas.survey, Highway(self._name, marked + unmarked), atlas.network, atlas.attachments)
        return part, {None, *(claim.site.county for claim in marked)}

    def _met(self, members: Sequence[HighwayBridge]) -> list[tuple[float, HighwayBridge]]:
        """Each with the likeliest marker at which the segment meets it, in travel order."""
        met = []
        for member in members:
            spans = [span for span in member.spans if overlaps(span, self._span)]
            if spans and (self._counties is None or member.claim.site.county in self._counties):
                low, high = spans[0]
                met.append((low if high == math.inf else (low + high) / 2, member))
        return sorted(met, key=self._order)

    def _order(self, meeting: tuple[float, HighwayBridge]) -> tuple[bool, float, str]:
        mrm, member = meeting
        if self._highway.doubt:  # then only coordinates say which comes first
            mrm = member.claim.point[self._highway.longer_axis] if member.claim.point else 0
        return member.spans == (EVERYWHERE,), self._sense * mrm, member.id

    def _stops(self) -> list[Stop]:
        segment = self._segment
        roadways = {Roadway.MAINLINE: True, Roadway.RAMP: segment.ramps, Roadway.FRONTAGE: segment.frontage_roads}
        is_one_way = not segment.both_directions and segment.from_mrm != segment.to_mrm and not self._highway.doubt
        stops: dict[str, Stop] = {}
        for _, member in self._met([member for member in self._corridor.bridges if roadways[member.roadway]]):
            stop = stop_at(member)
            if is_one_way and member.flow == -self._sense:
                if member.twin:
                    stop = replace(stop_at(self._atlas.survey.twin_of(member)), warning=member.doubt)
                elif not member.doubt:  # some two-way bridges are recorded with a direction
                    direction = member.claim.direction
                    stop = replace(
                        stop, warning=f"It is recorded as {direction}bound, but has no twin, so it is screened."
                    )
            if member.flow != -self._sense or stop.id not in stops:
                stops[stop.id] = stop
        return list(stops.values())

    def overhead(self) -> list[Stop]:
        stops: dict[str, Stop] = {}
        for mrm, member in self._met(self._corridor.overhead):
            is_placed = member.spans != (EVERYWHERE,) and not self._highway.doubt
            estimate = round(min(max(mrm, self._span[0]), self._span[1]), 1) if is_placed else None
            stops.setdefault(member.id, Stop(member.id, self._name, estimate, member.doubt))
        return list(stops.values())

    def faults(self) -> Iterator[Fault]:
        name, segment = self._name, self._segment
        if self._county is not None and not any(claim.site.county == self._county for claim in self._highway.claims):
            yield Fault("county", f"The inventory has no bridge on {name} in county {str(segment.county)[:40]!r}.")
        elif self._highway.doubt and not self._is_whole:
            sections = sorted(
                each for each in self._atlas.survey.spellings(name) if self._atlas.survey.is_a_section(each)
            )
            way = f"Give the segment's county ({', '.join(self._counties_crossed())})"
            if sections:
                way += f", name a section as the highway ({', '.join(sections)})"
            ways = f"{way}, {_OTHER_WAYS}" if self._counties is None else _OTHER_WAYS.capitalize()
            yield Fault("", f"Markers do not name one stretch of {name}, because {self._highway.doubt}. {ways}.")
        elif not self._has_a_bridge() and (cause := self._why_bridges_may_be_missing()):
            message = (
                f"No bridge is recorded on {name} from MRM {segment.from_mrm:g} to {segment.to_mrm:g}, but {cause}."
            )
            yield Fault("", f"{message} Check the markers, {_OTHER_WAYS}.")

    def _has_a_bridge(self) -> bool:
        """One that is screened here only because its marker is out of step shows nothing of this stretch."""
        out_of_step = {number for trace in self._highway.traces for number in trace.out_of_step}
        low, high = self._span
        return any(stop.id not in out_of_step or stop.mrm is None or low <= stop.mrm <= high for stop in self.stops)

    def _counties_crossed(self) -> list[str]:
        codes = {claim.site.county for claim in self._highway.claims if claim.site.county}
        return [county.name for county in counties(self._atlas, self._policy) if county.code in codes]

    def _why_bridges_may_be_missing(self) -> str | None:
        corridor, last = self._corridor, max(self._markers, default=0)
        is_drawn = corridor.is_drawn(self._span)
        if is_drawn and not any(self.lines()):
            return "that stretch is beyond the end of its line in the road file"
        if not is_drawn and self._span[0] > last + _BEYOND_THE_LAST_BRIDGE_MILES:
            return f"its last bridge is at MRM {last:g}"
        if others := self._neighbours(are_screened=False) or self._near_its_ends():
            return f"it may share that stretch with {', '.join(others)}"
        if len(self._highway.all_traces) > 1 or self._atlas.survey.markers_start_again:
            return "markers in this inventory often disagree with coordinates"
        return None

    def _neighbours(self, are_screened: bool) -> list[str]:
        near = (each for each in self._corridor.neighbours if overlaps(each.span, self._span))
        return list(dict.fromkeys(each.highway for each in near if bool(each.members) == are_screened))

    def _near_its_ends(self) -> list[str]:
        """The highways that it could have joined, where the segment goes beyond its bridges."""
        beyond = ((end, max(map(end.miles_beyond, self._span))) for end in self._corridor.undrawn_ends)
        return [name for end, miles in beyond if miles > 0 for name in end.highways_within(miles)][:_MOST_NAMED]

    def warnings(self) -> Iterator[str]:
        name, segment, corridor = self._name, self._segment, self._corridor
        if all(stop.mrm is None for stop in self.stops):
            known = f" Its bridges lie from {min(self._markers):g} to {max(self._markers):g}." if self._markers else ""
            yield f"{name} has no bridges from MRM {segment.from_mrm:g} to {segment.to_mrm:g}.{known}"
        if self._highway.doubt:
            yield f"All of {name} is screened, with both of twin bridges, because {self._highway.doubt}."
        shared = (each for each in corridor.shared if overlaps(each.span, self._span))
        if others := list(dict.fromkeys(other for each in shared for other in each.highways)):
            yield f"{name} shares the road here with {', '.join(others)}. The bridges on those stretches are screened."
        if others := self._neighbours(are_screened=True):
            yield f"{name} seems to share the road here with {', '.join(others)}, so those bridges are screened."
        if others := self._neighbours(are_screened=False):
            yield (
                f"Bridges of {', '.join(others)} lie close to this stretch of {name}, and are not screened. "
                "Where it shares the road with another highway, list that stretch under the other too."
            )
        if others := self._near_its_ends():
            yield (
                f"This goes beyond the bridges of {name}, where it could share the road with {', '.join(others)}. "
                "If it does, list that stretch under the other highway too."
            )

    def lines(self) -> Iterator[list[Point]]:
        """From the road file, or else straight from bridge to bridge."""
        if self._highway.doubt:
            return
        scales = [scale for scale in self._corridor.scales if len(scale.senses) == 1]
        for scale in scales:
            start, end = (sum(scale.stations_of(mrm)[0]) / 2 for mrm in (self._segment.from_mrm, self._segment.to_mrm))
            points = points_of(scale.spine.stretches_between(min(start, end), max(start, end) + 1e-3))
            yield points if start <= end else points[::-1]
        if not scales:
            within = [anchor.point for anchor in self._highway.anchors if overlaps((anchor.mrm,) * 2, self._span)]
            yield within[:: self._sense]
