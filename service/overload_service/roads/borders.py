"""Where the state ends: by its counties' outlines, or else by how far its bridges reach."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString

from overload_service.roads.layers import Outline
from overload_service.roads.plane import Points
from overload_service.roads.survey import Survey

_BEYOND_AN_OUTLINE_MILES, _BEYOND_THE_BRIDGES_MILES = 1, 6
_CONCAVITY = 0.3  # 1 would be the convex hull
_LEAST_SHARE_IN_THE_OUTLINES = 0.95


class Borders:
    def __init__(self, survey: Survey, outlines: Sequence[Outline]) -> None:
        sound = [point for number, point in survey.points.items() if number not in survey.astray]
        bridges = np.array(sound).reshape(-1, 2)
        counties = [shapely.Polygon(survey.plane.points(ring)) for outline in outlines for ring in outline.rings]
        self._area = shapely.union_all(shapely.buffer(shapely.make_valid(counties), _BEYOND_AN_OUTLINE_MILES))
        self.is_outlined = bool(counties) and (not sound or self.share_inside(bridges) >= _LEAST_SHARE_IN_THE_OUTLINES)
        if not self.is_outlined:
            hull = shapely.concave_hull(shapely.MultiPoint(sound), _CONCAVITY)
            self._area = hull.buffer(_BEYOND_THE_BRIDGES_MILES)
        self.is_known = not self._area.is_empty

    def share_inside(self, points: Points) -> float:
        return float(shapely.contains_xy(self._area, points[:, 0], points[:, 1]).mean())

    def outside(self, line: LineString) -> list[tuple[float, float]]:
        """The stations between which the line is out of the state, to the nearest quarter of a mile."""
        stations = np.linspace(0, line.length, min(int(4 * line.length) + 2, 20_000))
        points = np.array(line.coords)
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
        east, north = (np.interp(stations, along, points[:, axis]) for axis in (0, 1))
        is_out = np.concatenate([[False], ~shapely.contains_xy(self._area, east, north), [False]])
        changes = np.flatnonzero(np.diff(is_out))
        return [(float(stations[first]), float(stations[last - 1])) for first, last in changes.reshape(-1, 2)]


def county_names(survey: Survey, outlines: Sequence[Outline]) -> dict[str, str]:
    """Each outline's name, under the county code that most of the bridges within it have.

    A county and a city can share a name, and each then has its code after it.
    """
    names = {}
    for outline in outlines:
        parts = [shapely.Polygon(survey.plane.points(ring)) for ring in outline.rings]
        within = survey.tree.query(parts, "intersects")[1]
        codes = Counter(survey.sites[survey.located[index]].county for index in within)
        for code, count in codes.most_common(1):
            if code and count > len(within) / 2:
                names[code] = outline.name
    uses = Counter(map(county_key, names.values()))
    return {code: name if uses[county_key(name)] == 1 else f"{name} ({code})" for code, name in names.items()}


def county_key(name: str) -> str:
    return name.casefold().removesuffix(" county")
