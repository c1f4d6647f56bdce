"""The checks of one member, with the terms of their rating equation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from overload_engine.bridges.checks import KnownRating
from overload_engine.bridges.member import Member
from overload_engine.distribution.cross_section import CrossSection
from overload_engine.influence.arrays import Floats
from overload_engine.methods import LimitState, RatingMethod
from overload_engine.policies.lrfr import Measure
from overload_engine.rating.equations import round_down
from overload_engine.rating.loads import LoadCase, LoadTable
from overload_engine.rating.places import Places
from overload_engine.sections.terms import Step

NO_INVENTORY_ALLOWABLE = "is rated by ASR, and needs checks with an `inventory_capacity`"


@dataclass(frozen=True, slots=True)
class ModelCapacity:
    """capacity_for_live_load = capacity_factor x capacity - the factored permanent loads, in the live load's sign."""

    capacity: float
    capacity_factor: float
    """Condition times system factor under LRFR."""
    dc: float
    dw: float
    secondary: float
    dc_factor: float
    dw_factor: float
    secondary_factor: float


@dataclass(frozen=True, slots=True)
class KnownCapacity:
    """capacity_for_live_load = rating_factor x live_load_factor x distribution_factor x effect_with_impact."""

    vehicle: str
    rating_factor: float
    live_load_factor: float
    distribution_factor: float
    effect_with_impact: float
    """The size of that vehicle's effect at this section, for one lane."""


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckGroup:
    """The checks of one member in one limit state, or of one trial span layout. Arrays have one entry per place."""

    member: str
    method: RatingMethod
    limit_state: LimitState = LimitState.STRENGTH
    places: Places
    capacity_for_live_load: Floats
    capacity_terms: Callable[[int], ModelCapacity | KnownCapacity]
    """Where a place's capacity for live load came from."""
    cases: tuple[LoadCase, ...]
    impact: Floats
    """Full impact."""
    least_live_load_factor: Floats | float = 0.0
    """That of a known rating, from which a permit never gains."""
    adtt: float
    known: tuple[KnownRating, ...] = ()
    """The ratings that were entered for the member, where these checks are scaled from them."""
    entered: Member | None = None
    """The member, where these are its own checks and not scaled from ratings."""
    workings: tuple[tuple[Step, ...], ...] = ()
    """For each place, how its capacity was reached, where that was from a section."""
    per_unit: Floats | float = 1.0
    """The stress of a unit effect, for a check in stresses. The cases' distribution factors include it."""
    concrete_deck: bool = False
    lacks: str | None = None
    """What the member lacks to be rated at this level, as a predicate."""
    gains_from_wide_axles: bool
    """Whether an analysis of the real gage could rate a wide truck higher; on a slab it cannot."""

    @cached_property
    def loads(self) -> LoadTable:
        return LoadTable(self.places, self.cases, self.impact, self.least_live_load_factor)

    def with_capacity(self, capacity: Floats, terms: Callable[[int], ModelCapacity | KnownCapacity]) -> "CheckGroup":
        """The same checks on another bridge. Unlike a copy by `replace`, it shares this group's `loads`."""
        group = object.__new__(CheckGroup)
        vars(group).update(vars(self), loads=self.loads, capacity_for_live_load=capacity, capacity_terms=terms)
        return group

    @property
    def cross_section(self) -> CrossSection:
        """Of a member that is known to have one."""
        assert self.entered is not None and self.entered.across is not None
        return self.entered.across

    def live_load_factor(self, case: LoadCase, gross_kip: float, weight_ratio: Callable[[], Floats]) -> Floats:
        rule = case.live_load_factor
        factor: Floats | float = rule.factor or 0.0
        if rule.table is not None:
            measure = np.array([gross_kip]) if rule.table.by is Measure.GROSS_WEIGHT else weight_ratio()
            factor = rule.table.factor(measure, self.adtt)
        return np.maximum(factor, self.least_live_load_factor)

    def is_in_stresses(self, place: int) -> bool:
        return bool(np.broadcast_to(self.per_unit, len(self.places.each))[place] != 1)

    def only_warns(self, factor: float, vehicle: str = "") -> str:
        shown = f"{round_down(factor, 3):.3f} in {self.limit_state}"
        if vehicle:
            shown += f" for {vehicle}"
        return f"Member {self.member!r} rates {shown}, which under this policy only warns."
