"""Writes a bridge's answer out in full, once everything about it has been decided."""

from collections.abc import Iterable

from overload_engine.bridges.bridge import Bridge
from overload_engine.rating.equations import round_down
from overload_engine.screening.results import BridgeResult, ImpactRatings, Ratings
from overload_engine.screening.verdicts import Verdict
from overload_engine.screening.weighing import Weighing
from overload_engine.vehicles.truck import POUNDS_PER_TON
from overload_engine.vehicles.width import AnalysisTruck


def answer(bridge: Bridge, weighing: Weighing, truck: AnalysisTruck, warnings: tuple[str, ...]) -> BridgeResult:
    """`warnings` are all that the answer has, those of the weighing among them."""
    ruling, _, basis, rating, crossing = weighing
    rating_factor = safe_load_tons = ratings = controlling = None
    if rating is not None:
        factor = rating.factor(crossing.lanes, crossing.impact)
        rating_factor = round_down(factor, 3)
        safe_load_tons = round_down(factor * truck.gross_weight_lb / POUNDS_PER_TON, 1)
        ratings = ratings_of(rating.six, truck)
        controlling = rating.controlling(crossing.lanes, crossing.impact)
    location = bridge.locations[0] if bridge.locations else None
    latitude, longitude = bridge.coordinates
    return BridgeResult(
        id=bridge.id,
        name=bridge.name,
        revision=bridge.revision,
        verdict=ruling.verdict,
        reason=ruling.reason,
        needs_review=ruling.needs_review,
        message=ruling.message,
        basis=basis,
        rating_method=controlling.method if controlling else None,
        rating_factor=rating_factor,
        safe_load_tons=safe_load_tons,
        restrictions=crossing.restrictions if ruling.verdict is Verdict.RESTRICT else (),
        ratings=ratings,
        controlling=controlling,
        warnings=warnings,
        highway=location.highway if location else None,
        mrm=location.mrm if location else None,
        latitude=latitude,
        longitude=longitude,
    )


def ratings_of(six_factors: Iterable[float], truck: AnalysisTruck) -> Ratings:
    """The factors are multi-lane and then single, each with full, low and no impact."""
    six = [round_down(factor, 3) for factor in six_factors]
    return Ratings(ImpactRatings(*six[:3]), None if truck.two_truck else ImpactRatings(*six[3:]))
