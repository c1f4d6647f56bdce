"""What a gage analysis adds to a screening's answer."""

from dataclasses import replace

from overload_engine.gage.scope import out_of_range_on
from overload_engine.policies.policy import Policy
from overload_engine.preparing.prepare import PreparedBridge
from overload_engine.rating.checks import Basis
from overload_engine.rating.reasons import Reason
from overload_engine.screening.gage_analysis import analyse_gage
from overload_engine.screening.results import BridgeResult, GageUse
from overload_engine.screening.verdicts import Ruling, Trip, Verdict, referral
from overload_engine.values import InputError
from overload_engine.vehicles.truck import Truck

_FOR_GAGE = (Reason.OVERSTRESSED, Reason.WIDE_AXLE_REVIEW, Reason.NEEDS_RESTRICTION)


def with_gage(result: BridgeResult, truck: Truck, bridge: PreparedBridge, policy: Policy, trip: Trip) -> BridgeResult:
    """Offer a gage analysis where it might clear a fail, or use it where the policy allows and it does better."""
    named = result.controlling.member if result.controlling else None
    controlling = [member for member in bridge.bridge.members if named in (None, member.name)]
    refinable = any(out_of_range_on(bridge.bridge, member) is None for member in controlling)
    if not refinable or result.reason not in _FOR_GAGE or result.rating_factor == 0:
        return result
    if not policy.gage.automatic:
        if result.verdict is not Verdict.FAIL:
            return result
        cause = f"it rates {result.rating_factor} at best, unless an analysis of the truck's real gage shows more"
        ruling = {} if result.needs_review else vars(referral(result.reason, cause))
        return replace(result, **ruling, gage=GageUse.OFFERED)
    try:
        analysis = analyse_gage(truck, bridge, policy, trip)
    except InputError as error:
        return replace(result, warnings=(*result.warnings, error.faults[0].message))
    if analysis.verdict.rank >= result.verdict.rank:
        return replace(result, warnings=(*result.warnings, f"A gage analysis does no better. {analysis.message}"))
    kept = () if result.doubts else result.warnings  # a doubt about its wheels is settled, with all that was said of it
    return replace(
        result,
        **{name: getattr(analysis, name) for name in (*Ruling.__annotations__, "restrictions")},
        **{name: getattr(analysis.rating, name) for name in ("rating_factor", "safe_load_tons", "controlling")},
        basis=Basis.MODEL if result.basis is Basis.RULE else result.basis,
        rating_method=analysis.rating.controlling.method,
        gage=GageUse.USED,
        doubts=(),
        warnings=tuple(dict.fromkeys((*kept, *analysis.warnings))),
    )
