from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO, Annotated

import typer
from rich.progress import Progress

from overload_service.cli.downloading import downloaded, is_an_address, without_secrets
from overload_service.cli.import_output import print_import, print_overview
from overload_service.cli.options import AsJson, opened_office
from overload_service.cli.output import err, plain_errors, say
from overload_service.documents import dump
from overload_service.files.bridge_template import template_rows, template_workbook
from overload_service.files.bridges import read_items
from overload_service.inventory.importing import ImportOptions
from overload_service.inventory.items import Item
from overload_service.keys import COMMAND_LINE
from overload_service.office import Office
from overload_service.overview import overview
from overload_service.permits.borrowed_rules import policy_warning, stored_state
from overload_service.permits.exports import csv_text
from overload_service.reviews.in_force import default_in_force
from overload_service.roads.layers import RoadFile
from overload_service.settings import read_settings


def import_files(
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="FILE...",
            help="Bridge JSON, CSV or xlsx; SNBI or NBI files; roads; zips of these. Each may be an http(s) address.",
        ),
    ],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would change, and store nothing.")] = False,
    partial: Annotated[
        bool, typer.Option("--partial", help="Store the good bridges even if others are refused.")
    ] = False,
    allow_older: Annotated[
        bool, typer.Option("--allow-older", help="Accept an NBI file that is older than the stored records.")
    ] = False,
    name_field: Annotated[str | None, typer.Option(help="Of a road file: the field that holds its names.")] = None,
    replace_roads: Annotated[
        bool, typer.Option("--replace-roads", help="Drop the stored highway lines that the files lack.")
    ] = False,
) -> None:
    """Add or update bridges and roads. If any is refused, nothing is stored and the status is 1."""
    options = ImportOptions(partial=partial, allow_older=allow_older, dry_run=dry_run, replace_roads=replace_roads)
    with plain_errors():
        settings = read_settings()
        items = [item for source in files for item in _read(source, name_field)]
        with Office(settings, only_reads=dry_run) as office, _progress() as progress:
            summary = office.import_items(
                items, COMMAND_LINE.name, options, lambda bridges: progress.track(bridges, description="Storing")
            )
            with office.database.reading() as connection:
                warning = policy_warning(default_in_force(connection, office.policies), stored_state(connection))
    print_import(summary, dry_run)
    if summary.stored and summary.added and summary.highways:
        if warning:
            say(f"Warning: {warning} To start one: overload policy new --help")
        say("To see how many bridges can be rated, and where to start: overload overview")
    raise typer.Exit(1 if summary.refused else 0)


def _read(source: str, name_field: str | None) -> list[Item | RoadFile]:
    name = without_secrets(source) if is_an_address(source) else source
    with _opened(source) as file, _progress() as progress:
        content = file if file.seekable() else file.read()
        return list(progress.track(read_items(name, content, name_field), description="Reading"))


def _opened(source: str) -> AbstractContextManager[IO[bytes]]:
    return downloaded(source) if is_an_address(source) else Path(source).open("rb")


def _progress() -> Progress:
    return Progress(console=err, transient=True, disable=not err.is_terminal)


def show_overview(as_json: AsJson = False) -> None:
    """How many bridges can be rated, which highways are in doubt, and the top of the work list."""
    with opened_office(only_reads=True) as office, err.status("Rating every bridge"):
        inventory = overview(office)
    if as_json:
        typer.echo(dump(inventory))
    else:
        print_overview(inventory)


def export(
    file: Annotated[Path, typer.Argument(help="A JSON file, which `overload import` takes back whole.")],
) -> None:
    """Write out every bridge at its current revision."""
    with opened_office(only_reads=True) as office:
        file.write_text(office.export(), "utf-8", newline="")


def template(file: Annotated[Path, typer.Argument(help="A new .csv or .xlsx file.")]) -> None:
    """Write a table of bridges to fill in."""
    with plain_errors():
        content = template_workbook() if file.suffix.lower() == ".xlsx" else csv_text(template_rows()).encode()
        with file.open("xb") as new:
            new.write(content)
