"""What would settle a bridge for every truck, and what the NBI suggests where it cannot rate."""

from dataclasses import dataclass

from overload_engine.bridges.bridge import Bridge
from overload_engine.bridges.findings import Fact
from overload_engine.bridges.status import Status
from overload_engine.bridges.trips import PermitType
from overload_engine.estimates.comparison import Known
from overload_engine.estimates.inventory import LOAD_TEST, extent_of, is_beam_bridge
from overload_engine.estimates.recorded import recorded_rating
from overload_engine.estimates.unrated import on_the_family
from overload_engine.policies.files import policy_of
from overload_engine.policies.policy import Policy
from overload_engine.policies.terms import Impact, Lanes
from overload_engine.preparing.prepare import PreparedBridge
from overload_engine.rating.checks import Checks
from overload_engine.rating.equations import round_down
from overload_engine.rating.load_side import LoadSide
from overload_engine.rating.rate import BridgeRating, SweptTruck
from overload_engine.rating.reasons import Reason, Unratable
from overload_engine.rating.table import RatingTable
from overload_engine.screening.doubts import bridge_doubts
from overload_engine.screening.verdicts import Trip
from overload_engine.vehicles.rating_vehicles import rating_vehicle
from overload_engine.vehicles.truck import Truck
from overload_engine.vehicles.width import adjust_for_width

_FACTS = {
    Fact.EMERGENCY_POSTING: "Record that the posting is for emergency vehicles only.",
    Fact.INTERIOR_BEAM_CONTROLS: "Record that an interior beam controls, so that the single-lane gain holds.",
    Fact.REAL_SPANS: "Record the real spans, in place of the worst that the NBI allows.",
    Fact.LOAD_TEST_RATING: "Record that the load test's rating may be used.",
}
_UNRATED = (Reason.ESTIMATE_TOO_LOW, Reason.NEEDS_MODEL, Reason.NO_RATING, Reason.RECORD_DOUBTFUL)
_REASONS_OF = {
    Fact.EMERGENCY_POSTING: (Reason.POSTING_UNCONFIRMED,),
    Fact.INTERIOR_BEAM_CONTROLS: (Reason.ESTIMATE_TOO_LOW,),
    Fact.REAL_SPANS: (Reason.ESTIMATE_TOO_LOW, Reason.RECORD_DOUBTFUL),
    Fact.LOAD_TEST_RATING: (Reason.NO_RATING,),
}


@dataclass(frozen=True, kw_only=True)
class Remedy:
    kind: str
    """A finding's `fact`; or `confirm_model`, `correct_record`, `standing_approval` or `model`. More may be added."""
    text: str


@dataclass(frozen=True)
class Suggestion:
    """Advice, and never a verdict: the record's rating, scaled on the family of lines."""

    vehicle: str
    recorded_rating_factor: float
    rating_factor: float
    """Of the truck, multi-lane and with full impact."""
    line: str
    """That gives it."""


def remedies(bridge: Bridge | PreparedBridge, reason: Reason, policy: Policy | str = "sd") -> tuple[Remedy, ...]:
    """For a bridge that refers trucks for this reason. The least work comes first."""
    prepared, policy = PreparedBridge.of(bridge), policy_of(policy)
    doubts = {doubt.kind for doubt in bridge_doubts(prepared, policy)} - {"unchecked_moments"}
    facts = [fact for fact in open_facts(prepared, policy) if reason in _REASONS_OF[fact]]
    if doubts and Fact.REAL_SPANS in facts:
        facts.remove(Fact.REAL_SPANS)
    offered = [Remedy(kind=fact, text=_FACTS[fact]) for fact in facts]
    if doubts and (prepared.bridge.has_model or doubts & {"stale", "model_structure"}):
        offered.append(Remedy(kind="confirm_model", text="Confirm the model against its record."))
    elif doubts:
        offered.append(Remedy(kind="correct_record", text="Import a corrected NBI record."))
    elif reason is Reason.POSTING_UNCONFIRMED and prepared.bridge.nbi and prepared.bridge.nbi.is_shored_or_temporary:
        offered.append(Remedy(kind="correct_record", text="Import a newer NBI record once the lasting repair is made."))
    if policy.approvals.enabled and reason in (*_UNRATED, Reason.MODEL_DOUBTFUL, Reason.STALE_MODEL):
        text = "Let an approval stand, with the rating factor that you found."
        offered.append(Remedy(kind="standing_approval", text=text))
    if reason in _UNRATED and not prepared.bridge.has_model:
        offered.append(Remedy(kind="model", text="Store a model of the bridge."))
    return tuple(offered)


def open_facts(prepared: PreparedBridge, policy: Policy) -> list[Fact]:
    """Those that the bridge's record leaves in question, and that no engineer has yet found."""
    bridge, record, facts = prepared.bridge, prepared.bridge.nbi, []
    if bridge.status == Status.POSTING_UNCONFIRMED and not (record and record.is_shored_or_temporary):
        facts.append(Fact.EMERGENCY_POSTING)
    if record and is_beam_bridge(record) and not bridge.has_model and not bridge.culvert:
        checks = prepared.checks(policy, PermitType.SINGLE_TRIP)
        if isinstance(checks, Checks) and checks.single_lane_needs_engineer:
            facts.append(Fact.INTERIOR_BEAM_CONTROLS)
        if record.operating_method == LOAD_TEST and record.operating_rating_tonnes:
            facts.append(Fact.LOAD_TEST_RATING)
        if record.main_spans != 1 or isinstance(extent_of(record), Unratable):
            facts.append(Fact.REAL_SPANS)
    return [fact for fact in facts if bridge.finding(fact) is None]


def suggestion(
    truck: Truck, bridge: Bridge | PreparedBridge, policy: Policy | str = "sd", trip: Trip | None = None
) -> Suggestion | None:
    """None unless the structure needs a model, and its record has a calculated rating."""
    prepared, policy, trip = PreparedBridge.of(bridge), policy_of(policy), trip or Trip()
    checks, record = prepared.checks(policy, trip.permit_type), prepared.bridge.nbi
    recorded = recorded_rating(record) if record else None
    if not (isinstance(checks, Unratable) and checks.reason is Reason.NEEDS_MODEL and recorded and recorded.method):
        return None
    side = LoadSide(prepared.bridge, policy, trip.permit_type, recorded.method)
    group = on_the_family(side, Known(rating_vehicle(recorded.vehicle), recorded.least_rating_factor))
    rating = BridgeRating(RatingTable([group]), SweptTruck(adjust_for_width(truck, policy.width)), policy.low_impact)
    return Suggestion(
        vehicle=recorded.vehicle,
        recorded_rating_factor=round_down(recorded.least_rating_factor, 3),
        rating_factor=round_down(rating.factor(Lanes.MULTI, Impact.FULL), 3),
        line=str(rating.controlling(Lanes.MULTI, Impact.FULL).line),
    )
