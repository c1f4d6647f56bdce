from typing import Annotated

from fastapi import Body, Query, Response

from overload_engine import Fact
from overload_service import clock
from overload_service.api.access import Engineer, TheOffice, closed_router
from overload_service.api.bodies import json_response, strictly
from overload_service.api.problems import problems
from overload_service.inventory.findings import FindingInput
from overload_service.inventory.stored import BridgeView
from overload_service.reviews.approvals import Approvals
from overload_service.reviews.in_force import policy_for, recorded_rules
from overload_service.reviews.offers import Offer, OpenFindings, offer, open_findings
from overload_service.reviews.shares import Weeks, weekly_shares
from overload_service.reviews.work_list import WorkList

router = closed_router("Settling bridges")


@router.get("/bridges/{id}/approvals", response_model=Approvals, responses=problems(404))
def list_approvals(id: str, office: TheOffice) -> Response:
    """The standing approvals that are in force."""
    return json_response(office.approvals(id))


@router.delete("/bridges/{id}/approvals/{approval}", response_model=Approvals, responses=problems(404))
def withdraw_approval(id: str, approval: str, office: TheOffice, caller: Engineer) -> Response:
    """Withdraw one, and re-check the permits over the bridge. Gives those that remain. Needs the engineer role."""
    office.withdraw_approval(id, approval, caller.name)
    return json_response(office.approvals(id))


@router.get("/bridges/{id}/open-findings", response_model=OpenFindings, responses=problems(404))
def list_open_findings(id: str, office: TheOffice) -> Response:
    """The facts that an engineer could record for this bridge."""
    policy = office.policies.named().policy
    with office.database.reading() as connection:
        return json_response(open_findings(connection, id, policy))


@router.post("/bridges/{id}/findings", response_model=BridgeView, responses=problems(404, 409, 413, 415))
def record_finding(
    id: str, finding: Annotated[FindingInput, Body(), strictly(FindingInput)], office: TheOffice, caller: Engineer
) -> Response:
    """Record a fact that the NBI cannot show, with its reason. Needs the engineer role."""
    return json_response(BridgeView.of(office.record_finding(id, finding, caller.name), office.policies.named().policy))


@router.delete("/bridges/{id}/findings/{fact}", response_model=BridgeView, responses=problems(404))
def withdraw_finding(id: str, fact: Fact, office: TheOffice, caller: Engineer) -> Response:
    """Withdraw one, and re-check the permits over the bridge. Needs the engineer role."""
    return json_response(BridgeView.of(office.withdraw_finding(id, fact, caller.name), office.policies.named().policy))


@router.get("/screenings/{id}/bridges/{bridge}/remedies", response_model=Offer, responses=problems(404))
def get_remedies(id: str, bridge: str, office: TheOffice) -> Response:
    """What would settle this bridge for good, and for a truss or frame what its NBI rating suggests."""
    permit = office.screening(id).read()
    with office.database.reading() as connection:
        rules = recorded_rules(connection)
        held_to = policy_for(connection, office.policies, rules, permit.request, permit.policy_digest).policy
        return json_response(offer(connection, permit, bridge, held_to))


@router.get("/bottlenecks", response_model=WorkList)
def list_bottlenecks(office: TheOffice, limit: Annotated[int, Query(ge=1, le=1000)] = 50) -> Response:
    """The work list. Where permits do not fill it, four ordinary trucks are screened over the state's highways."""
    return json_response(office.work_list(limit))


@router.get("/weekly-shares", response_model=Weeks)
def list_weekly_shares(office: TheOffice, weeks: Annotated[int, Query(ge=1, le=520)] = 12) -> Response:
    """The share of permits that were issued without an engineer."""
    with office.database.reading() as connection:
        return json_response(weekly_shares(connection, clock.today(), weeks))
