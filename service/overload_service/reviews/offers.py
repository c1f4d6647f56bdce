"""What an engineer is offered at one bridge, in a review or apart from any."""

from dataclasses import dataclass, replace

from sqlalchemy import Connection

from overload_engine import Fact, Policy, PreparedBridge, Remedy, Suggestion, Verdict, remedies, screen, suggestion
from overload_engine.screening.remedies import open_facts
from overload_service.database.tables import now
from overload_service.inventory import store
from overload_service.inventory.findings import FindingInput, with_finding
from overload_service.inventory.stored import StoredBridge
from overload_service.permits.replay import result_at
from overload_service.permits.requests import Screening
from overload_service.reviews.approvals import why_it_holds_for_one_permit

_NEED_NO_FIGURES = (Fact.EMERGENCY_POSTING, Fact.INTERIOR_BEAM_CONTROLS, Fact.LOAD_TEST_RATING)


@dataclass(frozen=True, kw_only=True)
class TriedRemedy(Remedy):
    settles_this_truck: bool | None
    """Null where that depends on what the engineer enters."""


@dataclass(frozen=True)
class Offer:
    revision: int | None
    """Of the bridge as it now is, which the rest is worked out for."""
    remedies: tuple[TriedRemedy, ...]
    suggestion: Suggestion | None
    """For a structure that needs a model."""
    may_stand: bool
    """Whether an approval of this truck can stand for later ones."""


@dataclass(frozen=True)
class OpenFindings:
    revision: int | None
    """Of the bridge as it now is."""
    facts: tuple[Fact, ...]
    """Those that its record leaves in question, and that no engineer has yet found."""


def open_findings(connection: Connection, number: str, policy: Policy) -> OpenFindings:
    bridge = store.load(connection, number)
    return OpenFindings(bridge.revision, tuple(open_facts(PreparedBridge(bridge), policy)))


def offer(connection: Connection, permit: Screening, number: str, policy: Policy) -> Offer:
    result, bridge = result_at(permit, number), store.load(connection, number)
    prepared = PreparedBridge(bridge)
    tried = tuple(
        TriedRemedy(**vars(remedy), settles_this_truck=_settles(remedy, bridge, permit, policy))
        for remedy in (remedies(prepared, result.reason, policy) if result.needs_review else ())
    )
    return Offer(
        revision=bridge.revision,
        remedies=tried,
        suggestion=suggestion(permit.request.vehicle, prepared, policy, permit.trip),
        may_stand=policy.approvals.enabled and why_it_holds_for_one_permit(permit, result) is None,
    )


def _settles(remedy: Remedy, bridge: StoredBridge, permit: Screening, policy: Policy) -> bool | None:
    if remedy.kind in _NEED_NO_FIGURES:
        bridge = with_finding(bridge, FindingInput(fact=Fact(remedy.kind), reason="A trial"), policy, "", now())
    elif remedy.kind == "confirm_model":
        bridge = replace(bridge, stale_model=None, confirmed_against=bridge.nbi)
    else:
        return None
    return screen(permit.request.vehicle, [bridge], policy, permit.trip).verdict is not Verdict.FAIL
