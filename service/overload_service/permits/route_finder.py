"""Finds a route that a truck can be granted. The verdict is that of screening the route found."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from sqlalchemy import Connection

from overload_engine import Fault, InputError, Trip, Verdict, check_overhead, screen, structure_number
from overload_service import clock
from overload_service.errors import ForbiddenError
from overload_service.limits import MOST_SCREENING_WORK, check_screening
from overload_service.permits.journeys import Journeys
from overload_service.permits.policies import PolicyVersion
from overload_service.permits.requests import ScreeningRequest, Travel
from overload_service.permits.route_requests import FoundRoute, Obstacle, RouteRequest
from overload_service.permits.screener import answer
from overload_service.roads.atlas import Atlas
from overload_service.roads.finding import Finder, Meeting, Search
from overload_service.roads.legs import NO_ROAD_FILE, by_highway, legs_of
from overload_service.roads.network import Spot
from overload_service.roads.places import position_of
from overload_service.roads.routes import Route
from overload_service.roads.turns import turns_of

_MILES_FOR_A_REFERRAL = 100_000  # more than any route, so that the fewest referrals come first
_OFF_THE_ROAD_MILES, _TOO_FAR_MILES = 0.5, 30
_ADVICE = "A found route is advice. The road file shows no ramps, one-way roads, turn bans or road works."


class RouteFinder:
    """For one request."""

    def __init__(
        self, connection: Connection, journeys: Journeys, request: RouteRequest, version: PolicyVersion
    ) -> None:
        if not version.policy.advice:
            raise ForbiddenError("This agency gives no advice on routes.")
        self._connection, self._journeys, self._request, self._version = connection, journeys, request, version
        self._trip: Trip = request.trip(clock.today())
        self._atlas = journeys.atlas(connection, version.policy)
        self._barred = _known_structures(self._atlas, request.avoid)
        self._obstacles: dict[Meeting, Obstacle] = {}
        self._warnings = [_ADVICE]

    def find(self) -> FoundRoute:
        if not self._atlas.covered.all:
            cause = "The inventory has no bridge on any line of the road file."
            raise InputError(Fault("", cause if self._atlas.network.all else NO_ROAD_FILE))
        spots = self._spots()
        finder = Finder(self._atlas, self._costs)
        searches = [finder.search(start, end) for start, end in pairwise(spots)]
        if any(search.way is None for search in searches):
            return self._no_route(searches)
        runs = [run for search in searches for run in by_highway(search.way or ())]
        if not runs:
            raise InputError(Fault("to", "It is at the same point of the highways as the start."))

        route = Route(legs=tuple(leg for name, run in runs for leg in legs_of(self._atlas, name, run)))
        travel = {name: getattr(self._request, name) for name in Travel.__dataclass_fields__ if name[0] != "_"}
        request = ScreeningRequest(**travel, route=route, exploratory=True)
        journey = self._journeys.of(self._connection, route, self._version.policy)
        screening = answer(request, self._trip, journey, self._version, "")
        obstacles = self._gone_round(
            searches, {each.id for each in screening.structures if each.verdict is not Verdict.PASS}
        )
        return FoundRoute(
            route=route,
            miles=round(sum(stretch.miles for _, run in runs for stretch in run), 1),
            verdict=screening.verdict,
            avoided=tuple(each.id for each in obstacles),
            obstacles=obstacles,
            restricted=tuple(each.id for each in screening.structures if each.verdict is Verdict.RESTRICT),
            referred=tuple(each.id for each in screening.structures if each.needs_review),
            turns=turns_of(self._atlas, runs),
            lines=screening.lines,
            warnings=(*self._warnings, *screening.warnings),
        )

    def _spots(self) -> list[Spot]:
        """The nearest point of a highway to each stop."""
        spots, faults = [], list[Fault]()
        for field, stop in self._request.stops.items():
            try:
                position = position_of(self._atlas, stop, field) if isinstance(stop, str) else stop
            except InputError as error:
                faults += error.faults
                continue
            spots.append(spot := self._atlas.covered.nearest(self._atlas.plane.point(position)))
            name = stop if isinstance(stop, str) else f"({stop[0]:g}, {stop[1]:g})"
            away = f"{name} is {spot.miles_off:,.1f} miles from the nearest highway with bridge data"
            if spot.miles_off > _TOO_FAR_MILES:
                faults.append(Fault(field, f"{away}."))
            elif spot.miles_off > _OFF_THE_ROAD_MILES:
                self._warnings.append(f"{away}, {spot.link.highways[0]}. The way between is not screened.")
        if faults:
            raise InputError(*faults)
        return spots

    def _costs(self, meetings: Collection[Meeting]) -> dict[Meeting, float | None]:
        truck, policy = self._request.vehicle, self._version.policy
        current = self._journeys.prepared.current(self._connection, [meeting.id for meeting in meetings])
        crossed = [current[meeting.id] for meeting in meetings if not meeting.is_under]
        check_screening([each.bridge for each in crossed], truck, policy, MOST_SCREENING_WORK)
        results = {each.id: each for each in screen(truck, crossed, policy, self._trip).bridges} if crossed else {}
        costs: dict[Meeting, float | None] = {}
        for meeting in meetings:
            result = (
                check_overhead(truck, current[meeting.id].bridge, policy) if meeting.is_under else results[meeting.id]
            )
            verdict, message = result.verdict, result.message
            if meeting.id in self._barred:
                costs[meeting], verdict, message = None, Verdict.FAIL, "The request asks to avoid it."
            elif verdict is Verdict.FAIL:
                costs[meeting] = _MILES_FOR_A_REFERRAL if result.needs_review else None
            else:
                costs[meeting] = policy.roads.miles_for_a_restriction if verdict is Verdict.RESTRICT else 0
            if verdict is not Verdict.PASS:
                self._obstacles[meeting] = Obstacle(
                    result.id, result.name, verdict, message, result.latitude, result.longitude
                )
        return costs

    def _gone_round(self, searches: Sequence[Search], still_met: Collection[str]) -> tuple[Obstacle, ...]:
        """All that troubles the shortest way, and what stops the truck on the next shortest."""
        obstacles = {}
        for search in searches:
            for turn, met in enumerate(search.tried):
                for obstacle in (self._obstacles[meeting] for meeting in met if meeting in self._obstacles):
                    if obstacle.id not in still_met and (turn == 0 or obstacle.verdict is Verdict.FAIL):
                        obstacles[obstacle.id] = obstacle
        return tuple(obstacles.values())

    def _no_route(self, searches: Sequence[Search]) -> FoundRoute:
        blocked = [search for search in searches if search.way is None]
        obstacles = tuple(each for each in self._gone_round(blocked, ()) if each.verdict is Verdict.FAIL)
        cause = "Every way has a structure that no engineer could approve, or that the request avoids."
        if not all(search.tried for search in blocked):
            cause = "The highways with bridge data do not join these places in the road file."
        return FoundRoute(
            route=None,
            miles=None,
            verdict=Verdict.FAIL,
            avoided=tuple(each.id for each in obstacles),
            obstacles=obstacles,
            warnings=(cause, *self._warnings),
        )


def _known_structures(atlas: Atlas, numbers: Sequence[str]) -> set[str]:
    faults = []
    for index, written in enumerate(numbers):
        try:
            if structure_number(written) not in atlas.survey.sites:
                faults.append(Fault(f"avoid.{index}", f"There is no bridge {written} in the inventory."))
        except InputError as error:
            faults.append(Fault(f"avoid.{index}", error.faults[0].message))
    if faults:
        raise InputError(*faults)
    return set(map(structure_number, numbers))
