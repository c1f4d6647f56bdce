"""Reads and writes bridge revisions. A change adds a revision; none is ever altered."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sqlalchemy import Connection, Executable, and_, bindparam, delete, insert, select, update

from overload_engine import structure_number
from overload_service.database.connection import batches
from overload_service.database.tables import bridge_locations, bridge_revisions, bridges, now
from overload_service.documents import dump, restore
from overload_service.errors import NotFoundError
from overload_service.inventory.changes import Change
from overload_service.inventory.stored import StoredBridge

_CURRENT = bridges.join(
    bridge_revisions,
    and_(bridge_revisions.c.bridge_id == bridges.c.id, bridge_revisions.c.revision == bridges.c.revision),
)
_REVISIONS = select(bridges.c.id, bridges.c.revision)
_SOME_REVISIONS = _REVISIONS.where(bridges.c.id.in_(bindparam("ids", expanding=True)))
_MANY = 900


def all_revisions(connection: Connection) -> dict[str, int]:
    return {row[0]: row[1] for row in connection.execute(_REVISIONS).all()}


def current_revisions(connection: Connection, ids: Sequence[str]) -> dict[str, int]:
    """Of those bridges that exist."""
    if len(ids) > _MANY:  # reading them all is quicker than naming each
        wanted = set(ids)
        return {number: revision for number, revision in connection.execute(_REVISIONS).all() if number in wanted}
    return {row[0]: row[1] for row in connection.execute(_SOME_REVISIONS, {"ids": list(ids)}).all()}


def all_numbers(connection: Connection) -> Sequence[str]:
    return connection.scalars(select(bridges.c.id).order_by(bridges.c.id)).all()


def numbers_on_highways(connection: Connection) -> list[str]:
    return list(connection.scalars(select(bridge_locations.c.bridge_id).distinct().order_by("bridge_id")))


def load_current(connection: Connection, ids: Sequence[str]) -> dict[str, StoredBridge]:
    """Of those bridges that exist."""
    query = select(bridges.c.id, bridge_revisions.c.document).select_from(_CURRENT)
    rows = (row for batch in batches(ids) for row in connection.execute(query.where(bridges.c.id.in_(batch))))
    return {row.id: restore(StoredBridge, row.document) for row in rows}


def current_documents(connection: Connection) -> Sequence[str]:
    return connection.scalars(select(bridge_revisions.c.document).select_from(_CURRENT).order_by(bridges.c.id)).all()


def load(connection: Connection, written_id: str, revision: int | None = None) -> StoredBridge:
    """One bridge, at its current revision unless another is named."""
    number = structure_number(written_id)
    current = current_revisions(connection, [number]).get(number)
    if current is None:
        raise NotFoundError(f"There is no bridge {written_id} in the inventory.")
    wanted = (bridge_revisions.c.bridge_id == number, bridge_revisions.c.revision == (revision or current))
    document = connection.scalar(select(bridge_revisions.c.document).where(*wanted))
    if document is None:
        raise NotFoundError(f"Bridge {number} has revisions 1 to {current}, not {revision}.")
    return restore(StoredBridge, document)


class NewRevisions:
    """Each bridge's next revision, ready to be written."""

    def __init__(self, changes: Sequence[Change], author: str) -> None:
        moment = now()
        self.bridges = [
            replace(change.new, revision=_revision(change.old) + 1, stored_at=moment, stored_by=author)
            for change in changes
        ]
        self._added = [{"id": bridge.id, **_head(bridge)} for bridge in self.bridges if bridge.revision == 1]
        self._updated = [{"number": bridge.id, **_head(bridge)} for bridge in self.bridges if bridge.revision != 1]
        self._revisions = [
            {"bridge_id": bridge.id, "revision": bridge.revision, "document": dump(bridge, nulls=False)}
            for bridge in self.bridges
        ]
        self._places = [
            {"bridge_id": bridge.id, "position": position, **vars(place)}
            for bridge in self.bridges
            for position, place in enumerate(bridge.locations)
        ]

    def save(self, connection: Connection) -> None:
        """Needs a writing transaction. The revisions' key refuses a change to any but the current one."""
        for batch in batches([row["number"] for row in self._updated]):
            connection.execute(delete(bridge_locations).where(bridge_locations.c.bridge_id.in_(batch)))
        writes: tuple[tuple[Executable, Sequence[Mapping[str, object]]], ...] = (
            (insert(bridges), self._added),
            (update(bridges).where(bridges.c.id == bindparam("number")), self._updated),
            (insert(bridge_revisions), self._revisions),
            (insert(bridge_locations), self._places),
        )
        for statement, rows in writes:
            for some in batches(rows):
                connection.execute(statement, some)


def _revision(bridge: StoredBridge | None) -> int:
    return 0 if bridge is None else bridge.revision or 0


def _head(bridge: StoredBridge) -> dict[str, object]:
    return {
        "revision": bridge.revision,
        "name": bridge.name,
        "search_text": bridge.name.casefold(),
        "status": bridge.status,
        "has_model": bridge.has_model,
        "stale": bridge.stale_model is not None,
        "state_code": bridge.nbi and bridge.nbi.state_code,
        "county_code": bridge.known_county,
    }
