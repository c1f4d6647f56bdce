"""Takes an application: screens it, stores the answer, and queues it if it needs an engineer."""

from dataclasses import dataclass
from functools import partial

from sqlalchemy import Connection, exc

from overload_service import clock
from overload_service.database.connection import Database
from overload_service.documents import dump
from overload_service.limits import MOST_SCREENING_WORK, check_screening
from overload_service.permits.journeys import Journey, Journeys
from overload_service.permits.policies import Policies, PolicyVersion
from overload_service.permits.requests import ScreeningRequest
from overload_service.permits.screener import answer
from overload_service.permits.store import PackedScreening, StoredScreening, repeated
from overload_service.reviews import in_force, owed
from overload_service.reviews.editions import TRIES_WITHOUT_A_LOCK, WORKING_OUT_SECONDS, Edition, edition
from overload_service.reviews.rechecks import Rechecks
from overload_service.reviews.referrals import record_application
from overload_service.reviews.store import open_review


@dataclass(frozen=True)
class _Asked:
    request: ScreeningRequest
    json: str
    author: str
    idempotency_key: str | None


@dataclass(frozen=True)
class _LookedUp:
    edition: Edition
    journeys: list[tuple[PolicyVersion, Journey]]
    """Under the policy in force first, and then under this process's own, where that is another."""


class Counter:
    def __init__(self, database: Database, policies: Policies, journeys: Journeys, rechecks: Rechecks) -> None:
        self._database, self._policies, self._journeys, self._rechecks = database, policies, journeys, rechecks

    def screen(self, request: ScreeningRequest, author: str, idempotency_key: str | None = None) -> StoredScreening:
        """A repeat with the same key gives the first screening back."""
        asked = _Asked(request, dump(request), author, idempotency_key)
        try:
            stored, out_of_step = self._screen_and_store(asked)
        except exc.IntegrityError:
            with self._database.reading() as connection:
                if first := repeated(connection, author, idempotency_key, asked.json):  # a twin got there first
                    return first
            raise
        if stored.is_large:
            self._database.checkpoint()
        self._rechecks.run(out_of_step)
        return stored

    def _screen_and_store(self, asked: _Asked) -> tuple[StoredScreening, list[int]]:
        """A change that was made meanwhile was re-checked without this permit, so the permit is screened again.

        This is `plan_then_commit` under the lock that screenings share, so that they need not follow one another.
        """
        for _ in range(TRIES_WITHOUT_A_LOCK):
            with self._database.reading() as connection:
                if first := repeated(connection, asked.author, asked.idempotency_key, asked.json):
                    return first, []
                looked_up = self._look_up(connection, asked)
            packed = _strictest_answer(asked, looked_up)
            with self._database.storing(asked.request.is_a_permit) as connection:
                if not asked.request.is_a_permit or edition(connection) == looked_up.edition:
                    return packed.stored, _store(connection, packed, looked_up)
        with self._database.storing(asked.request.is_a_permit, WORKING_OUT_SECONDS) as connection:
            looked_up = self._look_up(connection, asked)
            packed = _strictest_answer(asked, looked_up)
            return packed.stored, _store(connection, packed, looked_up)

    def _look_up(self, connection: Connection, asked: _Asked) -> _LookedUp:
        request, seen = asked.request, edition(connection)
        request.trip(clock.today())  # wrong dates are refused before the route is followed
        own = self._policies.named(request.policy)
        versions = [own]
        governing = in_force.version_in_force(connection, self._policies, seen.rules, request.policy)
        if asked.request.is_a_permit and governing and governing.digest != own.digest:
            versions.insert(0, governing)
        if request.is_a_permit:
            in_force.check_for_permits(self._policies, seen.rules, versions[0].policy)
        has_a_height = request.vehicle.height_ft is not None
        follow = partial(
            self._journeys.of, connection, request.route, has_a_height=has_a_height, edition=seen.inventory
        )
        return _LookedUp(seen, [(version, follow(version.policy)) for version in versions])


def _strictest_answer(asked: _Asked, looked_up: _LookedUp) -> PackedScreening:
    request, answers = asked.request, []
    for version, journey in looked_up.journeys:
        bridges = [prepared.bridge for prepared in journey.bridges]
        check_screening(bridges, request.vehicle, version.policy, MOST_SCREENING_WORK)
        answers.append(answer(request, request.trip(clock.today()), journey, version, asked.author))
    strictest = max(answers, key=lambda screening: screening.verdict.rank)
    return PackedScreening(strictest, asked.json, asked.idempotency_key)


def _store(connection: Connection, packed: PackedScreening, looked_up: _LookedUp) -> list[int]:
    """Returns its number where it is a permit that was not answered under the policy in force."""
    screening, number = packed.screening, packed.save(connection)
    if screening.exploratory:
        return []
    record_application(connection, screening, number)
    if screening.in_review:
        open_review(connection, screening, number)
    governing, _ = looked_up.journeys[0]
    if screening.policy_digest == governing.digest:
        return []
    owed.owe_one(connection, number, in_force.RULES_CHANGED)
    return [number]
