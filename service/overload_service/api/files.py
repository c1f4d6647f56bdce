from collections.abc import AsyncIterator
from tempfile import TemporaryFile
from typing import IO, Annotated

from fastapi import Depends, Query, Request, Response
from starlette.concurrency import run_in_threadpool

from overload_engine import Truck
from overload_service.api.access import Engineer, TheOffice, closed_router
from overload_service.api.bodies import FILE_BODY, download, json_response, produces, read_body, too_large
from overload_service.api.problems import problems
from overload_service.files.bridge_template import template_rows, template_workbook
from overload_service.files.bridges import LARGEST_STREAMED_BYTES, START_BYTES, is_streamed, read_items
from overload_service.files.trucks import read_truck
from overload_service.imports import ImportSummary
from overload_service.inventory.importing import ImportOptions
from overload_service.inventory.stored import StoredBridge
from overload_service.overview import Overview, overview
from overload_service.permits.exports import csv_text
from overload_service.scratch import temporary_folder

router = closed_router("Files")

LARGEST_UPLOAD_BYTES, LARGEST_TRUCK_BYTES = 100_000_000, 1_000_000
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


async def _upload(request: Request, _caller: Engineer) -> AsyncIterator[IO[bytes]]:
    """Kept in a temporary file. Only an inventory that is read a bridge at a time may pass the usual limit."""
    announced, received, start = int(request.headers.get("content-length", 0)), 0, b""
    most = LARGEST_UPLOAD_BYTES
    with TemporaryFile(dir=temporary_folder()) as file:
        async for chunk in request.stream():
            received += len(chunk)
            if len(start) < START_BYTES:
                start = (start + chunk)[:START_BYTES]
                if len(start) == START_BYTES and is_streamed(start):
                    most = LARGEST_STREAMED_BYTES
            if len(start) == START_BYTES and max(announced, received) > most:
                raise too_large(most)
            await run_in_threadpool(file.write, chunk)
        file.seek(0)
        yield file


async def _truck_file(request: Request) -> bytes:
    return await read_body(request, LARGEST_TRUCK_BYTES)


@router.post("/imports", response_model=ImportSummary, responses=problems(413), openapi_extra=FILE_BODY)
def import_file(
    content: Annotated[IO[bytes], Depends(_upload)],
    office: TheOffice,
    caller: Engineer,
    dry_run: Annotated[
        bool, Query(description="Say what would change and what is refused, and store nothing.")
    ] = False,
    partial: Annotated[bool, Query(description="Store the good bridges even if others are refused.")] = False,
    allow_older: Annotated[
        bool, Query(description="Accept an NBI file that is older than the stored records.")
    ] = False,
    name_field: Annotated[
        str | None, Query(max_length=80, description="Of a road file: the field of its names.")
    ] = None,
    replace_roads: Annotated[bool, Query(description="Drop the stored highway lines that the file lacks.")] = False,
) -> Response:
    """The body is the file itself: bridge JSON, CSV or xlsx, an SNBI or NBI file, roads as GeoJSON, or a zip of any of
    these or of a shapefile. Needs the engineer role."""
    options = ImportOptions(partial=partial, allow_older=allow_older, dry_run=dry_run, replace_roads=replace_roads)
    summary = office.import_items(list(read_items("upload", content, name_field)), caller.name, options)
    if not summary.stored and not dry_run:
        raise summary.as_error()
    return json_response(summary)


@router.get("/imports/template.csv", response_class=Response, responses=produces("text/csv"))
def get_csv_template() -> Response:
    return Response(csv_text(template_rows()), headers=download("bridges.csv"), media_type="text/csv")


@router.get("/imports/template.xlsx", response_class=Response, responses=produces(_XLSX))
def get_xlsx_template() -> Response:
    return Response(template_workbook(), headers=download("bridges.xlsx"), media_type=_XLSX)


@router.get("/inventory", response_model=list[StoredBridge])
def export_inventory(office: TheOffice) -> Response:
    """Every bridge at its current revision, as a file that an import takes back whole."""
    return Response(office.export(), headers=download("inventory.json"), media_type="application/json")


@router.get("/overview", response_model=Overview)
def get_overview(office: TheOffice) -> Response:
    """How many bridges can be rated, the highways in doubt, and the top of the work list. It can take some seconds."""
    return json_response(overview(office))


@router.post("/trucks", response_model=Truck, responses=problems(413), openapi_extra=FILE_BODY)
def read_truck_file(content: Annotated[bytes, Depends(_truck_file)]) -> Response:
    """Turns JSON, CSV, xlsx or the table copied out of SDAPS into a `vehicle`. Nothing is stored."""
    return json_response(read_truck(content))
