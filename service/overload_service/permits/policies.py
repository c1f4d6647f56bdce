"""The policies in force. Each is stored under a digest of its content, which screenings record."""

import hashlib
import os
from dataclasses import dataclass, replace
from pathlib import Path

from sqlalchemy import Connection, insert, select

from overload_engine import Fault, InputError, Policy, load_policy, read_policy
from overload_engine.policies.files import built_in_policies
from overload_service.database.tables import policies
from overload_service.documents import decode, dump, restore
from overload_service.errors import NotFoundError
from overload_service.settings import Settings


@dataclass(frozen=True)
class PolicyVersion:
    """A policy with the agency's settings applied."""

    digest: str
    """SHA-256 of the policy's content."""
    policy: Policy


class Policies:
    def __init__(self, settings: Settings) -> None:
        overrides = {
            "least_rating_factor": settings.estimate_least_rating_factor,
            "grant_single_lane_gain": settings.estimate_grant_single_lane_gain,
        }
        chosen: dict[str, float | bool] = {name: value for name, value in overrides.items() if value is not None}
        self._policies = tuple(
            replace(
                policy,
                advice=policy.advice and settings.advice,
                approvals=replace(policy.approvals, enabled=policy.approvals.enabled and settings.standing_approvals),
                estimates=type(policy.estimates)(**vars(policy.estimates) | chosen),
            )
            for policy in {each.name: each for each in (*built_in_policies(), *_own_policies(settings))}.values()
        )
        self.in_force = {
            policy.name: PolicyVersion(hashlib.sha256(dump(policy).encode()).hexdigest(), policy)
            for policy in self._policies
        }
        self._by_digest = {version.digest: version for version in self.in_force.values()}
        try:
            self._default = load_policy(settings.default_policy, self._policies).name
        except InputError as error:
            raise InputError(Fault("OVERLOAD_DEFAULT_POLICY", error.faults[0].message)) from None
        self.default_was_chosen = "default_policy" in settings.model_fields_set
        self.come_from_settings = settings.change_the_rules
        self.listed_for_permits = self._listed_for_permits(settings.permit_policies)
        """None is listed where any may be used."""

    def _listed_for_permits(self, listed: str) -> list[str]:
        names = [name.strip() for name in listed.split(",") if name.strip()]
        try:
            allowed = [load_policy(name, self._policies).name for name in names]
        except InputError as error:
            raise InputError(Fault("OVERLOAD_PERMIT_POLICIES", error.faults[0].message)) from None
        if allowed and self._default not in allowed:
            raise InputError(Fault("OVERLOAD_PERMIT_POLICIES", f"It must include the default, {self._default}."))
        return allowed

    def named(self, name: str | None = None) -> PolicyVersion:
        """The agency's default where no name is given."""
        return self.in_force[self._default if name is None else load_policy(name, self._policies).name]

    def version(self, connection: Connection, digest: str) -> PolicyVersion:
        """`recorded_policy`, kept for the next time."""
        if digest not in self._by_digest:
            self._by_digest[digest] = recorded_policy(connection, digest)
        return self._by_digest[digest]

    def unrecorded(self, connection: Connection) -> list[PolicyVersion]:
        stored = set(connection.scalars(select(policies.c.digest)))
        return [version for version in self.in_force.values() if version.digest not in stored]

    def record(self, connection: Connection) -> None:
        """Store those not yet stored. Needs a writing transaction."""
        for version in self.unrecorded(connection):
            row = {"digest": version.digest, "name": version.policy.name, "document": dump(version.policy)}
            connection.execute(insert(policies), row)


def read_policy_file(file: str | Path) -> Policy:
    """Each fault names the file."""
    try:
        return read_policy(decode(Path(file).read_bytes()))
    except InputError as error:
        raise InputError(*(Fault(str(file), str(fault)) for fault in error.faults)) from None


def _own_policies(settings: Settings) -> list[Policy]:
    by_name: dict[str, Policy] = {}
    for file in filter(None, settings.policy_files.split(os.pathsep)):
        policy = read_policy_file(file)
        if policy.name in by_name:
            raise InputError(Fault(file, f"name: An earlier file is also named {policy.name!r}."))
        by_name[policy.name] = policy
    return list(by_name.values())


def recorded_policy(connection: Connection, digest: str) -> PolicyVersion:
    """Any that was ever in force here."""
    document = connection.scalar(select(policies.c.document).where(policies.c.digest == digest))
    if document is None:
        raise NotFoundError("No policy with that digest was ever in force here.")
    return PolicyVersion(digest, restore(Policy, document))
