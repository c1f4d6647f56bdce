"""Advice on weights and on routes. Nothing is stored."""

from dataclasses import replace

from sqlalchemy import Connection

from overload_engine import Advice, Policy, Verdict, advise
from overload_service import clock
from overload_service.database.connection import Database
from overload_service.errors import ForbiddenError
from overload_service.limits import MOST_ADVICE_WORK, check_screening
from overload_service.permits.journeys import Journey, Journeys
from overload_service.permits.policies import Policies
from overload_service.permits.requests import Application
from overload_service.permits.route_finder import RouteFinder
from overload_service.permits.route_requests import FoundRoute, RouteRequest
from overload_service.permits.screener import overhead_results


class Questions:
    def __init__(self, database: Database, policies: Policies, journeys: Journeys) -> None:
        self._database, self._policies, self._journeys = database, policies, journeys

    def advise(self, application: Application) -> Advice:
        policy = self._policies.named(application.policy).policy
        if not policy.advice:
            raise ForbiddenError("This agency gives no advice on other weights.")
        with self._database.reading() as connection:
            journey = self._journey(connection, application, policy)
        bridges = [prepared.bridge for prepared in journey.bridges]
        check_screening(bridges, application.vehicle, policy, MOST_ADVICE_WORK)
        advice = advise(application.vehicle, journey.bridges, policy, application.trip(clock.today()))
        overhead = overhead_results(application.vehicle, journey, policy)
        too_low = [structure.id for structure in overhead if structure.needs_review]
        if not too_low:
            return advice
        blocked_by = tuple(dict.fromkeys([*advice.blocked_by, *too_low]))
        return replace(advice, verdict=Verdict.FAIL, to_pass=None, under_restriction=None, blocked_by=blocked_by)

    def find_route(self, request: RouteRequest) -> FoundRoute:
        with self._database.reading() as connection:
            return RouteFinder(connection, self._journeys, request, self._policies.named(request.policy)).find()

    def _journey(self, connection: Connection, application: Application, policy: Policy) -> Journey:
        has_a_height = application.vehicle.height_ft is not None
        return self._journeys.of(connection, application.route, policy, has_a_height)
