"""Reads reviews and takes decisions. A permit that is owed a re-check gets it first."""

from dataclasses import dataclass, replace
from functools import partial

from sqlalchemy import Connection

from overload_engine import InputError
from overload_service import clock
from overload_service.database.connection import Database
from overload_service.database.tables import now
from overload_service.errors import ConflictError
from overload_service.inventory.changes import Change
from overload_service.inventory.stored import StoredBridge
from overload_service.limits import check_gage_analyses
from overload_service.permits.journeys import Journeys
from overload_service.permits.policies import Policies
from overload_service.permits.replay import gage_of, result_at
from overload_service.permits.requests import Screening
from overload_service.permits.store import load
from overload_service.reviews import owed, store
from overload_service.reviews.approvals import after_a_decision, let_stand
from overload_service.reviews.bridge_changes import BridgeChanges
from overload_service.reviews.decisions import bridges_for_gage, checked
from overload_service.reviews.editions import plan_then_commit
from overload_service.reviews.logbook import LogFilter, LogPage, search_log
from overload_service.reviews.rechecks import Rechecks
from overload_service.reviews.review import DECLINED, Decisions, MadeDecision, Outcome, Review, with_decisions
from overload_service.reviews.standing import Standing, standing


@dataclass(frozen=True)
class _Signed:
    permit: Screening
    before: Review
    decisions: list[MadeDecision]
    standing: Standing
    changes: list[Change]
    """The bridges that gain or lose a standing approval."""


class Desk:
    def __init__(self, database: Database, policies: Policies, journeys: Journeys, rechecks: Rechecks) -> None:
        self._database, self._policies, self._journeys, self._rechecks = database, policies, journeys, rechecks

    def review(self, screening_id: str) -> Review:
        with self._database.reading() as connection:  # one transaction shows both the review and that nothing is owed
            if not (pending := owed.owed_for(connection, [screening_id])):
                return store.load_review(connection, load(connection, screening_id).read())
        self._rechecks.run_one(pending[screening_id])
        with self._database.reading() as connection:
            return store.load_review(connection, load(connection, screening_id).read())

    def log(
        self, wanted: LogFilter, cursor: int | None, limit: int, as_queue: bool = False, recheck: bool = True
    ) -> LogPage:
        """A permit whose re-check is not made is listed as pending. Making one takes a lock."""
        tried: set[str] = set()
        while True:
            with self._database.reading() as connection:
                page = search_log(connection, wanted, cursor, limit, as_queue)
                pending = owed.owed_for(connection, [entry.id for entry in page.items])
            if pending.keys() <= tried or not recheck:
                items = (
                    replace(entry, outcome=Outcome.PENDING, waiting_count=None) if entry.id in pending else entry
                    for entry in page.items
                )
                return replace(page, items=tuple(items))
            self._rechecks.run(list(pending.values()))
            tried.update(pending)

    def queue(self, cursor: int | None, limit: int, waiting_at: str | None = None) -> LogPage:
        return self.log(LogFilter(outcome=Outcome.PENDING, waiting_at=waiting_at), cursor, limit, as_queue=True)

    def decide(self, screening_id: str, made: Decisions, author: str) -> Review:
        self.review(screening_id)  # makes any re-check that is owed
        sign = partial(self._sign, screening_id, made, author)
        review_version = partial(store.review_version, screening_id=screening_id)
        review, permits = plan_then_commit(self._database, sign, self._record, also_unchanged=review_version)
        self._rechecks.run(permits)
        return review

    def _sign(self, screening_id: str, made: Decisions, author: str, connection: Connection) -> _Signed:
        permit = load(connection, screening_id).read()
        before = store.load_review(connection, permit)
        _check_open(permit, before, made.version)
        decisions = self._completed(connection, permit, made, author)
        after = with_decisions(permit, before, decisions)
        stands = standing(connection, self._journeys, self._policies, permit, after, clock.today(), author)
        _check_nothing_lapsed(stands, after, decisions)
        decisions, changes = self._let_stand(
            connection, permit, _on_todays_facts(decisions, stands.fresh), stands.fresh
        )
        return _Signed(permit, before, decisions, stands, changes)

    def _completed(self, connection: Connection, permit: Screening, made: Decisions, author: str) -> list[MadeDecision]:
        """Checked against what the engineer was shown, and so under the policy of the screening."""
        analysed = self._journeys.prepared.current(connection, bridges_for_gage(made.decisions))
        check_gage_analyses((prepared.bridge for prepared in analysed.values()), permit.request.vehicle)
        policy = self._policies.version(connection, permit.policy_digest).policy
        complete = checked(made.decisions, permit, policy, partial(gage_of, connection, permit))
        return [MadeDecision(**vars(decision), by=author, at=now()) for decision in complete]

    def _let_stand(
        self, connection: Connection, permit: Screening, decisions: list[MadeDecision], fresh: Screening
    ) -> tuple[list[MadeDecision], list[Change]]:
        """The decisions as they are recorded, and the bridges that gain or lose an approval by them."""
        policy = self._policies.version(connection, fresh.policy_digest).policy
        on_route = {result.id for result in fresh.structures}
        bridges = self._journeys.prepared.current(connection, [decision.bridge for decision in decisions])
        recorded, changes = [], []
        for index, decision in enumerate(decisions):
            approval = None
            if decision.standing:
                if decision.bridge not in on_route:
                    raise ConflictError(f"Bridge {decision.bridge} has left the route, so its approval cannot stand.")
                prepared, result = bridges[decision.bridge], result_at(permit, decision.bridge)
                try:
                    decision, approval = let_stand(decision, permit, result, prepared, policy, clock.today())
                except InputError as error:
                    raise InputError(*(fault.under(f"decisions.{index}") for fault in error.faults)) from None
            recorded.append(decision)
            if decision.bridge in bridges:
                bridge = bridges[decision.bridge].bridge
                assert isinstance(bridge, StoredBridge)
                if (decided := after_a_decision(bridge, permit.id, approval, clock.today())) != bridge:
                    changes.append(Change(bridge, decided))
        return recorded, changes

    def _record(self, connection: Connection, signed: _Signed) -> tuple[Review, list[int]]:
        """Also the permits that a new standing approval may settle, or that rest on an ended one."""
        review = store.add_decisions(connection, signed.permit, signed.before, signed.decisions)
        if review.outcome not in DECLINED:
            review = store.keep_standing(connection, signed.permit, review, signed.standing)
        permits = BridgeChanges(signed.changes, signed.decisions[0].by).save(connection)
        return review, permits


def _on_todays_facts(decisions: list[MadeDecision], fresh: Screening) -> list[MadeDecision]:
    """Each with the revision and the policy that it is made on."""
    revisions = {result.id: result.revision for result in fresh.structures}
    return [
        replace(decision, revision=revisions.get(decision.bridge), policy_digest=fresh.policy_digest)
        for decision in decisions
    ]


def _check_nothing_lapsed(stands: Standing, after: Review, decisions: list[MadeDecision]) -> None:
    lapsed = list(stands.lapsed)
    if after.outcome in DECLINED:  # no permit follows, but an approval may still stand
        lapsed = [decision.bridge for decision in decisions if decision.standing and decision.bridge in stands.lapsed]
    if lapsed:
        bridge, cause = lapsed[0], stands.lapsed[lapsed[0]]
        raise ConflictError(
            f"Bridge {bridge} is not as it was screened. {cause} Nothing was stored: screen the truck again."
        )


def _check_open(permit: Screening, review: Review, version: int) -> None:
    if permit.exploratory:
        raise ConflictError("An exploratory screening is not a permit, and cannot be decided.")
    if review.replaced_by:
        raise ConflictError(f"A bridge or the policy has changed since. Decide screening {review.replaced_by} instead.")
    if version != review.version:
        who = f" {review.history[-1].by} has decided since." if review.history else ""
        raise ConflictError(f"The review is at version {review.version}, not {version}.{who} Nothing was stored.")
