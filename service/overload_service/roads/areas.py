"""The bridges of whole counties, and the structures over an area's highways."""

import math
from collections.abc import Collection, Sequence

from overload_engine import Fault, Policy, Roadway
from overload_engine.bridges.location import is_interstate
from overload_service.roads.atlas import Atlas
from overload_service.roads.borders import county_key
from overload_service.roads.itinerary import Itinerary, Stop

_MOST_SUGGESTED = 4


def within_counties(atlas: Atlas, counties: Sequence[str | int], policy: Policy) -> Itinerary:
    itinerary, codes, survey = Itinerary(), {}, atlas.survey
    recorded = {site.county for site in survey.sites.values()}
    for index, written in enumerate(counties):
        code = county_code(atlas, written, policy)
        if code is None or code not in recorded:
            message = f"The inventory has no county {str(written)[:40]!r}."
            alike = [
                name for name in atlas.county_names.values() if name.casefold().startswith(county_key(str(written)))
            ]
            if alike:
                message += f" Did you mean {' or '.join(alike[:_MOST_SUGGESTED])}?"
            itinerary.unknown.append(Fault(f"route.counties.{index}", message))
        else:
            codes[code] = written
    wanted = {None, *codes}
    stops: dict[str, Stop] = {}
    covered = set()
    for name in sorted(survey.claims):
        if not any(claim.site.county in wanted for claim in survey.claims[name]):
            continue
        members = [member for member in survey.highway(name).members if member.claim.site.county in wanted]
        for member in sorted(members, key=lambda each: (math.inf if each.mrm is None else each.mrm, each.id)):
            if not is_interstate(name) or member.roadway is Roadway.FRONTAGE:
                county = member.claim.site.county
                warning = None if county else "It has no county recorded, so it may lie outside these."
                stops.setdefault(member.id, Stop(member.id, name, member.mrm, warning))
                covered.add(county)
    for name in _off_the_interstate(atlas):
        for member in atlas.corridor(name).bridges:
            if member.highway == name and member.claim.site.county in codes:
                stops.setdefault(member.id, Stop(member.id, name, None, member.doubt))
    itinerary.stops = list(stops.values())
    itinerary.overhead = _overhead(atlas, _off_the_interstate(atlas), wanted)
    itinerary.warnings = [
        f"County {name} has no bridges on state routes." for code, name in codes.items() if code not in covered
    ]
    return itinerary


def county_code(atlas: Atlas, written: str | int, policy: Policy) -> str | None:
    """By the outlines' names, or else the policy's."""
    outlined = (code for code, name in atlas.county_names.items() if county_key(name) == county_key(str(written)))
    return next(outlined, None) or policy.county_code(str(written), atlas.survey.state)


def over_all_highways(atlas: Atlas) -> list[Stop]:
    return _overhead(atlas, sorted(atlas.survey.claims), None)


def _off_the_interstate(atlas: Atlas) -> list[str]:
    return [name for name in sorted(atlas.survey.claims) if not is_interstate(name)]


def _overhead(atlas: Atlas, highways: Sequence[str], counties: Collection[str | None] | None) -> list[Stop]:
    stops: dict[str, Stop] = {}
    for name in highways:
        for member in atlas.corridor(name).overhead:
            is_over_an_interstate = member.highway != name and is_interstate(member.highway)
            if counties is None or (member.claim.site.county in counties and not is_over_an_interstate):
                stops.setdefault(member.id, Stop(member.id, member.highway, None, member.doubt))
    return list(stops.values())
