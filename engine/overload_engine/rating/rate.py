"""Sweeps a truck over a bridge's checks, divides, and takes the least."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from overload_engine.influence.arrays import Floats, deferred, end_to_end
from overload_engine.influence.lines import Direction, Extremes, InfluenceLines, LineSets, Train
from overload_engine.policies.terms import Impact, Lanes
from overload_engine.rating.controlling import Controlling, TruckPosition, controlling_at
from overload_engine.rating.equations import rating_factor, settled, tidy
from overload_engine.rating.groups import CheckGroup
from overload_engine.rating.loads import DISTRIBUTION_FACTOR, LIVE_LOAD_FACTOR, LoadCase, LoadTable
from overload_engine.rating.places import Places
from overload_engine.rating.route_table import RouteTable, route_table
from overload_engine.rating.table import RatingTable
from overload_engine.vehicles.truck import POUNDS_PER_KIP
from overload_engine.vehicles.width import AnalysisTruck, SingleLaneUse

_KERNEL = "overload_engine.rating.kernel"
_BRIDGES_PER_CALL = 8000  # bounds the memory that a `RouteTable` takes
_CELL = {cell: number for number, cell in enumerate(product(Lanes, Impact))}

Least = tuple[list[float], list[int]]
"""Rating factors, and the entries that give them: multi-lane and then single, each with full, low and no impact."""


class SweptTruck:
    """One truck on its way over many bridges. Bridges that share influence lines share one sweep."""

    def __init__(self, truck: AnalysisTruck) -> None:
        self.truck = truck
        weights_kip = [weight / POUNDS_PER_KIP for weight in truck.analysis_weights_lb]
        self._train = Train.of(weights_kip, truck.axle_spacings_ft)
        self._swept: list[tuple[LineSets, Floats]] = []
        self._swept_alone: dict[InfluenceLines, Floats] = {}
        self._terms: dict[LoadTable, Floats] = {}

    def over(self, line_sets: LineSets) -> Floats:
        """Sweep a route's lines, all in one kernel call."""
        extremes = line_sets.sweep(self._train)
        self._swept.append((line_sets, extremes))
        return extremes

    def flat_extremes(self, lines: InfluenceLines) -> Floats:
        """The three arrays of `Extremes`, end to end. No set of lines is swept again."""
        for line_sets, extremes in self._swept:
            if (own := line_sets.slices.get(lines)) is not None:
                return extremes[own]
        if lines not in self._swept_alone:
            self._swept_alone[lines] = lines.extremes_of(self._train).ravel()
        return self._swept_alone[lines]

    def on(self, lines: InfluenceLines) -> Extremes:
        return Extremes.of(self.flat_extremes(lines))

    def entry_effects(self, table: RatingTable) -> Floats:
        """The size of the truck's effect at each entry."""
        return np.concatenate([self.flat_extremes(loads.lines)[loads.wiring[:, 0]] for loads in table.loads])

    def load_terms(self, group: CheckGroup) -> Floats:
        """The terms of a group's `LoadTable`, with those that depend on the truck filled in."""
        loads = group.loads
        if not loads.by_truck:
            return loads.terms
        if loads not in self._terms:
            terms = loads.terms.copy()
            for entries, case in loads.by_truck:
                terms[entries, LIVE_LOAD_FACTOR] = self.live_load_factor(group, case)
                terms[entries, DISTRIBUTION_FACTOR] = self.distribution(case)
            self._terms[loads] = terms
        return self._terms[loads]

    def axle_effects(self, places: Places, place: int) -> Floats:
        """Signed, with the truck at the place's worst position; at a jump, on its worse side."""
        sense, line = (each[place] for each in places.index)
        swept, weights, behind = self.on(places.lines), self._train.weights_kip, self._train.behind_ft
        axles = swept.front_axle_ft[sense, line] - swept.heading[sense, line] * behind
        sides = (weights * places.lines.ordinates(line, axles + nudge) for nudge in (-1e-7, 1e-7))
        return (min if sense else max)(sides, key=np.sum)

    def live_load_factor(self, group: CheckGroup, case: LoadCase) -> Floats:
        gross_kip = self.truck.gross_weight_lb / POUNDS_PER_KIP
        return group.live_load_factor(case, gross_kip, lambda: self._weight_ratio(group.places))

    def distribution(self, case: LoadCase) -> Floats:
        if case.wide_distribution is not None and self.truck.single_lane_use is not SingleLaneUse.AUTOMATIC:
            return case.wide_distribution
        return case.distribution

    def _weight_ratio(self, places: Places) -> Floats:
        """Weight over length of the axles on the member, with the truck at each place's worst position."""
        swept, weights, behind = self.on(places.lines), self._train.weights_kip, self._train.behind_ft
        axles = swept.front_axle_ft[places.index][:, None] - swept.heading[places.index][:, None] * behind
        on = (axles >= places.lines.knots_ft.min() - 1e-6) & (axles <= places.lines.knots_ft.max() + 1e-6)
        length = np.where(on, behind, 0).max(axis=1) - np.where(on, behind, behind[-1]).min(axis=1)
        return np.asarray(on @ weights / np.maximum(length, 1e-6))


def rate_tables(tables: Sequence[RatingTable], truck: SweptTruck, low_impact: float) -> Iterator["BridgeRating"]:
    """Rate a whole route at once. The live load on a span layout is worked out once for the bridges that share it."""
    for start in range(0, len(tables), _BRIDGES_PER_CALL):
        batch = tuple(tables[start : start + _BRIDGES_PER_CALL])
        route = route_table(batch)
        factors, entries = _least_ratings(route, truck, truck.over(route.line_sets), low_impact)
        for number, table in enumerate(batch):
            own = slice(6 * number, 6 * number + 6)
            yield BridgeRating(table, truck, low_impact, (factors[own], entries[own]))


def _least_ratings(route: RouteTable, truck: SweptTruck, effects: Floats, low_impact: float) -> Least:
    terms = route.terms.copy() if route.by_truck else route.terms
    for own, group in route.by_truck:
        terms[own] = truck.load_terms(group)
    kernel = deferred(_KERNEL)
    live_loads = kernel.live_loads(route.extents, terms, route.wiring, effects, float(low_impact))
    factors, entries = kernel.least_ratings(
        route.extents, route.wiring, live_loads, route.group_counts, route.load_tables, route.capacities
    )
    return settled(factors).ravel().tolist(), entries.ravel().tolist()


class BridgeRating:
    """The six rating factors of one truck on some checks, unrounded. Each is its own least over all of them."""

    __slots__ = ("_entries", "_low_impact", "_table", "_truck", "six")

    def __init__(self, table: RatingTable, truck: SweptTruck, low_impact: float, least: Least | None = None) -> None:
        """`least` is given where the table was rated together with others."""
        self._table, self._truck, self._low_impact = table, truck, low_impact
        if least is None:
            route = RouteTable([table])
            effects = end_to_end([truck.flat_extremes(lines) for lines in route.line_sets.slices])
            least = _least_ratings(route, truck, effects, low_impact)
        self.six, self._entries = least

    def load_terms(self) -> Floats:
        """[entry, term], with the columns of a `LoadTable`."""
        return np.concatenate([self._truck.load_terms(group) for group in self._table.groups])

    def factor(self, lanes: Lanes, impact: Impact) -> float:
        return self.six[_CELL[lanes, impact]]

    def governing(self, lanes: Lanes, impact: Impact) -> tuple[CheckGroup, LoadCase, int]:
        """The group, the case, and the place in them."""
        return self._table.source(self.governing_entry(lanes, impact))

    def governing_entry(self, lanes: Lanes, impact: Impact) -> int:
        return self._entries[_CELL[lanes, impact]]

    def controlling(self, lanes: Lanes, impact: Impact) -> Controlling:
        return self.controlling_entry(self.governing_entry(lanes, impact), lanes, impact)

    def controlling_entry(self, entry: int, lanes: Lanes, impact: Impact) -> Controlling:
        _, group, own_entry, position, capacity, fixed = self._table.entry(entry)
        factor, share, full, lane, adjacent = self._truck.load_terms(group)[own_entry].tolist()
        size, front, heading = self._truck.flat_extremes(group.loads.lines).reshape(3, -1)[:, position].tolist()
        terms = capacity, factor, share, min(full, impact.ceiling(self._low_impact)), lane, adjacent
        truck_position = TruckPosition(tidy(front), Direction.of(heading)) if heading else None
        return controlling_at(fixed, lanes, impact, terms, size, truck_position)

    def entry_factors(self, lanes: Lanes, impact: Impact) -> Floats:
        """At every entry of the table. Those of the other row of lanes are infinite."""
        factor, share, full, lane, adjacent = self.load_terms().T
        capacity, effects = self._table.entry_capacities(), self._truck.entry_effects(self._table)
        fraction = np.minimum(full, impact.ceiling(self._low_impact))
        factors = rating_factor(capacity, factor, effects, share, fraction, lane, adjacent)
        return np.where(self._table.entries_in(lanes), factors, np.inf)
