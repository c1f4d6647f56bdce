"""Makes the re-checks that are owed. They are worked out with no lock, and committed a few at a time."""

import logging
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from sqlalchemy import Connection, exc

from overload_engine import PreparedBridge, Trip, Verdict, check_overhead, screen
from overload_service import clock
from overload_service.database.connection import Database
from overload_service.documents import restore
from overload_service.permits.journeys import Journeys
from overload_service.permits.policies import Policies
from overload_service.permits.requests import Screening, ScreeningRequest
from overload_service.permits.store import PackedScreening, load_numbered
from overload_service.reviews import owed, store
from overload_service.reviews.editions import plan_then_commit
from overload_service.reviews.in_force import policy_for, recorded_rules
from overload_service.reviews.review import DECLINED, Outcome, Review
from overload_service.reviews.standing import Standing, standing

# A commit holds up other changes, and on SQLite screenings too. Most of its time goes on permits that have changed.
_MOST_IN_A_COMMIT, _MOST_CHANGED_IN_A_COMMIT = 100, 4
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Changed:
    permit: Screening
    review: Review
    standing: Standing
    replacement: PackedScreening | None
    """Where it no longer stands."""


@dataclass
class _Batch:
    reached: int
    """The last number that was dealt with."""
    done: list[int] = field(default_factory=list)
    changed: list[_Changed] = field(default_factory=list)


class Rechecks:
    def __init__(self, database: Database, policies: Policies, journeys: Journeys) -> None:
        self._database, self._policies, self._journeys = database, policies, journeys
        self._one_batch_at_a_time = threading.Lock()  # threads would otherwise work the same permits out twice

    def run_one(self, number: int) -> None:
        """Raises where the re-check cannot be made, so that the permit is not shown as it stood."""
        self._run_some([number], skip_failures=False)

    def run(self, numbers: Sequence[int], stop: Callable[[], bool] = lambda: False) -> None:
        """Those of the permits that are still owed one. One that cannot be made is logged, and stays owed."""
        left = sorted(numbers)
        while left and not stop():
            with self._one_batch_at_a_time:
                reached = self._run_some(left[:_MOST_IN_A_COMMIT], skip_failures=True)
            left = left[left.index(reached) + 1 :]

    def run_all(self, stop: Callable[[], bool] = lambda: False) -> int:
        """Returns how many were owed."""
        with self._database.reading() as connection:
            numbers = owed.all_owed(connection)
        self.run(numbers, stop)
        return len(numbers)

    def _run_some(self, numbers: Sequence[int], skip_failures: bool) -> int:
        """Another process may re-check or decide one of them meanwhile, which shows in what is owed."""
        plan = partial(self._plan, numbers, skip_failures)
        return plan_then_commit(self._database, plan, _commit, partial(owed.owed_among, numbers=numbers))

    def _plan(self, numbers: Sequence[int], skip_failures: bool, connection: Connection) -> _Batch:
        batch = _Batch(reached=numbers[-1])
        rules, debts = recorded_rules(connection), owed.owed_among(connection, numbers)
        changed_alone = list({debt.bridge_id for debt in debts if debt.bridge_id})
        bridges = self._journeys.prepared.current(connection, changed_alone)
        for debt in debts:
            try:
                must_ask = self._may_be_affected(connection, rules, debt, bridges.get(debt.bridge_id or ""))
                if must_ask and (changed := self._recheck(connection, debt)):
                    batch.changed.append(changed)
                batch.done.append(debt.number)
            except Exception as error:
                if isinstance(error, exc.SQLAlchemyError) or not skip_failures:
                    raise
                _log.exception("Screening number %d cannot be re-checked, and stays owed.", debt.number)
            if len(batch.changed) == _MOST_CHANGED_IN_A_COMMIT:
                batch.reached = debt.number
                break
        return batch

    def _may_be_affected(
        self, connection: Connection, rules: Mapping[str, str], debt: owed.OwedRecheck, bridge: PreparedBridge | None
    ) -> bool:
        """Whether `standing` must be asked, which takes far longer because it reads the stored answer.

        It need not be where one bridge is all that has changed, the permit waits for nobody, and that bridge passes
        outright: nothing can then lapse or be settled, whatever the old answer was.
        """
        if bridge is None or debt.outcome == Outcome.PENDING:
            return True
        request = restore(ScreeningRequest, debt.request)
        truck = request.vehicle
        policy = policy_for(connection, self._policies, rules, request, debt.policy_digest).policy
        if request.route.is_by_location and check_overhead(truck, bridge.bridge, policy).verdict is Verdict.FAIL:
            return True
        trip = Trip(request.permit_type, request.construction_loading, debt.start_date, debt.end_date)
        return screen(truck, [bridge], policy, trip).verdict is not Verdict.PASS

    def _recheck(self, connection: Connection, debt: owed.OwedRecheck) -> _Changed | None:
        permit = load_numbered(connection, debt.number)
        was_queued = debt.review_version is not None
        review = store.load_review(connection, permit) if was_queued else store.unqueued_review(permit)
        if review.outcome in DECLINED or review.outcome is Outcome.SUPERSEDED:
            return None
        stands = standing(connection, self._journeys, self._policies, permit, review, clock.today(), debt.author)
        if stands.lapsed:
            return _Changed(permit, review, stands, store.replacement_for(permit, stands))
        return _Changed(permit, review, stands, None) if stands.settled or stands.joined else None


def _commit(connection: Connection, batch: _Batch) -> int:
    for changed in batch.changed:
        if changed.replacement:
            store.supersede(connection, changed.permit, changed.review, changed.standing, changed.replacement)
        else:
            store.keep_standing(connection, changed.permit, changed.review, changed.standing)
    owed.strike_off(connection, batch.done)
    return batch.reached
