"""The service's parts, put together once for the API or the command line."""

import logging
from collections.abc import Callable, Sequence
from typing import Self, TypeVar

from sqlalchemy import Connection

from overload_engine import DatedRestriction, Fact, Policy
from overload_service import clock
from overload_service.database.connection import Database
from overload_service.database.tables import now
from overload_service.imports import ImportSummary, Track, import_all
from overload_service.inventory import store
from overload_service.inventory.changes import Change, without_what_lapses
from overload_service.inventory.findings import FindingInput, with_finding, without_finding
from overload_service.inventory.importing import ImportOptions
from overload_service.inventory.items import Item
from overload_service.inventory.merging import with_entry, with_restriction
from overload_service.inventory.stored import Entry, StoredBridge
from overload_service.keys import Keys
from overload_service.models import copies
from overload_service.permits.journeys import Journeys
from overload_service.permits.policies import Policies
from overload_service.permits.questions import Questions
from overload_service.permits.replay import Replay, replay
from overload_service.permits.store import StoredScreening, load, replaced_among
from overload_service.reviews import approvals, in_force, owed
from overload_service.reviews.bridge_changes import BridgeChanges
from overload_service.reviews.counter import Counter
from overload_service.reviews.desk import Desk
from overload_service.reviews.editions import plan_then_commit
from overload_service.reviews.rechecks import Rechecks
from overload_service.reviews.work_list import WorkList, work_list
from overload_service.roads.atlas import Atlas
from overload_service.roads.layers import RoadFile
from overload_service.settings import Settings

Old = TypeVar("Old", bound=StoredBridge | None)
Answer = TypeVar("Answer")
_log = logging.getLogger(__name__)


class Office:
    """Opening one creates or upgrades its database.

    An `authoritative` one, which a server is, puts its policies in force for the permits that are open. One that
    `only_reads` takes no lock, unless it is the first to open the database after an upgrade.
    """

    def __init__(self, settings: Settings, authoritative: bool = False, only_reads: bool = False) -> None:
        self.settings = settings
        self.policies = Policies(settings)
        self.database = Database(settings.database_url)
        try:
            self.database.migrate()
            self._put_rules_in_force(authoritative, only_reads)
        except BaseException:
            self.database.close()
            raise
        self.keys = Keys(self.database)
        self.journeys = Journeys()
        self.prepared = self.journeys.prepared
        self.questions = Questions(self.database, self.policies, self.journeys)
        self.rechecks = Rechecks(self.database, self.policies, self.journeys)
        self.counter = Counter(self.database, self.policies, self.journeys, self.rechecks)
        self.desk = Desk(self.database, self.policies, self.journeys, self.rechecks)

    def _put_rules_in_force(self, authoritative: bool, only_reads: bool) -> None:
        time_zone = self.settings.named_time_zone if authoritative else self.settings.time_zone
        with self.database.reading() as connection:
            rules = in_force.recorded_rules(connection)
            clock.use_time_zone(time_zone or in_force.time_zone_in_force(rules))
            if only_reads and not in_force.is_another_release(rules):
                return
            changes = in_force.rule_changes(connection, self.policies, time_zone, authoritative)
            if not changes and not self.policies.unrecorded(connection):
                return
        with self.database.writing() as connection:
            self.policies.record(connection)
            changes = in_force.rule_changes(connection, self.policies, time_zone, authoritative)
            in_force.record_rules(connection, changes)
            if in_force.owe_rechecks(changes):
                permits = owed.owe_all(connection, in_force.RULES_CHANGED)
                if permits and authoritative:
                    _log.warning(
                        "The rules changed (%s), so %d open permits are re-checked.", ", ".join(changes), len(permits)
                    )

    def policy_in_force(self) -> Policy:
        """The agency's default, even where this is a command that was run without the agency's settings."""
        with self.database.reading() as connection:
            return in_force.default_in_force(connection, self.policies)

    def screening(self, screening_id: str) -> StoredScreening:
        with self.database.reading() as connection:
            return load(connection, screening_id)

    def put_bridge(self, entry: Entry, author: str) -> tuple[StoredBridge, bool]:
        """The bridge as now stored, and whether it is new. An entry that changes nothing adds no revision."""
        number = entry.bridge.id
        old, new = self._change_one(
            lambda connection: store.load_current(connection, [number]).get(number),
            lambda stored: with_entry(stored, entry, clock.today()),
            author,
        )
        return new, old is None

    def restrict(self, number: str, restriction: DatedRestriction, author: str, lift: bool = False) -> StoredBridge:
        """Add one dated restriction, or lift one, whatever others the bridge has."""
        return self._edit(number, lambda bridge: with_restriction(bridge, restriction, lift), author)

    def approvals(self, number: str) -> approvals.Approvals:
        with self.database.reading() as connection:
            bridge = store.load(connection, number)
            rules = in_force.recorded_rules(connection)
            versions = [
                in_force.version_in_force(connection, self.policies, rules, name) or own
                for name, own in self.policies.in_force.items()
            ]
        return approvals.in_force(bridge, [version.policy for version in versions], clock.today())

    def withdraw_approval(self, number: str, approval_id: str, author: str) -> StoredBridge:
        return self._edit(number, lambda bridge: approvals.without_approval(bridge, approval_id), author)

    def record_finding(self, number: str, finding: FindingInput, author: str) -> StoredBridge:
        policy = self.policy_in_force()
        return self._edit(number, lambda bridge: with_finding(bridge, finding, policy, author, now()), author)

    def withdraw_finding(self, number: str, fact: Fact, author: str) -> StoredBridge:
        return self._edit(number, lambda bridge: without_finding(bridge, fact), author)

    def alike(self, number: str) -> copies.AlikeBridges:
        with self.database.reading() as connection:
            source = store.load(connection, number)
            others = self.prepared.current(connection, store.all_numbers(connection))
        return copies.alike(source, (prepared.bridge for prepared in others.values()))

    def copy_model(self, number: str, request: copies.CopyRequest, author: str) -> copies.Copies:
        policy = self.policy_in_force()

        def plan(connection: Connection) -> tuple[BridgeChanges, list[StoredBridge]]:
            changes = BridgeChanges(copies.copied(connection, number, request, policy, clock.today()), author)
            return changes, changes.bridges

        return copies.outcome(self._change_bridges(plan), policy)

    def work_list(self, limit: int) -> WorkList:
        with self.database.reading() as connection:
            return work_list(connection, self.prepared, self.policies.named().policy, clock.today(), limit)

    def atlas(self, version: int | None = None) -> Atlas:
        """Under the default policy. With the current roads, unless another version is named."""
        with self.database.reading() as connection:
            return self.journeys.atlas(connection, self.policies.named().policy, version)

    def import_items(
        self, items: Sequence[Item | RoadFile], author: str, options: ImportOptions, track: Track = iter
    ) -> ImportSummary:
        policy = self.policy_in_force()
        summary, permits = import_all(self.database, self.journeys, items, policy, options, author, track)
        self.rechecks.run(permits)
        with self.database.reading() as connection:
            summary.permits_worsened = replaced_among(connection, permits)
        return summary

    def export(self) -> str:
        """The whole inventory as JSON, a bridge to a line."""
        with self.database.reading() as connection:
            return "[\n" + ",\n".join(store.current_documents(connection)) + "\n]\n"

    def replay(self, screening_id: str) -> Replay:
        with self.database.reading() as connection:
            return replay(connection, load(connection, screening_id).read())

    def _edit(self, number: str, edit: Callable[[StoredBridge], StoredBridge], author: str) -> StoredBridge:
        _, edited = self._change_one(lambda connection: store.load(connection, number), edit, author)
        return edited

    def _change_one(
        self, find: Callable[[Connection], Old], edit: Callable[[Old], StoredBridge], author: str
    ) -> tuple[Old, StoredBridge]:
        """The bridge before and after."""

        def plan(connection: Connection) -> tuple[BridgeChanges, tuple[Old, StoredBridge]]:
            old = find(connection)
            new = edit(old)
            if new == old:
                return BridgeChanges([], author), (old, new)
            policy = in_force.default_in_force(connection, self.policies)
            changes = BridgeChanges([Change(old, without_what_lapses(old, new, policy))], author)
            return changes, (old, changes.bridges[0])

        return self._change_bridges(plan)

    def _change_bridges(self, plan: Callable[[Connection], tuple[BridgeChanges, Answer]]) -> Answer:
        """Commit the changes that `plan` gives, re-check the permits that they concern, and give its answer."""

        def commit(connection: Connection, planned: tuple[BridgeChanges, Answer]) -> tuple[list[int], Answer]:
            changes, answer = planned
            return changes.save(connection), answer

        permits, answer = plan_then_commit(self.database, plan, commit)
        self.rechecks.run(permits)
        return answer

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.database.close()
