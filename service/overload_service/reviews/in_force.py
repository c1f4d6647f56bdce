"""The policies and the engine that open permits are held to. The database keeps them, so that all processes agree."""

from collections.abc import Mapping

from sqlalchemy import Connection, delete, insert, select

from overload_engine import Fault, InputError, Policy, __version__
from overload_service.database.tables import rules_in_force
from overload_service.permits.borrowed_rules import policy_warning, stored_state
from overload_service.permits.policies import Policies, PolicyVersion
from overload_service.permits.requests import ScreeningRequest

RULES_CHANGED = "(change of rules)"
"""The author of the re-checks that it owes."""
_ENGINE, _SET_BY, _DEFAULT, _POLICY = "engine", "set by", "default policy", "policy "
_TIME_ZONE, _FOR_PERMITS, _FROM_SETTINGS = "time zone", "for permits ", "from settings"
_ALL = select(rules_in_force.c.subject, rules_in_force.c.value)


def recorded_rules(connection: Connection) -> dict[str, str]:
    return {row.subject: row.value for row in connection.execute(_ALL)}


def version_in_force(
    connection: Connection, policies: Policies, rules: Mapping[str, str], named: str | None
) -> PolicyVersion | None:
    """For a request that names that policy, or none. None where the recorded rules have no such policy."""
    digest = rules.get(_POLICY + (named or rules.get(_DEFAULT, "")).lower())
    return policies.version(connection, digest) if digest else None


def default_in_force(connection: Connection, policies: Policies) -> Policy:
    """What a change to a bridge is judged by, whatever settings this process was given."""
    in_force = version_in_force(connection, policies, recorded_rules(connection), None)
    return (in_force or policies.named()).policy


def time_zone_in_force(rules: Mapping[str, str]) -> str | None:
    return rules.get(_TIME_ZONE)


def check_for_permits(policies: Policies, rules: Mapping[str, str], policy: Policy) -> None:
    """Both this process and the rules in force must allow it."""
    for allowed in (policies.listed_for_permits, _listed_for_permits(rules)):
        if allowed and policy.name not in allowed:
            message = f"This agency screens permits only under {' or '.join(allowed)}, not {policy.name}."
            raise InputError(Fault("policy", message))


def _listed_for_permits(rules: Mapping[str, str]) -> list[str]:
    """None is listed where any may be used."""
    listed = (subject for subject, value in rules.items() if subject.startswith(_FOR_PERMITS) and value == "yes")
    return sorted(subject.removeprefix(_FOR_PERMITS) for subject in listed)


def policy_for(
    connection: Connection, policies: Policies, rules: Mapping[str, str], request: ScreeningRequest, policy_digest: str
) -> PolicyVersion:
    """The one that a permit is now held to. Where none of its name is in force, the one that it was screened under."""
    in_force = version_in_force(connection, policies, rules, request.policy)
    return in_force or policies.version(connection, policy_digest)


def is_another_release(rules: Mapping[str, str], engine_version: str = __version__) -> bool:
    """Whether that engine, the one in force and this process's are not all the same."""
    return {rules.get(_ENGINE), engine_version} != {__version__}


def rule_changes(
    connection: Connection, policies: Policies, time_zone: str | None, authoritative: bool
) -> dict[str, str]:
    """What a process must record as it starts.

    A server's policies are `authoritative`. A command may have been run without the agency's settings, or with trial
    ones, so its policies count only in a database that no server has used.
    """
    recorded, wanted = recorded_rules(connection), {_ENGINE: __version__}
    if authoritative:
        wanted[_SET_BY] = "server"
        wanted[_FROM_SETTINGS] = "yes" if policies.come_from_settings else "no"
    if authoritative or _SET_BY not in recorded:
        check_default_is_not_forgotten(connection, policies, recorded)
        wanted[_DEFAULT] = policies.named().policy.name
        wanted |= {_POLICY + name: version.digest for name, version in policies.in_force.items()}
        wanted |= {_FOR_PERMITS + name: "no" for name in _listed_for_permits(recorded)}
        wanted |= {_FOR_PERMITS + name: "yes" for name in policies.listed_for_permits}
        if time_zone:
            wanted[_TIME_ZONE] = time_zone
    return {subject: value for subject, value in wanted.items() if recorded.get(subject) != value}


def check_default_is_not_forgotten(connection: Connection, policies: Policies, rules: Mapping[str, str]) -> None:
    """A start without the agency's settings would re-check its waiting permits by South Dakota's, and clear some."""
    former, default = rules.get(_DEFAULT), policies.named().policy
    if policies.default_was_chosen or former in (None, default.name):
        return
    if former not in policies.in_force or policy_warning(default, stored_state(connection)):
        message = (
            f"This database's permits are held to the policy {former}, but no default is set. Set this to {former}, "
            f"with OVERLOAD_POLICY_FILES if that is your own. To change to {default.name}, set this to {default.name}."
        )
        raise InputError(Fault("OVERLOAD_DEFAULT_POLICY", message))


def check_settings_are_not_forgotten(policies: Policies, rules: Mapping[str, str]) -> None:
    """A command with none would put the built-in rules in force, under servers that run with the agency's."""
    if rules.get(_FROM_SETTINGS) == "yes" and not policies.come_from_settings:
        message = (
            "The rules in force came from settings, and this command has none. Run it with the servers' settings. "
            "To go back to the built-in rules, set this to sd."
        )
        raise InputError(Fault("OVERLOAD_DEFAULT_POLICY", message))


def owe_rechecks(changes: Mapping[str, str]) -> bool:
    return any(subject in (_ENGINE, _DEFAULT) or subject.startswith(_POLICY) for subject in changes)


def record_rules(connection: Connection, changes: Mapping[str, str]) -> None:
    """Needs a writing transaction."""
    for subject, value in changes.items():
        connection.execute(delete(rules_in_force).where(rules_in_force.c.subject == subject))
        connection.execute(insert(rules_in_force).values(subject=subject, value=value))
