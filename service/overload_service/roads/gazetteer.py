"""The highways and counties that a route can name."""

from dataclasses import dataclass

from overload_engine import Policy
from overload_service.roads.atlas import Atlas


@dataclass(frozen=True)
class Highway:
    name: str
    bridges: int
    from_mrm: float | None
    """Of its first bridge."""
    to_mrm: float | None
    spellings: tuple[str, ...] = ()
    """The other ways in which the inventory writes it."""
    doubt: str | None = None
    """Why markers alone do not name one stretch of it."""


@dataclass(frozen=True)
class County:
    code: str
    name: str


def highways(atlas: Atlas) -> list[Highway]:
    listed = []
    for name in sorted(atlas.survey.claims):
        highway = atlas.survey.highway(name)
        markers = [member.mrm for member in highway.members if member.mrm is not None]
        first, last = min(markers, default=None), max(markers, default=None)
        listed.append(
            Highway(name, len(highway.members), first, last, tuple(atlas.survey.spellings(name)), highway.doubt)
        )
    return listed


def counties(atlas: Atlas, policy: Policy) -> list[County]:
    names = policy.county_names(atlas.survey.state) | atlas.county_names
    codes = {site.county for site in atlas.survey.sites.values() if site.county}
    return sorted((County(code, names.get(code, code)) for code in codes), key=lambda county: county.name)
