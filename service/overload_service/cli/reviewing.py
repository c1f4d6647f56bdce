"""The engineer's commands: the queue, decisions, restrictions and the log book."""

from typing import Annotated

import typer

from overload_engine import DatedRestriction, Restriction, RestrictionKind, Verdict
from overload_service.cli import output
from overload_service.cli.options import AsJson, Day, day_of, opened_office
from overload_service.documents import dump
from overload_service.keys import COMMAND_LINE
from overload_service.office import Office
from overload_service.permits.replay import gage_of
from overload_service.reviews import in_force
from overload_service.reviews.logbook import LogFilter, log_csv
from overload_service.reviews.review import Action, Decision, Decisions
from overload_service.settings import read_settings

app = typer.Typer(no_args_is_help=True, help="The screenings that need an engineer.")


@app.command()
def queue() -> None:
    """List them, oldest first."""
    with opened_office(only_reads=True) as office:
        office.rechecks.run_all()
        output.print_log(office.desk.queue(None, 1000))


@app.command()
def show(screening: str, as_json: AsJson = False) -> None:
    """Where a screening stands."""
    with opened_office(only_reads=True) as office:
        review = office.desk.review(screening)
    typer.echo(dump(review)) if as_json else output.print_review(review)


@app.command()
def gage(screening: str, bridge: str, as_json: AsJson = False) -> None:
    """A non-standard gage analysis of one bridge. The action accept_gage accepts it."""
    with opened_office(only_reads=True) as office, office.database.reading() as connection:
        found = gage_of(connection, office.screening(screening).read(), bridge)
    typer.echo(dump(found)) if as_json else output.print_gage(found)


@app.command()
def decide(
    screening: str,
    bridge: str,
    action: Action,
    version: Annotated[int, typer.Option(help="As `overload review show` gave it.")],
    reason: Annotated[str, typer.Option(help="Needed, except for accept_gage.")] = "",
    restriction: Annotated[list[Restriction] | None, typer.Option()] = None,
    single_lane: Annotated[bool, typer.Option("--single-lane", help="Grant the single-lane crossing.")] = False,
    standing: Annotated[bool, typer.Option("--standing", help="Let the approval stand for later trucks.")] = False,
    rating_factor: Annotated[float | None, typer.Option(help="What your own analysis gave.")] = None,
    expires_on: Day = None,
) -> None:
    """Decide one bridge."""
    with opened_office() as office:
        restrictions = tuple(restriction or ())
        decision = Decision(
            bridge=bridge,
            action=action,
            reason=reason,
            restrictions=restrictions,
            single_lane=single_lane,
            standing=standing,
            rating_factor=rating_factor,
            expires_on=day_of(expires_on),
        )
        output.print_review(office.desk.decide(screening, Decisions(version, (decision,)), COMMAND_LINE.name))


def recheck() -> None:
    """Put this command's policies and settings in force, as starting a server does, and re-check open permits."""
    with opened_office(only_reads=True) as office, office.database.reading() as connection:
        rules = in_force.recorded_rules(connection)
        in_force.check_default_is_not_forgotten(connection, office.policies, rules)
        in_force.check_settings_are_not_forgotten(office.policies, rules)
    with output.plain_errors(), Office(read_settings(), authoritative=True) as office:
        output.say(f"{office.rechecks.run_all():,} permits were re-checked.")


def log(
    from_date: Day = None,
    to_date: Day = None,
    reference: str | None = None,
    verdict: Verdict | None = None,
    bridge: str | None = None,
    limit: Annotated[int, typer.Option(min=1, help="For the table; CSV has every entry.")] = 30,
    as_csv: Annotated[bool, typer.Option("--csv")] = False,
) -> None:
    """Search the log book, newest first."""
    wanted = LogFilter(
        from_date=day_of(from_date), to_date=day_of(to_date), reference=reference, verdict=verdict, bridge=bridge
    )
    with opened_office(only_reads=True) as office:
        if as_csv:
            typer.echo("".join(log_csv(lambda cursor: office.desk.log(wanted, cursor, 1000, recheck=False))), nl=False)
            return
        output.print_log(office.desk.log(wanted, None, limit, recheck=False))


def restrict(
    bridge: str,
    kind: RestrictionKind,
    start_date: Day = None,
    end_date: Day = None,
    gross_weight_lb: float | None = None,
    width_ft: float | None = None,
    note: str = "",
    lift: Annotated[
        bool, typer.Option("--lift", help="Remove the restriction that was given in just this way.")
    ] = False,
) -> None:
    """Put a dated restriction on a bridge. Open permits are screened again."""
    with opened_office() as office:
        restriction = DatedRestriction(
            kind=kind,
            start_date=day_of(start_date),
            end_date=day_of(end_date),
            gross_weight_lb=gross_weight_lb,
            width_ft=width_ft,
            note=note,
        )
        stored = office.restrict(bridge, restriction, COMMAND_LINE.name, lift)
    output.say(f"Bridge {stored.id} has {len(stored.restrictions)} dated restriction(s).")
    for each in stored.restrictions:
        output.say(f"  {each.kind}{each.period} {each.note}".rstrip())
