"""What sends a bridge to an engineer however well it rates, and what an answer warns of."""

from collections.abc import Iterator

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.changes import weakening
from overload_engine.bridges.coverage import unchecked_moments
from overload_engine.bridges.nbi import NbiRecord, code_number, status_in_words
from overload_engine.bridges.status import Status, stricter
from overload_engine.bridges.trips import PermitType
from overload_engine.estimates.recorded import is_only_the_ceiling
from overload_engine.policies.policy import Policy
from overload_engine.preparing.model import preferred_members
from overload_engine.preparing.prepare import PreparedBridge
from overload_engine.rating.reasons import Reason
from overload_engine.screening.model_doubts import model_doubts, unmodelled_parts
from overload_engine.screening.record_doubts import record_doubts
from overload_engine.screening.verdicts import Doubt, Ruling, Trip, referral
from overload_engine.vehicles.width import AnalysisTruck

IMPORT_AGAIN = "Import the NBI file again."
_REASONS = {
    "stale": Reason.STALE_MODEL,
    "lanes": Reason.WIDE_AXLE_REVIEW,
    "posting": Reason.POSTING_UNCONFIRMED,
    "model_structure": Reason.MODEL_DOUBTFUL,
    "model_rating": Reason.MODEL_DOUBTFUL,
    "unchecked_moments": Reason.MODEL_DOUBTFUL,
    "wheels": Reason.WIDE_AXLE_REVIEW,
    "height": Reason.TOO_TALL,
    "width": Reason.ROADWAY_TOO_NARROW,
}


def referral_for(doubt: Doubt) -> Ruling:
    return referral(_REASONS.get(doubt.kind, Reason.RECORD_DOUBTFUL), doubt.cause)


def other_doubts(bridge: Bridge, truck: AnalysisTruck, trip: Trip) -> Iterator[Doubt]:
    """Those that are not about the structure, so that no standing approval answers them."""
    if bridge.status == Status.POSTING_UNCONFIRMED:
        yield Doubt("posting", _why_unconfirmed(bridge.nbi))
    if bridge.nbi and bridge.nbi.routine_permits in ("B", "C") and trip.permit_type is not PermitType.SINGLE_TRIP:
        yield Doubt("routine_permits", "the NBI shows that routine permit loads are restricted on it")
    yield from _size_doubts(bridge, truck)


def _why_unconfirmed(record: NbiRecord | None) -> str:
    if record and record.is_shored_or_temporary:
        return f"the NBI shows that it is {status_in_words(record.open_posted_closed)} (item 41)"
    return "its record does not show whether a posting applies to trucks or only to emergency vehicles"


def bridge_doubts(prepared: PreparedBridge, policy: Policy) -> tuple[Doubt, ...]:
    """Those about the structure, less those that an engineer has answered by confirming the model."""
    return prepared.remembered(_bridge_doubts, policy)


def _bridge_doubts(prepared: PreparedBridge, policy: Policy) -> tuple[Doubt, ...]:
    bridge = prepared.bridge
    doubts = [] if bridge.nbi is None else list(_unanswered(bridge, bridge.nbi, policy))
    if bridge.stale_model is not None:
        doubts.insert(0, Doubt("stale", f"its model may be out of date, because {bridge.stale_model}"))
    if bridge.has_model and policy.doubt.refer_unchecked_moments:
        for member, _ in preferred_members(bridge, policy.methods):
            doubts += [Doubt("unchecked_moments", f"member {member.name!r} {gap}") for gap in unchecked_moments(member)]
    return tuple(doubts)


def _unanswered(bridge: Bridge, record: NbiRecord, policy: Policy) -> Iterator[Doubt]:
    confirmed = bridge.confirmed_against
    if confirmed is not None and weakening(confirmed, record, policy.doubt.fallen_condition):
        confirmed = None
    answered = set(record_doubts(confirmed, policy.doubt)) if confirmed and bridge.has_model else set()
    yield from (doubt for doubt in record_doubts(record, policy.doubt) if doubt not in answered)
    if confirmed is None and bridge.has_model:
        yield from model_doubts(bridge, record, policy)
    if bridge.has_model:
        seen = set(unmodelled_parts(bridge.members, confirmed)) if confirmed else set()
        yield from (doubt for doubt in unmodelled_parts(bridge.members, record) if doubt not in seen)
    if confirmed is None and bridge.culvert and not record.is_culvert:
        yield Doubt("model_structure", "it is marked as a culvert, and the NBI records another kind of structure")


def wide_axle_doubts(bridge: Bridge, truck: AnalysisTruck, policy: Policy) -> Iterator[Doubt]:
    """Halving assumes two trucks' wheels, and a bridge that was rated for two loaded lanes."""
    if truck.axles_on_few_wheels:
        axles = ", ".join(map(str, truck.axles_on_few_wheels))
        yield Doubt("wheels", f"axle {axles} is as wide as two trucks, but has too few wheels to be rated as two")
    if not truck.two_truck or policy.width is None:
        return
    lanes, roadway = bridge.known_lanes, bridge.known_roadway_width_ft
    if lanes == 1 or (roadway is not None and roadway < policy.width.two_truck_least_roadway_ft):
        yield Doubt("lanes", "the load counts as two trucks, and the bridge is one lane wide")
    elif bridge.nbi is not None and not bridge.has_model and not bridge.culvert and None in (lanes, roadway):
        cause = "the load counts as two trucks, and the record does not show that the bridge is two lanes wide"
        yield Doubt("lanes", cause)


def _size_doubts(bridge: Bridge, truck: AnalysisTruck) -> Iterator[Doubt]:
    """An engineer may find a higher lane, or that the load clears the rails."""
    if truck.height_ft and (clearance := bridge.known_clearance_ft) and truck.height_ft >= clearance:
        yield Doubt("height", f"the clearance is {clearance:.2f} ft, and the load {truck.height_ft:.2f} ft high")
    if truck.overall_width_ft and (roadway := bridge.known_roadway_width_ft) and truck.overall_width_ft > roadway:
        yield Doubt("width", f"the roadway is {roadway:.1f} ft wide, and the load {truck.overall_width_ft:.1f} ft")


def record_warnings(prepared: PreparedBridge, policy: Policy) -> tuple[str, ...]:
    """What an engineer should know of any answer, although it changes none."""
    bridge = prepared.bridge
    return () if bridge.nbi is None else tuple(_record_warnings(bridge, bridge.nbi, policy))


def _record_warnings(bridge: Bridge, record: NbiRecord, policy: Policy) -> Iterator[str]:
    if record.status in (Status.POSTED, Status.CLOSED) and stricter(bridge.status, record.status) != bridge.status:
        yield f"The NBI shows this bridge as {record.status}; an engineer set it to {bridge.status}."
    if bridge.culvert and not record.is_culvert:
        yield "An engineer marked this as a culvert, but the NBI records another kind of structure."
    if is_only_the_ceiling(record):
        yield "Its NBI operating rating is 99.9, the most that the field holds, so item 66 times 2.17/1.3 is used."
    if record.routine_permits == "B":
        yield "The NBI shows that some routine permit loads are restricted on it."
    scour = code_number(record.scour)
    if scour is not None and policy.doubt.scour < scour <= policy.doubt.scour_warns:
        yield f"It is scour critical: NBI item 113 is {scour}."
    if bridge.has_model and bridge.confirmed_against:
        confirmed = set(record_doubts(bridge.confirmed_against, policy.doubt))
        for doubt in record_doubts(record, policy.doubt):
            if doubt in confirmed:
                yield f"An engineer confirmed its model, although {doubt.cause}."
    elif bridge.has_model and not record.operating_rating_tonnes:
        yield "Its NBI record has no rating (item 64) to hold its model against."


def size_warnings(bridge: Bridge, truck: AnalysisTruck) -> Iterator[str]:
    """What is not known of the room that this load needs."""
    record = bridge.nbi
    if truck.height_ft and bridge.vertical_clearance_ft is None:
        if not (record and (record.vertical_clearance_m or record.route_clearance_m)):
            yield "It has no recorded vertical clearance."
        if record and record.route_clearance_m is None:
            yield f"Its record lacks NBI item 10, the route's own vertical clearance. {IMPORT_AGAIN}"
    if truck.overall_width_ft and bridge.known_roadway_width_ft is None and not bridge.culvert:
        yield "It has no recorded roadway width."
    is_wide = truck.overall_width_ft or not truck.is_standard_gage
    if is_wide and record and record.horizontal_clearance_m is None and bridge.horizontal_clearance_ft is None:
        yield f"Its record lacks NBI item 47, which shows a barrier within the roadway. {IMPORT_AGAIN}"
