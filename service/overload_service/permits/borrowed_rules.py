"""The warning that one state's bridges are held to another state's rules."""

from collections.abc import Iterable

from sqlalchemy import Connection, select

from overload_engine import Bridge, Policy
from overload_engine.policies.states import BY_POSTAL_CODE, state_numbered
from overload_service.database.tables import bridges as bridges_table

_ANY_STATE_CODE = select(bridges_table.c.state_code).where(bridges_table.c.state_code.is_not(None)).limit(1)


def stored_state(connection: Connection) -> str | None:
    """The FIPS code of the inventory's records. It holds one state's."""
    state_code: str | None = connection.scalar(_ANY_STATE_CODE)
    return state_code


def recorded_state(bridges: Iterable[Bridge]) -> str | None:
    """The same, from bridges that are at hand."""
    return next((bridge.nbi.state_code for bridge in bridges if bridge.nbi and bridge.nbi.state_code), None)


def policy_warning(policy: Policy, state_code: str | None) -> str | None:
    """None where the policy is the state's own, or where either names no state."""
    if state_code is None or policy.state is None:
        return None
    state = state_numbered(state_code)
    if policy.state == state.postal_code:
        return None
    warning = f"These bridges are in {state.name}, but the policy has the rules of {BY_POSTAL_CODE[policy.state].name}."
    if policy.pass_unchecked_culverts:
        warning += " Under those rules, most culverts pass without being checked."
    return f"{warning} A permit should be screened under your agency's own policy."
