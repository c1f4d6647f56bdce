"""What a server does before it reports ready."""

from dataclasses import replace
from functools import cache

from overload_engine import (
    Beam,
    Bridge,
    Check,
    CrossSection,
    Effect,
    LaneFactors,
    Material,
    Member,
    MemberKind,
    RatingMethod,
    Truck,
    analyse_gage,
    load_effects,
    screen,
)
from overload_service.documents import adapter
from overload_service.inventory.stored import StoredBridge
from overload_service.permits.events import Event
from overload_service.permits.requests import Screening, ScreeningRequest


@cache
def warm_up() -> None:
    """Compile or load every kernel, and build the JSON readers, so that the first request does not wait."""
    for vehicle in ("HL-93", "HS20"):
        load_effects(Beam(spans_ft=(40.0, 40.0)), vehicle)
    check = Check(span=1, x_ft=20, effect=Effect.SHEAR, capacity=1, distribution=LaneFactors(1))
    member = Member(name="", kind=MemberKind.GIRDER, material=Material.STEEL, spans_ft=(40,), checks=(check,))
    section = CrossSection(spacing_ft=6, girders=4, curb_offset_ft=0)
    bridge = Bridge(rating_method=RatingMethod.LFR, members=(replace(member, cross_section=section),))
    screen(truck := Truck((9000, 9000), (9,)), [bridge])
    analyse_gage(truck, bridge)
    for kind in (ScreeningRequest, Screening, StoredBridge, Event):
        adapter(kind)
