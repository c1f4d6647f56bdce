"""Keeps the road files. Each import adds a version, and none is ever altered."""

from collections.abc import Mapping
from dataclasses import fields

from sqlalchemy import Connection, func, insert, select

from overload_service.database.tables import now, road_layers
from overload_service.documents import dump, restore
from overload_service.errors import NotFoundError
from overload_service.roads.layers import Layers

LATEST_VERSION = select(func.max(road_layers.c.version))


def current_version(connection: Connection) -> int | None:
    version: int | None = connection.scalar(LATEST_VERSION)
    return version


def load(connection: Connection, version: int | None) -> Layers:
    """A version holds only the layers that it changed, so each of the others is its latest before that."""
    if version is None:
        return Layers()
    if version > (current_version(connection) or 0):
        raise NotFoundError(f"There is no version {version} of the roads.")
    layers = {}
    for layer in fields(Layers):
        query = select(road_layers.c.document).where(
            road_layers.c.layer == layer.name, road_layers.c.version <= version
        )
        if document := connection.scalar(query.order_by(road_layers.c.version.desc()).limit(1)):
            layers[layer.name] = getattr(restore(Layers, document), layer.name)
    return Layers(**layers)


def changed_documents(old: Layers, new: Layers) -> dict[str, str]:
    """By layer."""
    return {name: dump(Layers(**{name: layer})) for name, layer in vars(new).items() if layer != getattr(old, name)}


def save(connection: Connection, documents: Mapping[str, str], author: str) -> None:
    """As the next version. Needs a writing transaction."""
    version = (current_version(connection) or 0) + 1
    for name, document in documents.items():
        row = {"version": version, "layer": name, "stored_at": now(), "stored_by": author, "document": document}
        connection.execute(insert(road_layers), row)
