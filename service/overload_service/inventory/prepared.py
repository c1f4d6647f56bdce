"""Keeps bridges prepared between screenings."""

from collections.abc import Sequence

from sqlalchemy import Connection

from overload_engine import PreparedBridge
from overload_service.inventory.store import current_revisions, load_current


class PreparedBridges:
    """Every use asks the database which revision is current, so a change made by any process counts at once."""

    def __init__(self) -> None:
        self._kept: dict[str, PreparedBridge] = {}

    def current(self, connection: Connection, ids: Sequence[str]) -> dict[str, PreparedBridge]:
        """Of those bridges that exist."""
        prepared, outdated = {}, []
        for number, revision in current_revisions(connection, ids).items():
            kept = self._kept.get(number)
            if kept is not None and kept.bridge.revision == revision:
                prepared[number] = kept
            else:
                outdated.append(number)
        for number, bridge in load_current(connection, outdated).items():
            prepared[number] = self._kept[number] = PreparedBridge(bridge)
        return prepared


class WithOneTried(PreparedBridges):
    """The stored bridges, but for one revision that is not stored."""

    def __init__(self, stored: PreparedBridges, tried: PreparedBridge) -> None:
        self._stored, self._tried = stored, tried

    def current(self, connection: Connection, ids: Sequence[str]) -> dict[str, PreparedBridge]:
        prepared = self._stored.current(connection, ids)
        if self._tried.bridge.id in prepared:
            prepared[self._tried.bridge.id] = self._tried
        return prepared
