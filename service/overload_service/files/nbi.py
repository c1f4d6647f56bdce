"""Reads the NBI in the columns of the delimited files that the Federal Highway Administration published to 2025."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import Any

from overload_engine import Fault, InputError, NbiRecord, structure_number
from overload_engine.bridges.changes import rebuilding
from overload_service import clock
from overload_service.files.tables import Row
from overload_service.inventory.blanks import filled
from overload_service.inventory.items import NbiRow, UnreadableRowError

_NUMBER_COLUMN, _RECORD_TYPE_COLUMN = "STRUCTURE_NUMBER_008", "RECORD_TYPE_005A"
_LONGEST_LINE = 20_000  # a real one has under 3,000 characters
_BLANKS = {"", "NA", "N/A", "#N/A", "NULL", "<NULL>", "NONE"}  # as other programs write an empty cell
_DOWNLOAD = "Use FHWA's SNBI JSON file for the state, or its delimited file for a year up to 2025."


def label(cell: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell).split())[:90]


def _without_point(cell: str) -> str:
    """Some programs write every whole number with one."""
    return re.sub(r"[.,]0+$", "", cell)


def _code(digits: int = 1) -> Callable[[str], str]:
    """A spreadsheet drops a code's leading zeros; this puts them back."""

    def read(cell: str) -> str:
        if not re.fullmatch(rf"[0-9A-Za-z]{{1,{digits}}}", cell := _without_point(cell)):
            raise ValueError(f"a code of {digits} character(s)")
        return cell.upper().zfill(digits)

    return read


def _route_number(cell: str) -> str:
    if re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", cell, re.IGNORECASE):
        raise ValueError("a route number, which a spreadsheet has not changed")
    return label(_without_point(cell)).upper().zfill(5)


def _decimal(cell: str) -> float:
    # No item that is read reaches 1,000 with decimals shown after a group mark, so a comma is a decimal mark.
    if not re.fullmatch(r"[0-9]+(?:\.[0-9]*|,[0-9]{1,2})?|\.[0-9]+|[0-9]\.[0-9]+E[-+]0[0-4]", cell):
        raise ValueError("a number")
    return float(cell.replace(",", "."))


def _whole(cell: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}(?:[.,]0)?", cell):
        raise ValueError("a whole number")
    return int(float(cell.replace(",", ".")))


def _kilometres(cell: str) -> float:
    return _decimal(cell.replace(",", "."))


def _degrees(most: int, sign: int) -> Callable[[str], float | None]:
    """DDMMSSss, with longitude west unsigned. A bad one is dropped, which leaves the bridge to its marker."""

    def read(cell: str) -> float | None:
        if not re.fullmatch(r"-?[0-9]{7,9}", cell := _without_point(cell)):
            return None
        packed = abs(int(cell))
        degrees = packed // 10**6 + packed // 10**4 % 100 / 60 + packed % 10**4 / 360_000
        return round(sign * degrees, 6) if 0 < degrees <= most else None

    return read


def _month(cell: str) -> str | None:
    """MMYY."""
    if not re.fullmatch(r"(0?[1-9]|1[0-2])[0-9]{2}", cell := _without_point(cell)):
        return None
    year = 2000 + int(cell[-2:])
    return f"{year if year <= clock.today().year + 1 else year - 100}-{int(cell[:-2]):02}"


_COLUMNS: dict[str, tuple[str, Callable[[str], Any]]] = {
    "STATE_CODE_001": ("state_code", lambda cell: _code(2)(_without_point(cell)[:2])),  # older files add a digit
    "COUNTY_CODE_003": ("county_code", _code(3)),
    "ROUTE_PREFIX_005B": ("route_prefix", _code()),
    "SERVICE_LEVEL_005C": ("service_level", _code()),
    "ROUTE_NUMBER_005D": ("route_number", _route_number),
    "DIRECTION_005E": ("route_direction", _code()),
    "FEATURES_DESC_006A": ("crosses", label),
    "FACILITY_CARRIED_007": ("carries", label),
    "KILOPOINT_011": ("kilometre_point", _kilometres),
    "LAT_016": ("latitude", _degrees(90, 1)),
    "LONG_017": ("longitude", _degrees(180, -1)),
    "YEAR_BUILT_027": ("year_built", _whole),
    "TRAFFIC_LANES_ON_028A": ("lanes", _whole),
    "OPEN_CLOSED_POSTED_041": ("open_posted_closed", _code()),
    "STRUCTURE_KIND_043A": ("main_material", _code()),
    "STRUCTURE_TYPE_043B": ("main_type", _code(2)),
    "APPR_KIND_044A": ("approach_material", _code()),
    "APPR_TYPE_044B": ("approach_type", _code(2)),
    "MAIN_UNIT_SPANS_045": ("main_spans", _whole),
    "APPR_SPANS_046": ("approach_spans", _whole),
    "MAX_SPAN_LEN_MT_048": ("longest_span_m", _decimal),
    "STRUCTURE_LEN_MT_049": ("structure_length_m", _decimal),
    "ROADWAY_WIDTH_MT_051": ("roadway_width_m", _decimal),
    "VERT_CLR_OVER_MT_053": ("vertical_clearance_m", _decimal),
    "SUPERSTRUCTURE_COND_059": ("superstructure_condition", _code()),
    "SUBSTRUCTURE_COND_060": ("substructure_condition", _code()),
    "CULVERT_COND_062": ("culvert_condition", _code()),
    "OPR_RATING_METH_063": ("operating_method", _code()),
    "OPERATING_RATING_064": ("operating_rating_tonnes", _decimal),
    "INVENTORY_RATING_066": ("inventory_rating_tonnes", _decimal),
    "POSTING_EVAL_070": ("posting_level", _whole),
    "DATE_OF_INSPECT_090": ("inspected", _month),
    "YEAR_RECONSTRUCTED_106": ("year_reconstructed", _whole),
    "DECK_STRUCTURE_TYPE_107": ("deck_type", _code()),
}
# A file may lack these, and answers that need one then say so. Where it has them, they are read like the others.
_WHERE_PRESENT: dict[str, tuple[str, Callable[[str], Any]]] = {
    "MIN_VERT_CLR_010": ("route_clearance_m", _decimal),
    "FUNCTIONAL_CLASS_026": ("functional_class", _code(2)),
    "MEDIAN_CODE_033": ("median", _code()),
    "DEGREES_SKEW_034": ("skew_deg", _whole),
    "STRUCTURE_FLARED_035": ("flared", _code()),
    "SERVICE_ON_042A": ("service_on", _code()),
    "SERVICE_UND_042B": ("service_under", _code()),
    "HORR_CLR_MT_047": ("horizontal_clearance_m", _decimal),
    "VERT_CLR_UND_REF_054A": ("under_reference", _code()),
    "VERT_CLR_UND_054B": ("underclearance_m", _decimal),
    "DECK_COND_058": ("deck_condition", _code()),
    "CHANNEL_COND_061": ("channel_condition", _code()),
    "INV_RATING_METH_065": ("inventory_method", _code()),
    "TRAFFIC_DIRECTION_102": ("traffic_direction", _code()),
    "TEMP_STRUCTURE_103": ("temporary", _code()),
    "SCOUR_CRITICAL_113": ("scour", _code()),
}
# Only the rating summary uses these, so a bad one is dropped.
_OPTIONAL = {"OWNER_022": ("owner", _code(2)), "DESIGN_LOAD_031": ("design_load", _code())}
_READ = _COLUMNS | _WHERE_PRESENT
_COLUMN_OF = {field: column for column, (field, _) in _READ.items()}


def is_header(cells: list[str]) -> bool:
    return any(re.search(r"structure.number", cell, re.IGNORECASE) and "8" in cell for cell in cells)


def text_rows(text: str) -> Iterator[Row] | None:
    """The rows from the header on, or None if the text has no NBI header."""
    lines = (
        (number, line[0][:_LONGEST_LINE])
        for number, line in enumerate(re.finditer(r"[^\r\n]*(?:\r\n|\r|\n|$)", text), 1)
    )
    header = next((each for each in islice(lines, 200) if is_header([each[1]])), None)
    if header is None:
        if (
            re.match(r"(?:[0-9]{3}.{15}[12A-Z][0-9 ]{2}.{380,440}(?:\r?\n|$)){1,2}", text)
            and text[:400].count(",") < 40
        ):
            raise InputError(Fault("", f"This is the NBI's fixed-width file, which has no headings. {_DOWNLOAD}"))
        return None
    split = _splitter(max(",;\t|", key=header[1].count))
    return _split_rows(header, lines, split)


def _split_rows(
    header: tuple[int, str], lines: Iterator[tuple[int, str]], split: Callable[[str], list[str]]
) -> Iterator[Row]:
    """Older files have short rows, but a short row that the file ends in was cut off."""
    headings = sum(map(bool, split(header[1].rstrip("\r\n"))))
    for number, line in chain([header], lines):
        if not line.strip():
            continue
        cells = split(line.rstrip("\r\n"))
        if len(cells) < headings and not line.endswith(("\r", "\n")) and any(cells[1:]):
            raise InputError(Fault("", f"The file ends in the middle of line {number:,}, so it was cut short."))
        yield number, cells


def sheet_rows(rows: list[Row]) -> Iterator[Row]:
    """A sheet's rows from the header on. A sheet does not keep the blank cells at a row's end."""
    start = next(index for index, (_, cells) in enumerate(rows) if is_header(cells))
    width = len(rows[start][1])
    return (
        (number, [unquoted(cell).strip() for cell in cells] + [""] * (width - len(cells)))
        for number, cells in rows[start:]
    )


def read_nbi(rows: Iterator[Row]) -> Iterator[tuple[int, NbiRow | InputError]]:
    """Each structure's line number, with its record or the reason that it cannot be read.

    A header that lacks a needed column raises `InputError`. Rows for the road under a bridge are passed over.
    """
    _, header = next(rows)
    names = [re.sub(r"[\s-]+", "_", cell.upper()) for cell in header]
    _check_header(names)
    while not names[-1]:
        names.pop()
    for line_number, cells in rows:
        if not any(cells) or cells == header:
            continue
        try:
            if row := _read_row(names, cells):
                yield line_number, row
        except InputError as error:
            yield line_number, error


def _splitter(separator: str) -> Callable[[str], list[str]]:
    """Some states leave quotes unescaped inside text, so only a quote before a separator ends a cell."""
    mark = re.escape(separator)
    cell = re.compile(rf""" *(?:"((?:[^"]|"")*)"|'(.*?)') *{mark}|([^{mark}]*){mark}""")

    def split(line: str) -> list[str]:
        found = cell.findall(line + separator)
        return [(unquoted(double.replace('""', '"')) or single or bare).strip() for double, single, bare in found]

    return split


def unquoted(cell: str) -> str:
    """A spreadsheet keeps the NBI's single quotes inside its own double ones."""
    return cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == "'" else cell


def _check_header(names: list[str]) -> None:
    wanted = [_NUMBER_COLUMN, _RECORD_TYPE_COLUMN, *_COLUMNS]
    if twice := [name for name in (*wanted, *_WHERE_PRESENT) if names.count(name) > 1]:
        raise InputError(Fault("", f"The header has the column {twice[0]} twice."))
    if missing := [name for name in wanted if name not in names]:
        # InfoBridge heads its columns by item: `8 - Structure Number`.
        by_item = {
            match[1].zfill(3) + match[2] for name in names if (match := re.match(r"([0-9]{1,3})([A-E]?)_", name))
        }
        missing = [name for name in missing if name.rpartition("_")[2] not in by_item]
        if not missing:
            raise InputError(
                Fault("", f"This is an InfoBridge export, whose units and words are not read. {_DOWNLOAD}")
            )
        spans = [name for name in missing if name.endswith(("_045", "_046", "_048", "_049"))]
        others = [name for name in missing if name not in spans]
        lacks = []
        if spans:
            lacks.append(f"the span columns {', '.join(spans)}")
        if others:
            lacks.append(", ".join(others))
        message = f"The file lacks {'; and also '.join(lacks)}. {_DOWNLOAD}"
        raise InputError(Fault("", message))


def _is_whole(row: dict[str, str]) -> bool:
    """Older files drop cells from a row's end. Letters in items 41 and 101 show that none was lost before."""
    letters = (row.get("OPEN_CLOSED_POSTED_041", ""), row.get("PARALLEL_STRUCTURE_101", ""))
    return row.keys() >= _COLUMNS.keys() and all(re.fullmatch("[A-Za-z]", letter) for letter in letters)


def _read_row(names: list[str], cells: list[str]) -> NbiRow | None:
    row = dict(zip(names, cells, strict=False))
    kind = row.get(_RECORD_TYPE_COLUMN, "")
    if re.fullmatch(r"2(\.0)?|[A-Za-z]", kind):
        return None
    if any(cells[len(names) :]) or (len(cells) < len(names) and not _is_whole(row)):
        fault = Fault("", f"The row has {len(cells)} cells, and the header {len(names)}.")
        raise UnreadableRowError(row.get(_NUMBER_COLUMN, ""), fault)
    if kind not in ("1", "1.0"):
        raise InputError(Fault(_RECORD_TYPE_COLUMN, f"Expected 1, 2 or a letter, not {kind[:20]!r}."))
    written = row[_NUMBER_COLUMN]
    if written.upper() in _BLANKS:
        raise InputError(Fault(_NUMBER_COLUMN, "The row has no structure number."))
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+|\d+[.,]0+", written, re.IGNORECASE):
        raise InputError(Fault(_NUMBER_COLUMN, f"A spreadsheet has turned the structure number into {written}."))
    number, items, faults = structure_number(written), {}, []
    for column, (field, read) in _READ.items():
        try:
            items[field] = read(row[column]) if row.get(column, "").upper() not in _BLANKS else None
        except ValueError as wanted:
            faults.append(Fault(column, f"Expected {wanted}, not {row[column][:20]!r}, for bridge {number}."))
    for column, (field, read) in _OPTIONAL.items():
        with suppress(ValueError):
            items[field] = read(row[column]) if row.get(column, "").upper() not in _BLANKS else None
    try:
        record = NbiRecord(**items)
    except InputError as error:
        faults += [Fault(_COLUMN_OF[fault.field], fault.message) for fault in error.faults]
    if faults:
        raise UnreadableRowError(number, *faults)
    return NbiRow(number, record, None if "TEMP_STRUCTURE_103" in row else _keeping_item_103)


def _keeping_item_103(record: NbiRecord, stored: NbiRecord) -> NbiRecord:
    """A blank there says that nothing is temporary. A file without the column says nothing."""
    return record if rebuilding(stored, record) else filled(record, stored, ["temporary"])
