"""The bridges or roads in a file, whose kind is told by its content."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

from overload_engine import Fault, InputError
from overload_service.documents import decode, load_json
from overload_service.files import nbi
from overload_service.files.bridge_columns import is_bridge_header
from overload_service.files.bridge_table import read_bridge_table
from overload_service.files.geojson import is_collection
from overload_service.files.json_lists import start_as_text
from overload_service.files.nbi_geojson import has_nbi_features, read_geojson
from overload_service.files.roads import zipped
from overload_service.files.roads.gathering import check_size
from overload_service.files.roads.geojson import is_lone_feature, read_collection, read_lone_feature
from overload_service.files.roads.shapefiles import SHP_START, read_shapefile
from overload_service.files.snbi.reader import is_snbi, read_snbi
from overload_service.files.tables import (
    LARGEST_UNPACKED_BYTES,
    Table,
    archive,
    is_workbook,
    text_table,
    workbook_table,
)
from overload_service.inventory.items import Item
from overload_service.inventory.stored import read_entry
from overload_service.roads.layers import Layers, RoadFile

START_BYTES = 256_000
"""Enough of a file to tell its kind."""
LARGEST_STREAMED_BYTES = 600_000_000
MOST_REFUSALS = 1_000
_MOST_BRIDGES = 200_000
_MOST_FILES_IN_A_ZIP = 2_000
_ZIP = b"PK\x03\x04"
_DAMAGE = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError)
_UNKNOWN = "The file is neither bridge JSON nor an NBI file nor a table of bridges: no row has their headings."


def read_items(file: str, content: bytes | IO[bytes], name_field: str | None = None) -> Iterator[Item | RoadFile]:
    """An open file must be able to seek. `name_field` is the field of a road file that holds its names."""
    opened = io.BytesIO(content) if isinstance(content, bytes) else content
    count = refused = vertices = 0
    try:
        for count, item in enumerate(_items(file, opened, name_field), 1):
            if isinstance(item, RoadFile):
                vertices += _vertices(item.layers)
                check_size(vertices)
                yield item
                continue
            yield item
            refused += isinstance(item.content, InputError)
            if refused >= MOST_REFUSALS or count > _MOST_BRIDGES:
                file = item.file  # in a zip, the one that is left unfinished
            if refused >= MOST_REFUSALS:
                raise InputError(Fault("", f"After {MOST_REFUSALS:,} refusals, the rest of the file was not read."))
            if count > _MOST_BRIDGES:
                raise InputError(Fault("", f"The file holds more than {_MOST_BRIDGES:,} bridges."))
        if not count:
            raise InputError(Fault("", "The file holds no bridges."))
    except InputError as error:
        yield Item(file, "", error)


def is_streamed(start: bytes) -> bool:
    """Whether a file that starts so is read a bridge or a feature at a time."""
    text = start_as_text(start)
    return is_snbi(text) or is_collection(text)


def _vertices(layers: Layers) -> int:
    rings = [ring for outline in layers.outlines for ring in outline.rings]
    return sum(len(line.points) for line in layers.lines) + len(layers.places) + sum(map(len, rings))


def _items(file: str, opened: IO[bytes], name_field: str | None, unpack: bool = True) -> Iterator[Item | RoadFile]:
    start = opened.read(START_BYTES)
    if start.startswith(SHP_START):
        raise InputError(Fault("", "This is only one part of a shapefile: zip it with its .dbf and .prj."))
    text = start_as_text(start)
    opened.seek(0)
    packed = archive(opened.read(), LARGEST_STREAMED_BYTES) if unpack and start.startswith(_ZIP) else None
    opened.seek(0)
    if packed and not is_workbook(packed):
        yield from _unpacked_items(file, packed, name_field)
    elif is_snbi(text):
        yield from (Item(file, place, row) for place, row in read_snbi(opened))
    elif is_collection(text) and has_nbi_features(text):
        yield from (Item(file, place, row) for place, row in read_geojson(opened))
    elif is_collection(text):
        yield read_collection(file, opened, name_field)
    elif is_lone_feature(text):
        yield read_lone_feature(file, opened.read(), name_field)
    else:
        if len(start) == START_BYTES and not start.startswith((_ZIP, b"\xd0\xcf")):
            _check_start(text)
        yield from _whole_file_items(file, opened.read())


def _check_start(text: str) -> None:
    """Refuses a large file of some other kind before it is read whole."""
    if text.lstrip().startswith(("{", "[")):
        is_known = bool(re.search(r'"(id|members)"', text))
    else:
        lines = text[: max(text.rfind("\n"), text.rfind("\r"), 0)]
        is_known = nbi.text_rows(lines) is not None or text_table(lines, is_bridge_header) is not None
    if not is_known:
        raise InputError(Fault("", _UNKNOWN))


def _whole_file_items(file: str, content: bytes) -> Iterator[Item]:
    if (opened := archive(content)) is None:
        text = decode(content)
        if text.lstrip().startswith(("{", "[")):
            yield from _json_items(file, text)
        elif (rows := nbi.text_rows(text)) is not None:
            yield from (Item(file, f"line {line}", row) for line, row in nbi.read_nbi(rows))
        else:
            yield from _table_items(file, text_table(text, is_bridge_header))
    elif is_workbook(opened):
        table = workbook_table(content, lambda cells: nbi.is_header(cells) or is_bridge_header(cells))
        if table and any(nbi.is_header(cells) for _, cells in table.rows[:50]):
            yield from (Item(file, f"line {line}", row) for line, row in nbi.read_nbi(nbi.sheet_rows(table.rows)))
        else:
            yield from _table_items(file, table)
    else:
        raise InputError(Fault("", "The zip file holds another zip file. Unpack it first."))


def _unpacked_items(file: str, packed: zipfile.ZipFile, name_field: str | None) -> Iterator[Item | RoadFile]:
    members = [
        each
        for each in packed.infolist()
        if not each.is_dir() and not any(part.startswith((".", "__MACOSX")) for part in each.filename.split("/"))
    ]
    if len(members) > _MOST_FILES_IN_A_ZIP:
        raise InputError(Fault("", f"The zip file holds more than {_MOST_FILES_IN_A_ZIP:,} files."))
    unpacked_bytes = sum(each.file_size for each in members)
    for member in zipped.without_companions(members):
        name = f"{file}/{member.filename}"
        try:
            with packed.open(member) as opened:
                most = LARGEST_STREAMED_BYTES if is_streamed(opened.read(START_BYTES)) else LARGEST_UNPACKED_BYTES
                if unpacked_bytes > most:
                    raise InputError(Fault("", f"Unpacked, the file is over the limit of {most:,} bytes."))
                if zipped.is_shp(member):
                    yield read_shapefile(name, zipped.shapefile_contents(packed, members, member), name_field)
                else:
                    zipped.check_not_stray(member)
                    opened.seek(0)
                    yield from _items(name, opened, name_field, unpack=False)
        except InputError as error:
            yield Item(name, "", error)
        except _DAMAGE as error:
            yield Item(name, "", InputError(Fault("", f"It cannot be unpacked: {error}.")))


def _json_items(file: str, text: str) -> Iterator[Item]:
    data = load_json(text)
    for position, each in enumerate(data if isinstance(data, list) else [data], 1):
        label = f" ({each['id'][:40]!r})" if isinstance(each, dict) and isinstance(each.get("id"), str) else ""
        try:
            yield Item(file, f"bridge {position}{label}", read_entry(each))
        except InputError as error:
            yield Item(file, f"bridge {position}{label}", error)


def _table_items(file: str, table: Table | None) -> Iterator[Item]:
    if table is None:
        raise InputError(Fault("", _UNKNOWN))
    return (Item(file, place, content) for place, content in read_bridge_table(table))
