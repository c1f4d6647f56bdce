"""The engineer's commands that settle a bridge for more than one permit."""

from typing import Annotated

import typer

from overload_engine import Fact, Fault, InputError
from overload_service.cli.options import AsJson, opened_office
from overload_service.cli.output import print_bottleneck, say
from overload_service.documents import dump
from overload_service.inventory import store
from overload_service.inventory.findings import FindingInput
from overload_service.inventory.stored import BridgeView, read_entry
from overload_service.keys import COMMAND_LINE

approvals_app = typer.Typer(no_args_is_help=True, help="The approvals that stand for later trucks.")


@approvals_app.command("list")
def list_approvals(bridge: str, as_json: AsJson = False) -> None:
    """Those in force on a bridge."""
    with opened_office(only_reads=True) as office:
        in_force = office.approvals(bridge)
    if as_json:
        typer.echo(dump(in_force))
        return
    for each in in_force.approvals:
        truck = f"{each.vehicle.gross_weight_lb:,.0f} lb on {len(each.vehicle.axle_weights_lb)} axles"
        terms = ", ".join([each.permit_type, *each.restrictions])
        say(f"{each.id}  {truck} at {each.rating_factor:g} ({terms}), by {each.by}, until {each.expires_on}")
    say(f"{len(in_force.approvals)} in force.")


@approvals_app.command()
def withdraw(bridge: str, approval: str) -> None:
    """Withdraw one. The permits that rest on it are re-checked."""
    with opened_office() as office:
        office.withdraw_approval(bridge, approval, COMMAND_LINE.name)
    say(f"Approval {approval} is withdrawn.")


def settle(
    bridge: str,
    fact: Fact,
    reason: Annotated[str, typer.Option(help="How you know.")] = "",
    span_ft: Annotated[list[float] | None, typer.Option(help="For real_spans. Repeat it, in order.")] = None,
    hinge_ft: Annotated[list[float] | None, typer.Option(help="With them, from the first span's start.")] = None,
    withdraw: Annotated[bool, typer.Option("--withdraw", help="Remove the finding.")] = False,
) -> None:
    """Record a fact about a bridge that the NBI cannot show."""
    with opened_office() as office:
        if withdraw:
            stored = office.withdraw_finding(bridge, fact, COMMAND_LINE.name)
        else:
            finding = FindingInput(
                fact=fact, reason=reason, spans_ft=tuple(span_ft or ()), hinges_ft=tuple(hinge_ft or ())
            )
            stored = office.record_finding(bridge, finding, COMMAND_LINE.name)
    say(f"Findings on bridge {stored.id}: {', '.join(each.fact for each in stored.findings) or 'none'}.")


def work_list(limit: Annotated[int, typer.Option(min=1)] = 25, as_json: AsJson = False) -> None:
    """The bridges that hold up most permits, and what would settle each."""
    with opened_office(only_reads=True) as office:
        listed = office.work_list(limit)
    if as_json:
        typer.echo(dump(listed))
        return
    for bottleneck in listed.bridges:
        print_bottleneck(bottleneck)
    say(f"{len(listed.bridges)} bridges.")


def confirm(bridge: str) -> None:
    """Confirm a bridge's model against its NBI record as that now is."""
    with opened_office() as office:
        with office.database.reading() as connection:
            view = BridgeView.of(store.load(connection, bridge), office.policies.named().policy)
        if not (view.has_model or view.culvert or view.stale_model):
            raise InputError(Fault("", f"Bridge {view.id} has no model to confirm."))
        office.put_bridge(read_entry({"revision": view.revision, "confirm_model": True}, bridge), COMMAND_LINE.name)
    say(f"The model of bridge {view.id} is confirmed.")
    if ratings := view.design_ratings:
        say(f"For {ratings.vehicle} it rates {ratings.model:.3f}, and the NBI {ratings.record:.3f}.")
    for doubt in view.doubts:
        say(f"It was in doubt: {doubt.cause}.")
