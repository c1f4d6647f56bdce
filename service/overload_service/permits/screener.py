"""Journey -> engine -> answer. Nothing is stored here."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import replace

from overload_engine import (
    BridgeResult,
    OverheadResult,
    Policy,
    Trip,
    Truck,
    Verdict,
    __version__,
    check_overhead,
    screen,
)
from overload_engine.screening.doubts import IMPORT_AGAIN
from overload_engine.screening.route import HEIGHT_ON_BRIDGES_ONLY
from overload_engine.vehicles.width import adjust_for_width
from overload_service.database.tables import now
from overload_service.inventory.stored import StoredBridge
from overload_service.permits.borrowed_rules import policy_warning
from overload_service.permits.journeys import Journey
from overload_service.permits.policies import PolicyVersion
from overload_service.permits.requests import Screening, ScreeningRequest
from overload_service.roads.itinerary import Stop
from overload_service.roads.maps import simplified
from overload_service.roads.routes import MOST_BRIDGES

DEMONSTRATION_WARNING = "Demonstration bridges are made up. This answer must not be used for a permit."
_HEIGHT_BY_THE_INVENTORY = (
    "Height is checked only against the clearances that the inventory records, on its bridges and under them. "
    "Signs, wires, signals, tunnels, railroad bridges and footbridges are not known, and are not checked."
)


def answer(request: ScreeningRequest, trip: Trip, journey: Journey, version: PolicyVersion, author: str) -> Screening:
    policy, atlas = version.policy, journey.atlas
    results, route_warnings = _bridge_results(request.vehicle, journey, policy, trip)
    overhead = overhead_results(request.vehicle, journey, policy)
    bridges = [prepared.bridge for prepared in (*journey.bridges, *journey.overhead)]
    borrowed_rules = policy_warning(policy, journey.state_code)

    warnings = []
    if any(isinstance(bridge, StoredBridge) and bridge.demonstration for bridge in bridges):
        warnings.append(DEMONSTRATION_WARNING)
    if borrowed_rules:
        warnings.append(borrowed_rules)
    warnings += [*journey.itinerary.warnings, *route_warnings, *_height_warnings(request.vehicle, journey, overhead)]
    if flagged := sum(bool(result.warnings) for result in results):
        warnings.append(f"{flagged:,} of {len(results):,} bridges have warnings of their own.")

    structures: list[BridgeResult | OverheadResult] = [*results, *overhead]
    failed = tuple(dict.fromkeys(each.id for each in structures if each.verdict is Verdict.FAIL))
    assert trip.start_date is not None and trip.end_date is not None
    return Screening(
        id=str(uuid.uuid4()),
        verdict=max({each.verdict for each in structures}, key=lambda verdict: verdict.rank, default=Verdict.PASS),
        in_review=request.is_a_permit and any(each.needs_review for each in structures),
        warnings=tuple(warnings),
        avoid=failed if request.route.is_area else None,
        reference=request.reference,
        permit_type=trip.permit_type,
        start_date=trip.start_date,
        end_date=trip.end_date,
        exploratory=not request.is_a_permit,
        recheck_of=None,
        policy=policy.name,
        policy_digest=version.digest,
        policy_warning=borrowed_rules,
        engine_version=__version__,
        roads_version=atlas.version if atlas else None,
        created_at=now(),
        created_by=author,
        vehicle=adjust_for_width(request.vehicle, policy.width),
        bridges=results,
        overhead=overhead,
        lines=tuple(simplified(atlas, line) for line in journey.itinerary.lines) if atlas else (),
        added_bridges=tuple(journey.itinerary.added),
        request=_as_echoed(request, results),
    )


def _bridge_results(
    truck: Truck, journey: Journey, policy: Policy, trip: Trip
) -> tuple[tuple[BridgeResult, ...], Sequence[str]]:
    """Each at its place on the route, and the engine's warnings about them all."""
    if not journey.bridges:
        return (), ()
    route = screen(truck, journey.bridges, policy, trip)
    results = tuple(_placed(result, stop) for result, stop in zip(route.bridges, journey.itinerary.stops, strict=True))
    if journey.itinerary.overhead is None:
        return results, route.warnings
    return results, [warning for warning in route.warnings if warning != HEIGHT_ON_BRIDGES_ONLY]


def overhead_results(truck: Truck, journey: Journey, policy: Policy) -> tuple[OverheadResult, ...]:
    results = (check_overhead(truck, each.bridge, policy) for each in journey.overhead)
    return tuple(
        replace(result, highway=stop.highway, mrm=stop.mrm, warnings=(stop.warning,) if stop.warning else ())
        for result, stop in zip(results, journey.itinerary.overhead or (), strict=True)
    )


def _height_warnings(truck: Truck, journey: Journey, overhead: Sequence[OverheadResult]) -> Iterator[str]:
    if journey.itinerary.overhead is None or journey.atlas is None:
        return
    if truck.height_ft is not None:
        yield _HEIGHT_BY_THE_INVENTORY
        if lacking := journey.atlas.survey.records_without_item_54:
            yield f"NBI item 54 is lacking in {lacking:,} of the records, so an overpass may be missed. {IMPORT_AGAIN}"
    elif clearances := [each.clearance_ft for each in overhead if each.clearance_ft is not None]:
        yield f"The load's height was not given. The least clearance recorded overhead is {min(clearances):.2f} ft."


def _placed(result: BridgeResult, stop: Stop) -> BridgeResult:
    if stop.warning:
        result = replace(result, warnings=(stop.warning, *result.warnings))
    is_placed = stop.highway is not None and (stop.mrm is not None or result.mrm is None)
    if is_placed and (stop.highway, stop.mrm) != (result.highway, result.mrm):
        result = replace(result, highway=stop.highway, mrm=stop.mrm)
    return result


def _as_echoed(request: ScreeningRequest, results: Sequence[BridgeResult]) -> ScreeningRequest:
    """A line's route also lists its bridges, so that a client which knows no lines can still read the answer."""
    if not (request.route.is_a_line and results):
        return request
    numbers = tuple(dict.fromkeys(result.id for result in results))[:MOST_BRIDGES]
    return replace(request, route=replace(request.route, bridges=numbers))
