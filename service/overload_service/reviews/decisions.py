"""What an engineer may decide at a bridge, and the restrictions that come with it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from overload_engine import (
    BridgeResult,
    Fault,
    GageAnalysis,
    InputError,
    Lanes,
    Policy,
    Reason,
    Restriction,
    SingleLaneUse,
    Verdict,
    structure_number,
)
from overload_engine.screening.overhead import is_about_the_way_under
from overload_service.permits.requests import Screening
from overload_service.reviews.review import Action, Decision, in_order


def bridges_for_gage(decisions: Sequence[Decision]) -> list[str]:
    """Those that these decisions need a gage analysis of."""
    numbers = []
    for decision in decisions:
        if decision.action is Action.ACCEPT_GAGE:
            with suppress(InputError):  # `checked` names the fault
                numbers.append(structure_number(decision.bridge))
    return numbers


def checked(
    decisions: Sequence[Decision], screening: Screening, policy: Policy, analyse: Callable[[str], GageAnalysis]
) -> list[Decision]:
    """The decisions with their bridges' own numbers and all their restrictions, or `InputError`."""
    bridges = {bridge.id: bridge for bridge in screening.structures}
    complete: dict[str, Decision] = {}
    faults: list[Fault] = []
    for index, decision in enumerate(decisions):
        try:
            if (bridge := bridges.get(structure_number(decision.bridge))) is None or bridge.id in complete:
                raise InputError(
                    Fault("bridge", f"Bridge {decision.bridge} is not on this route, or is decided twice.")
                )
            complete[bridge.id] = _completed(decision, bridge, screening, policy, analyse)
        except InputError as error:
            faults += [fault.under(f"decisions.{index}") for fault in error.faults]
    if faults:
        raise InputError(*faults)
    return list(complete.values())


def _completed(
    decision: Decision,
    bridge: BridgeResult,
    screening: Screening,
    policy: Policy,
    analyse: Callable[[str], GageAnalysis],
) -> Decision:
    if decision.action in (Action.REJECT, Action.RETURN):
        return replace(decision, bridge=bridge.id)
    if bridge.verdict is Verdict.FAIL and not bridge.needs_review:
        raise InputError(
            Fault("action", f"A review cannot approve a bridge that is {bridge.reason}. Change the bridge itself.")
        )
    only_for_gage = (
        bridge.reason is Reason.OVERSTRESSED and screening.vehicle.single_lane_use is SingleLaneUse.AUTOMATIC
    )
    if only_for_gage and decision.action is not Action.ACCEPT_GAGE:
        raise InputError(Fault("action", "This bridge is overstressed, so only accept_gage can approve it."))
    if bridge.restrictions and decision.action is Action.APPROVE:
        if bridge.reason in (Reason.NEEDS_RESTRICTION, Reason.TOO_TALL, Reason.ROADWAY_TOO_NARROW):
            raise InputError(Fault("action", "This bridge is restricted, so use approve_with_restrictions."))
        # The engineer has answered a doubt, and the weight still needs its restrictions.
        decision = replace(decision, action=Action.APPROVE_WITH_RESTRICTIONS, restrictions=bridge.restrictions)
    needed = {*decision.restrictions, *bridge.restrictions}
    if decision.action is Action.ACCEPT_GAGE:
        if is_about_the_way_under(bridge) or all(crossed.id != bridge.id for crossed in screening.bridges):
            raise InputError(Fault("action", "A gage analysis says nothing of the way under this structure."))
        analysis = analyse(bridge.id)
        if analysis.verdict is Verdict.FAIL:
            raise InputError(Fault("action", f"The gage analysis does not clear this bridge. {analysis.message}"))
        needed = {*decision.restrictions, *analysis.restrictions}
        finding = f"Gage analysis accepted, with a rating factor of {analysis.rating.rating_factor:.3f}."
        decision = replace(decision, reason=f"{finding} {decision.reason}".strip())
    if decision.single_lane:
        needed |= _single_lane_restrictions(bridge, screening, policy)
    return replace(decision, bridge=bridge.id, restrictions=in_order(needed))


def _single_lane_restrictions(bridge: BridgeResult, screening: Screening, policy: Policy) -> set[Restriction]:
    row = bridge.ratings.single_lane if bridge.ratings else None
    for crossing in policy.crossings:
        fits = crossing.lanes is Lanes.SINGLE and screening.permit_type in crossing.permit_types
        if fits and row is not None and getattr(row, crossing.impact) >= 1:
            return {*crossing.restrictions, Restriction.ONLY_VEHICLE}
    raise InputError(Fault("single_lane", "This permit has no single-lane crossing here that rates 1 or more."))
