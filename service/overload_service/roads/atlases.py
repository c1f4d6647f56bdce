"""Keeps the atlas between screenings."""

import threading
from dataclasses import dataclass, field

from sqlalchemy import Connection

from overload_engine import Policy
from overload_engine.policies.roads import OtherHighways
from overload_service.inventory.store import all_revisions, load_current
from overload_service.roads import store
from overload_service.roads.atlas import Atlas
from overload_service.roads.layers import Layers
from overload_service.roads.sites import BridgeSite, site_of

_MOST_KEPT = 4


@dataclass(frozen=True)
class InventoryEdition:
    """It differs once a bridge or the roads have changed."""

    last_bridge_change: int | None
    roads_version: int | None


@dataclass(frozen=True)
class _Kept:
    """The atlases of one edition, and what they are made from."""

    edition: InventoryEdition = InventoryEdition(last_bridge_change=-1, roads_version=None)  # no database has it
    revisions: dict[str, int] = field(default_factory=dict)
    sites: dict[str, BridgeSite] = field(default_factory=dict)
    layers: Layers = Layers()
    atlases: dict[tuple[tuple[OtherHighways, ...], int | None], Atlas] = field(default_factory=dict)


class Atlases:
    """Every use brings the database's edition, so a change made by any process counts at once."""

    def __init__(self) -> None:
        self._kept = _Kept()
        self._lock = threading.Lock()

    def current(
        self, connection: Connection, edition: InventoryEdition, policy: Policy, version: int | None = None
    ) -> Atlas:
        """`edition` was read in this transaction. `version` names earlier roads."""
        latest, also_on = edition.roads_version, policy.roads.also_on
        with self._lock:
            if edition != self._kept.edition:
                self._kept = _brought_up_to(connection, self._kept, edition)
            kept, version = self._kept, version or latest
            if (also_on, version) not in kept.atlases:
                layers = kept.layers if version == latest else store.load(connection, version)
                if len(kept.atlases) >= _MOST_KEPT:
                    kept.atlases.popitem()
                kept.atlases[also_on, version] = Atlas(list(kept.sites.values()), also_on, layers, version)
            return kept.atlases[also_on, version]


def _brought_up_to(connection: Connection, old: _Kept, edition: InventoryEdition) -> _Kept:
    """Most changes to a bridge leave it where it is, and so leave the atlas as it is."""
    revisions = all_revisions(connection)
    changed = load_current(connection, [number for number, at in revisions.items() if old.revisions.get(number) != at])
    sites = {number: site_of(changed[number]) if number in changed else old.sites[number] for number in revisions}
    has_the_same_roads = edition.roads_version == old.edition.roads_version
    layers = old.layers if has_the_same_roads else store.load(connection, edition.roads_version)
    is_the_same = has_the_same_roads and sites == old.sites
    return _Kept(edition, revisions, sites, layers, old.atlases if is_the_same else {})
