"""The type that a policy file loads into."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from typing import cast

from overload_engine.bridges.approvals import StandingApproval
from overload_engine.bridges.bridge import structure_number
from overload_engine.bridges.trips import PermitType, Restriction
from overload_engine.methods import LimitState, RatingMethod
from overload_engine.policies.approvals import ApprovalRules
from overload_engine.policies.doubt import DoubtRules
from overload_engine.policies.legal import LegalLimits
from overload_engine.policies.lrfr import LrfrRules, ServiceRule
from overload_engine.policies.posting import LevelRules, PostingRules
from overload_engine.policies.roads import RoadRules
from overload_engine.policies.states import BY_POSTAL_CODE
from overload_engine.policies.terms import Impact, ImpactRules, Lanes, Purpose
from overload_engine.values import Fault, InputError, Value, outside
from overload_engine.vehicles.rating_vehicles import RatingVehicle, find_vehicle, rating_vehicle
from overload_engine.vehicles.width import WidthRules

FORMAT_VERSION = 1
# The parts of a policy that an engineer's own analysis follows. The rest show in a result, or have no bearing on it.
_RATING_RULES = (
    "methods", "crossings", "low_impact", "lfr", "lrfr", "service", "unit_weights_pcf", "width", "allowances",
    "adjacent_vehicles",
)  # fmt: skip


@dataclass(frozen=True)
class Crossing(Value):
    """A way in which a truck may cross, and which of the six ratings must reach 1 for it."""

    lanes: Lanes
    impact: Impact
    restrictions: tuple[Restriction, ...] = ()
    """With none the verdict is `pass`; with any, `restrict`."""
    permit_types: tuple[PermitType, ...] = tuple(PermitType)
    methods: tuple[RatingMethod, ...] = tuple(RatingMethod)
    """It is open to a bridge all of whose members are rated by these."""

    @cached_property
    def with_traffic(self) -> "Crossing":
        """What is left of it where single-lane ratings may not be used."""
        return replace(self, lanes=Lanes.MULTI)


@dataclass(frozen=True)
class LfrRules(Value):
    """The factors of load factor rating at operating level. ASR takes its impact from here too."""

    dead: float
    relieving_dead: float
    live: float
    impact: ImpactRules = ImpactRules()

    def faults(self) -> Iterator[Fault]:
        yield from outside("dead", self.dead, 1, 3)
        yield from outside("relieving_dead", self.relieving_dead, 0, 1)
        yield from outside("live", self.live, 1, 3)


@dataclass(frozen=True)
class EstimateRules(Value):
    """How far the agency relies on an estimate."""

    least_rating_factor: float = 1.0
    """The rating factor that an estimate must reach."""
    single_lane_gain: float = 1.0
    """Single-lane over multi-lane rating, on the multi-beam bridges in the NBI that qualify."""
    grant_single_lane_gain: bool = False
    """Whether an estimate may use that gain without an engineer."""

    def faults(self) -> Iterator[Fault]:
        yield from outside("least_rating_factor", self.least_rating_factor, 1, 10)
        yield from outside("single_lane_gain", self.single_lane_gain, 1, 2)


@dataclass(frozen=True)
class Allowances(Value):
    """What an engineer may choose for a member. One that is absent has no effect."""

    truss_single_lane: float | None = None
    """The lanes that a truss carries of one truck on the centerline."""
    framed_bent: float | None = None
    """Multiplies the width over which a wheel is spread."""

    def faults(self) -> Iterator[Fault]:
        yield from outside("truss_single_lane", self.truss_single_lane, 0.5, 1)
        yield from outside("framed_bent", self.framed_bent, 1, 2)


@dataclass(frozen=True)
class GageRules(Value):
    adjacent_vehicles: tuple[str, ...]
    """The worst of these, and of the agency's own legal trucks, stands beside the truck."""
    automatic: bool = False
    """Whether a screening may use a gage analysis without an engineer."""
    steering_error_ft: float = 1.0
    """A truck that is sent down the centerline may be this far to either side of it."""

    def faults(self) -> Iterator[Fault]:
        yield from outside("steering_error_ft", self.steering_error_ft, 0, 6, "ft")
        if not self.adjacent_vehicles:
            yield Fault("adjacent_vehicles", "The list is empty.")


@dataclass(frozen=True)
class UnitWeights(Value):
    """In lb per cubic ft."""

    concrete: float
    plain_concrete: float
    concrete_overlay: float
    asphalt: float
    timber: float
    soil: float

    def faults(self) -> Iterator[Fault]:
        for name, weight in vars(self).items():
            yield from outside(name, weight, 20, 500, "pcf")


@dataclass(frozen=True, kw_only=True)
class Policy(Value):
    """An agency's rules for screening."""

    format: int
    name: str
    title: str
    source: str
    state: str | None = None
    """The postal code of the state that it was written for. An answer on another state's bridges says so."""
    methods: tuple[RatingMethod, ...]
    """In order of preference, where a member has data for several."""
    crossings: tuple[Crossing, ...]
    """Tried in order; the first that rates 1 or more is granted."""
    low_impact: float
    """Impact at crawl speed, unless full impact is less."""
    lfr: LfrRules
    lrfr: LrfrRules
    service: tuple[ServiceRule, ...] = ()
    unit_weights_pcf: UnitWeights
    posting: PostingRules
    gage: GageRules
    width: WidthRules | None = None
    """Absent where wide axles earn no reduction."""
    allowances: Allowances = Allowances()
    adjacent_vehicles: tuple[str, ...] = ()
    """The worst of these fills the other lanes of full-section members, floorbeams and caps."""
    estimates: EstimateRules = EstimateRules()
    doubt: DoubtRules = DoubtRules()
    approvals: ApprovalRules = ApprovalRules()
    roads: RoadRules = RoadRules()
    pass_unchecked_culverts: bool = False
    no_overloads: tuple[str, ...] = ()
    """Structures that carry no overloads, until an engineer sets `no_overloads` to false on the bridge."""
    advice: bool = True
    """Whether callers may ask what weight would pass, and for a route."""
    legal: tuple[LegalLimits, ...] = ()
    counties: tuple[str, ...] = ()
    """Each is a FIPS code and a name, such as "019 Butte"."""
    counties_state: str | None = None
    """Whose they are, so that a policy which inherits them does not use them elsewhere. `state` if left out."""
    vehicles: tuple[RatingVehicle, ...] = ()
    """The agency's own rating vehicles. They come before the library's."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "no_overloads", tuple(map(structure_number, self.no_overloads)))
        super().__post_init__()

    def __hash__(self) -> int:
        return hash(self.name)  # every bridge of every screening looks its checks up by policy

    @cached_property
    def rating_rules(self) -> str:
        """A digest that is the same for two policies if they rate alike."""
        stated = [_stated(getattr(self, name)) for name in _RATING_RULES]
        return hashlib.sha256(repr(stated).encode()).hexdigest()[:16]

    def honours(self, approval: StandingApproval) -> bool:
        return self.approvals.enabled and approval.rating_rules == self.rating_rules

    def vehicle(self, name: str) -> RatingVehicle:
        return rating_vehicle(name, self.vehicles)

    def find_vehicle(self, name: str) -> RatingVehicle | None:
        return find_vehicle(name, self.vehicles)

    def level(self, purpose: Purpose) -> LevelRules | None:
        """None for a permit."""
        return None if isinstance(purpose, PermitType) else cast(LevelRules, getattr(self.posting, purpose))

    def open_crossings(self, permit_type: PermitType, methods: frozenset[RatingMethod]) -> list[Crossing]:
        return [each for each in self.crossings if permit_type in each.permit_types and methods.issubset(each.methods)]

    def county_names(self, state: str = "") -> dict[str, str]:
        """By FIPS code. Every state uses the same codes, so there are none for another state."""
        theirs = self.counties_state or self.state
        if theirs and state and theirs != state:
            return {}
        return {county[:3]: county[4:] for county in self.counties}

    def county_code(self, written: str, state: str = "") -> str | None:
        """The FIPS code of a county that is given by name, or by code with or without its state's."""
        if re.fullmatch(r"[0-9]{1,5}", written := written.strip()):
            return written[-3:].zfill(3)
        wanted = written.casefold().removesuffix(" county").replace(" ", "")
        codes = (code for code, name in self.county_names(state).items() if name.casefold().replace(" ", "") == wanted)
        return next(codes, None)

    def service_rule(self, limit_state: LimitState, purpose: Purpose) -> ServiceRule | None:
        """None for strength, and for a limit state that is not rated."""
        level = self.level(purpose)
        listed = next((rule for rule in (level or self).service if rule.limit_state == limit_state), None)
        if listed or level or limit_state == LimitState.STRENGTH:
            return listed
        return ServiceRule(limit_state=limit_state, factor=1.0)

    def faults(self) -> Iterator[Fault]:
        if self.format != FORMAT_VERSION:
            yield Fault("format", f"This release reads policy format {FORMAT_VERSION}, not {self.format}.")
        if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,39}", self.name):
            yield Fault("name", "Use up to 40 small letters, digits, - and _.")
        for key, code in (("state", self.state), ("counties_state", self.counties_state)):
            if code is not None and code not in BY_POSTAL_CODE:
                yield Fault(key, f'Give a postal code in capitals, such as "CO", not {code[:40]!r}.')
        if sorted(self.methods) != sorted(RatingMethod):
            yield Fault("methods", "List LFR, ASR and LRFR once each, in order of preference.")
        yield from outside("low_impact", self.low_impact, 0, 1)
        for permit_type in PermitType:
            if not any(
                permit_type in each.permit_types and set(each.methods) == set(RatingMethod) for each in self.crossings
            ):
                yield Fault("crossings", f"No crossing is open to {permit_type} permits under every method.")
        if stray := [each for each in self.counties if not re.fullmatch(r"[0-9]{3} .+", each)]:
            yield Fault("counties", f'Write each like "019 Butte", not {stray[0]!r}.')
        for name in (*self.adjacent_vehicles, *self.gage.adjacent_vehicles):
            try:
                self.vehicle(name)
            except InputError as error:
                yield Fault("adjacent_vehicles", error.faults[0].message)


def _stated(value: object) -> object:
    """Plain data without the keys that are at their defaults, so that a later release may add keys."""
    if is_dataclass(value):
        given = (field for field in fields(value) if getattr(value, field.name) != field.default)
        return sorted((field.name, _stated(getattr(value, field.name))) for field in given)
    if isinstance(value, tuple):
        return [_stated(each) for each in value]
    return float(value) if isinstance(value, int | float) else str(value)
