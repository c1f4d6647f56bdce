"""Checks markers against coordinates, and gives a point its marker.

A road between two bridges is no shorter than the straight line, so bridges whose markers are close must lie close.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from overload_service.roads.plane import Point, distances, heading

Span = tuple[float, float]
"""The least and greatest marker that something may have."""
EVERYWHERE: Span = (0, math.inf)

ONE_PLACE_MILES = 0.25
_STRETCH, _SLACK_MILES = 1.1, 1.5  # markers are labels, and may fall short of the distance by this much
_MOST_WINDING = 2.0  # a road is taken to be at most this many times the straight line
_SPAN_MARGIN_MILES = 0.5
_NEIGHBOURS_WITHIN_MILES = 20
_OFF_THE_ROAD_MILES = 30
_CLOSE_MILES, _LONGEST_LOOP_MILES = 10, 5  # a loop is what a road may add to its winding between close bridges
_MOST_PLACES_OUT_OF_STEP = 3  # more than that bear each other out


@dataclass(frozen=True)
class Anchor:
    """A bridge with both a marker and coordinates."""

    id: str
    mrm: float
    point: Point


def overlaps(span: Span, other: Span) -> bool:
    return span[0] <= other[1] and other[0] <= span[1]


def disagree(first: Anchor, second: Anchor) -> bool:
    """Whether they lie further apart than their markers allow."""
    return math.dist(first.point, second.point) > _STRETCH * abs(first.mrm - second.mrm) + _SLACK_MILES


def places(anchors: Sequence[Anchor]) -> int:
    """Twin bridges count once, since they may share a mistake."""
    return bool(anchors) + sum(math.dist(a.point, b.point) > ONE_PLACE_MILES for a, b in pairwise(anchors))


class Trace:
    """Bridges whose markers and coordinates agree, in marker order: an outline of where a highway runs."""

    def __init__(self, anchors: Sequence[Anchor]) -> None:
        self.anchors = tuple(anchors)
        self.ids = {anchor.id for anchor in anchors}
        self.points = np.array([anchor.point for anchor in anchors])
        self.markers = np.array([anchor.mrm for anchor in anchors])
        self.span: Span = (anchors[0].mrm, anchors[-1].mrm)

    @cached_property
    def is_corroborated(self) -> bool:
        """Two bad coordinates can agree by chance, but seldom as near neighbours."""
        return any(
            b.mrm - a.mrm <= _NEIGHBOURS_WITHIN_MILES and math.dist(a.point, b.point) > max(0.25, 0.3 * (b.mrm - a.mrm))
            for a, b in pairwise(self.anchors)
        )

    def miles_from(self, point: Point) -> float:
        """To the nearest of its bridges."""
        return float(distances(self.points, point).min())

    def spans_between(self, point: Point) -> list[Span]:
        """Where the point would lie between two neighbours, for each pair that the road could reach it from."""
        away, gaps = distances(self.points, point), np.diff(self.markers)
        detours = away[:-1] + away[1:] - (_STRETCH * gaps + _SLACK_MILES)
        fitting = np.flatnonzero(detours <= 0).tolist()
        return [self._between(index, float(away[index]), float(away[index + 1])) for index in fitting]

    def _between(self, index: int, from_last: float, to_next: float) -> Span:
        last, following = self.anchors[index].mrm, self.anchors[index + 1].mrm
        earliest, latest = last + from_last / _STRETCH, following - to_next / _STRETCH
        if earliest > latest:
            earliest, latest = latest, earliest
        if from_last < to_next:
            latest = min(latest, max(earliest, last + _MOST_WINDING * from_last + _SLACK_MILES))
        else:
            earliest = max(earliest, min(latest, following - _MOST_WINDING * to_next - _SLACK_MILES))
        return max(earliest - _SPAN_MARGIN_MILES, 0), latest + _SPAN_MARGIN_MILES

    def spans_beside(self, point: Point) -> list[Span]:
        """For a point that is between no two: beyond the nearer end, or about the nearest bridge if that is close."""
        away = distances(self.points, point)
        nearest = float(away.min())
        spans: list[Span] = []
        if away[0] <= nearest + _SLACK_MILES:
            spans.append((0, max(self.span[0] - float(away[0]) / _STRETCH, 0) + _SPAN_MARGIN_MILES))
        if away[-1] <= nearest + _SLACK_MILES:
            spans.append((max(self.span[1] + float(away[-1]) / _STRETCH - _SPAN_MARGIN_MILES, 0), math.inf))
        if not spans and nearest <= _OFF_THE_ROAD_MILES:
            spans.append(_about(float(self.markers[away.argmin()]), nearest))
        return spans

    @cached_property
    def out_of_step(self) -> dict[str, Span]:
        """The few bridges at either end whose markers are in doubt, each with where its coordinates would put it.

        A marker that is far too high or too low agrees with every other, so its bridge lands at an end of the trace.
        """
        spans: dict[str, Span] = {}
        for inwards in (self.anchors, self.anchors[::-1]):
            for count in range(1, len(inwards) // 2 + 1):
                end, rest = inwards[:count], inwards[count:]
                if places(end) > _MOST_PLACES_OUT_OF_STEP:
                    break
                shows_the_road = places(rest) > 1  # otherwise all may have been given one point, such as their town's
                if shows_the_road and _belied_by(rest, end[-1]):
                    spans |= {anchor.id: span for anchor in end if (span := _belied_by(rest, anchor))}
        return spans

    def rising_at(self, mrm: float) -> Point:
        """The heading in which markers rise there, from the nearest bridges that are clearly before and after it."""
        before = max(int(np.searchsorted(self.markers, mrm - ONE_PLACE_MILES)) - 1, 0)
        after = min(int(np.searchsorted(self.markers, mrm + ONE_PLACE_MILES)), len(self.anchors) - 1)
        start, end = self.anchors[before].point, self.anchors[after].point
        return heading(start, end) if math.dist(start, end) > ONE_PLACE_MILES else (0, 0)

    @cached_property
    def rising(self) -> Point:
        """The same, from end to end."""
        start, end = self.anchors[0].point, self.anchors[-1].point
        return heading(start, end) if math.dist(start, end) > ONE_PLACE_MILES else (0, 0)


def _belied_by(others: Sequence[Anchor], anchor: Anchor) -> Span | None:
    """Where the nearest of the others would put it, if that one lies close and yet has a far different marker."""
    nearest = min(others, key=lambda other: math.dist(other.point, anchor.point))
    miles = math.dist(nearest.point, anchor.point)
    if miles <= _CLOSE_MILES and abs(nearest.mrm - anchor.mrm) > _MOST_WINDING * miles + _LONGEST_LOOP_MILES:
        return _about(nearest.mrm, miles)
    return None


def _about(marker: float, miles_away: float) -> Span:
    reach = _MOST_WINDING * miles_away + _SPAN_MARGIN_MILES
    return max(marker - reach, 0), marker + reach


def traces(anchors: Sequence[Anchor]) -> list[Trace]:
    """The longest run of anchors that agree, then the longest of the rest, and so on."""
    left, found = sorted(anchors, key=lambda anchor: (anchor.mrm, anchor.id)), []
    while left:
        chosen = _longest_run(left)
        found.append(Trace([left[index] for index in chosen]))
        left = [anchor for index, anchor in enumerate(left) if index not in set(chosen)]
    return found


def _longest_run(anchors: Sequence[Anchor]) -> list[int]:
    points, markers = np.array([each.point for each in anchors]), np.array([each.mrm for each in anchors])
    steps = np.hypot(*np.diff(points, axis=0).T)
    if np.all(steps <= _STRETCH * np.diff(markers) + _SLACK_MILES):
        return list(range(len(anchors)))
    lengths, before = np.ones(len(anchors)), np.full(len(anchors), -1)
    for index in range(1, len(anchors)):
        allowed = _STRETCH * (markers[index] - markers[:index]) + _SLACK_MILES
        reachable = np.where(distances(points[:index], anchors[index].point) <= allowed, lengths[:index], 0)
        if reachable.any():
            before[index] = index - 1 - reachable[::-1].argmax()
            lengths[index] = reachable.max() + 1
    run = [int(lengths.argmax())]
    while before[run[-1]] >= 0:
        run.append(int(before[run[-1]]))
    return run[::-1]
