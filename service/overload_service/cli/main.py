"""The commands, and nothing of what they do."""

from typing import Annotated

import typer

from overload_engine import __version__
from overload_service.cli import (
    checking,
    importing,
    keys,
    policies,
    rating,
    reviewing,
    routes,
    screening,
    serving,
    settling,
)
from overload_service.cli.streams import PreparedCommands

app = typer.Typer(cls=PreparedCommands, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command("serve")(serving.serve)
app.command("import")(importing.import_files)
app.command("overview")(importing.show_overview)
app.command("export")(importing.export)
app.command("template")(importing.template)
app.command("check")(checking.check)
app.command("replay")(checking.replay)
app.command("screen")(screening.screen)
app.command("route")(routes.route)
app.command("legal")(screening.legal)
app.command("rate")(rating.rate)
app.command("restrict")(reviewing.restrict)
app.command("confirm")(settling.confirm)
app.command("settle")(settling.settle)
app.command("work-list")(settling.work_list)
app.command("recheck")(reviewing.recheck)
app.command("log")(reviewing.log)
app.add_typer(reviewing.app, name="review")
app.add_typer(settling.approvals_app, name="approvals")
app.add_typer(policies.app, name="policy")
app.add_typer(keys.app, name="keys")


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(__version__)
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Screen overweight trucks over bridges.

    The database is OVERLOAD_DATABASE_URL, or overload.db in the current folder.
    """
