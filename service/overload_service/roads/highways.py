"""One highway as the inventory shows it: its bridges, the markers that each may have, and their twins."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from overload_engine import Compass, Location, Roadway
from overload_service.roads import both_ends, markers
from overload_service.roads.markers import EVERYWHERE, Anchor, Span, Trace, overlaps
from overload_service.roads.names import directions_named, mentions
from overload_service.roads.plane import Point, agreement, longer_axis
from overload_service.roads.sites import BridgeSite

TWIN_WITHIN_MILES = 0.25
_TWINS_APART_MILES = 1.0  # by coordinates
_CONFLICTING_SHARE = 0.2  # of a highway's bridges, from which its markers are not trusted
_REMEASURED_MILES = 0.5
_WITH_THE_MARKERS = (Compass.NORTH, Compass.EAST)
_COMPASS: dict[Compass, Point] = {
    Compass.NORTH: (0, 1),
    Compass.EAST: (1, 0),
    Compass.SOUTH: (0, -1),
    Compass.WEST: (-1, 0),
}


@dataclass(frozen=True)
class Claim:
    """A reason to think that a bridge is on a highway."""

    site: BridgeSite
    location: Location
    """As it is written."""
    point: Point | None
    is_astray: bool = False
    """Its coordinates are far from the other bridges of its county."""
    named_within_miles: float | None = None
    """Set where item 5 does not say so: how far beyond the highway's bridges that is believed."""

    @cached_property
    def direction(self) -> Compass | None:
        """Item 5E, or else item 7. None where they disagree."""
        directions = set(directions_named(self.site.carries))
        if self.location.direction:
            directions.add(self.location.direction)
        elif self.site.is_two_way or len(mentions(self.site.carries, self.site.state)) > 1:
            return None
        return directions.pop() if len(directions) == 1 else None


@dataclass(frozen=True, kw_only=True, eq=False)
class HighwayBridge:
    """A bridge on a highway."""

    claim: Claim
    highway: str
    mrm: float | None
    spans: tuple[Span, ...]
    """Where it may lie, the likeliest first."""
    is_anchor: bool = False
    """Its marker and coordinates agree with its neighbours'."""
    doubt: str | None = None
    """Why it may not lie where it is taken to, as a sentence."""
    rising: Point = (0, 0)
    """The heading of the highway there, if it is known."""
    twin: str | None = None
    """The bridge that carries the other direction."""
    flow: int = 0
    """Its traffic goes with the markers (1), against them (-1), or either way (0)."""

    @property
    def id(self) -> str:
        return self.claim.site.id

    @property
    def roadway(self) -> Roadway:
        return self.claim.location.roadway

    def flow_along(self, heading: Point) -> int:
        """Of one of twins: whether its traffic goes that way (1) or the other (-1). 0 unless that is clear."""
        direction = self.claim.direction
        if direction is None or self.twin is None:
            return 0
        by_compass, by_markers = agreement(_COMPASS[direction], heading), self.flow * agreement(self.rising, heading)
        for sense in (1, -1):
            if sense * by_markers > 0.7 and sense * by_compass > -0.3:
                return sense
            if self.rising == (0, 0) and sense * by_compass > 0.7:
                return sense
        return 0


class Highway:
    def __init__(self, name: str, claims: Sequence[Claim]) -> None:
        self.name, self.claims = name, tuple(claims)
        recorded = [
            Anchor(claim.site.id, claim.location.mrm, claim.point)
            for claim in claims
            if claim.location.mrm is not None and claim.point and claim.location.roadway is Roadway.MAINLINE
        ]
        with_the_markers = {claim.site.id for claim in claims if claim.direction in _WITH_THE_MARKERS}
        self.length_from_both_ends = length = both_ends.length_of(recorded)
        measured = both_ends.from_one_end(recorded, length, with_the_markers) if length else recorded
        self._has_two_starts, anchors = measured is None, measured or recorded
        self._markers = {(old.id, old.mrm): new.mrm for old, new in zip(recorded, anchors, strict=True)}
        found = markers.traces(anchors)
        self.all_traces = found[:1] + [trace for trace in found[1:] if trace.is_corroborated]
        """With those whose markers repeat another's."""
        self.traces: list[Trace] = []
        for trace in self.all_traces:
            if not any(overlaps(trace.span, other.span) for other in self.traces):
                self.traces.append(trace)

    @cached_property
    def doubt(self) -> str | None:
        """Why a pair of markers does not name one stretch of it, as a clause."""
        if self._has_two_starts:
            return "its two roadways are measured from opposite ends, and its records do not show which is the start"
        conflicting = [trace for trace in self.all_traces if trace not in self.traces]
        counts = [sum(markers.places(trace.anchors) for trace in each) for each in (conflicting, self.all_traces)]
        if not conflicting or counts[0] < _CONFLICTING_SHARE * counts[1]:
            return None
        other = conflicting[0]
        main = next(trace for trace in self.traces if overlaps(trace.span, other.span))
        pairs = ((first, second) for first in main.anchors for second in other.anchors)
        first, second = min(pairs, key=lambda pair: (not markers.disagree(*pair), abs(pair[0].mrm - pair[1].mrm)))
        apart = math.dist(first.point, second.point)
        return (
            f"its markers start again along the way: bridges {first.id} at MRM {first.mrm:g} and {second.id} at "
            f"MRM {second.mrm:g} lie {apart:.0f} miles apart"
        )

    def spans_at(self, point: Point, traces: Sequence[Trace] | None = None) -> tuple[Span, ...]:
        """The markers that a point on the highway may have. None at all where it is far from all of it."""
        traces = self.all_traces if traces is None else traces
        if between := [span for trace in traces for span in trace.spans_between(point)]:
            return tuple(between)
        if not traces:
            return (EVERYWHERE,)
        return tuple(min(traces, key=lambda trace: trace.miles_from(point)).spans_beside(point))

    def _spans_by_name(self, point: Point, within_miles: float) -> tuple[Span, ...]:
        is_far = min((trace.miles_from(point) for trace in self.all_traces), default=0) > within_miles
        if is_far and not any(trace.spans_between(point) for trace in self.all_traces):
            return ()
        return self.spans_at(point) or ((EVERYWHERE,) if self.doubt else ())

    @cached_property
    def candidates(self) -> tuple[HighwayBridge, ...]:
        """One for each claim. It has no spans where only a name puts it on the highway, and nothing bears that out."""
        trace_of = {(anchor.id, anchor.mrm): trace for trace in self.all_traces for anchor in trace.anchors}
        placed = []
        for claim in self.claims:
            if claim.location.mrm is None or claim.location.roadway is not Roadway.MAINLINE:
                placed.append(self.place(claim))
            else:
                mrm = self._markers.get((claim.site.id, claim.location.mrm), claim.location.mrm)
                placed.append(self._by_marker(claim, mrm, trace_of.get((claim.site.id, mrm))))
        return self._paired(placed)

    @cached_property
    def members(self) -> tuple[HighwayBridge, ...]:
        return tuple(member for member in self.candidates if member.spans)

    @cached_property
    def member(self) -> dict[str, HighwayBridge]:
        """By structure number. Of two claims, the one to be on the highway itself."""
        return {each.id: each for each in sorted(self.members, key=lambda each: each.roadway is Roadway.MAINLINE)}

    @cached_property
    def anchors(self) -> list[Anchor]:
        """Those that say where its markers are."""
        return sorted((anchor for trace in self.traces for anchor in trace.anchors), key=lambda anchor: anchor.mrm)

    @cached_property
    def longer_axis(self) -> int:
        return longer_axis([claim.point for claim in self.claims if claim.point])

    def place(self, claim: Claim) -> HighwayBridge:
        """For a structure that is not one of its anchors. It has no spans where it cannot be on the highway."""
        mrm = claim.location.mrm
        return self._by_position(claim) if mrm is None else self._by_marker(claim, mrm, None)

    def _by_position(self, claim: Claim) -> HighwayBridge:
        is_by_name = claim.named_within_miles is not None
        spans: tuple[Span, ...] = (EVERYWHERE,)
        if claim.point and not claim.is_astray:
            within_miles = claim.named_within_miles
            spans = self._spans_by_name(claim.point, within_miles) if within_miles else self.spans_at(claim.point)
        if not spans and not is_by_name:
            spans = (EVERYWHERE,)
        doubt = f"It has no MRM on {self.name}, so it is placed by its coordinates."
        if spans == (EVERYWHERE,):
            doubt = f"It has no MRM on {self.name}, and no coordinates that place it, so it may be off this route."
        if is_by_name:
            doubt = f"Only a name in its record puts it on {self.name}. {doubt}"
        return HighwayBridge(claim=claim, highway=self.name, mrm=None, spans=spans, doubt=doubt)

    def _by_marker(self, claim: Claim, mrm: float, trace: Trace | None) -> HighwayBridge:
        member = HighwayBridge(claim=claim, highway=self.name, mrm=mrm, spans=((mrm, mrm),))
        if trace is not None:
            member = replace(member, is_anchor=True, rising=trace.rising_at(mrm))
        if claim.named_within_miles is not None:
            member = replace(member, doubt=f"Its record does not name {self.name}, but its marker and place fit it.")
        if mrm != claim.location.mrm:
            doubt = f"Its recorded MRM, {claim.location.mrm:g}, is measured from the other end of {self.name}."
            member = replace(member, spans=((max(mrm - _REMEASURED_MILES, 0), mrm + _REMEASURED_MILES),), doubt=doubt)
        elsewhere = self._elsewhere(claim, mrm, trace)
        if not elsewhere or any(overlaps(span, member.spans[0]) for span in elsewhere):
            return member
        doubt = f"Its MRM on {self.name} does not fit its coordinates, so it is screened at both places."
        return replace(member, spans=(*member.spans, *elsewhere), doubt=doubt)

    def _elsewhere(self, claim: Claim, mrm: float, trace: Trace | None) -> list[Span]:
        """Where a bridge may lie if its marker is wrong. Nowhere, if the other bridges bear the marker out."""
        if trace is not None and trace in self.traces:
            span = trace.out_of_step.get(claim.site.id)
            return [span] if span else []
        spans = list(self.spans_at(claim.point, self.traces)) if claim.point and self.traces else []
        if self.length_from_both_ends and not spans:
            from_the_other_end = self.length_from_both_ends - mrm
            return [(from_the_other_end - _REMEASURED_MILES, from_the_other_end + _REMEASURED_MILES)]
        return spans

    def _paired(self, members: Sequence[HighwayBridge]) -> tuple[HighwayBridge, ...]:
        directed = [(member, direction) for member in members if (direction := member.claim.direction)]
        paired = {}
        for member, direction in directed:
            opposite = (other for other, its in directed if agreement(_COMPASS[its], _COMPASS[direction]) < 0)
            apart = {other.id: miles for other in opposite if (miles := _twin_distance(member, other)) is not None}
            twin = min(apart, key=apart.__getitem__, default=None)
            paired[member] = replace(member, twin=twin, flow=self._flow(member, direction))
        return tuple(paired.get(member, member) for member in members)

    def _flow(self, member: HighwayBridge, direction: Compass) -> int:
        """Markers rise to the north and the east, unless the coordinates deny it."""
        sense = 1 if direction in _WITH_THE_MARKERS else -1
        own = (trace for trace in self.all_traces if member.id in trace.ids)
        trace = next(own, self.traces[0] if self.traces else None)
        if trace is None or trace.rising == (0, 0):
            return sense
        return sense if sense * agreement(trace.rising, _COMPASS[direction]) > 0.1 else 0


def _twin_distance(member: HighwayBridge, other: HighwayBridge) -> float | None:
    """By marker. None where the two are not twins."""
    if member.mrm is None or other.mrm is None or member.roadway != other.roadway or member.id == other.id:
        return None
    apart = abs(member.mrm - other.mrm)
    if apart > TWIN_WITHIN_MILES:
        return None
    points = member.claim.point, other.claim.point
    return None if points[0] and points[1] and math.dist(points[0], points[1]) > _TWINS_APART_MILES else apart
