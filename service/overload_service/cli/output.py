"""What the commands print. Stored text goes through `Text`, so that it is never read as markup."""

from collections.abc import Iterator
from contextlib import contextmanager

import typer
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from overload_engine import Advice, GageAnalysis, InputError, LoadRating, Verdict
from overload_service import clock
from overload_service.errors import ServiceError
from overload_service.permits.requests import Screening
from overload_service.reviews.logbook import LogPage
from overload_service.reviews.review import Review, ReviewedBridge
from overload_service.reviews.work_list import ORDINARY_TRUCKS, Bottleneck

out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)

_STYLES = {Verdict.PASS: "bold green", Verdict.RESTRICT: "bold yellow", Verdict.FAIL: "bold red"}


def say(text: str, console: Console = out) -> None:
    """A line that is not wrapped, and whose control characters cannot reach the terminal."""
    console.print("".join(letter if letter.isprintable() else "?" for letter in text), soft_wrap=True)


@contextmanager
def plain_errors() -> Iterator[None]:
    """Ends the command with status 1 and a message, in place of a traceback."""
    try:
        yield
    except InputError as error:
        for fault in error.faults:
            say(f"Error: {fault}", err)
        raise typer.Exit(1) from None
    except ServiceError as error:
        say(f"Error: {error}", err)
        raise typer.Exit(1) from None
    except OSError as error:
        if error.filename is None:
            raise
        say(f"Error: {error.filename}: {error.strerror}.", err)
        raise typer.Exit(1) from None


def print_screening(screening: Screening) -> None:
    truck = screening.vehicle
    summary = f"  {truck.gross_weight_lb:,.0f} lb on {len(truck.axle_weights_lb)} axles, {screening.permit_type}"
    out.print(Text.assemble(_verdict(screening.verdict), summary, f", policy {screening.policy}"))
    if truck.analysis_weights_lb != truck.axle_weights_lb:
        weights = " ".join(f"{weight:,.0f}" for weight in truck.analysis_weights_lb)
        say(f"Analysed for width{' as two trucks' if truck.two_truck else ''} at {weights} lb")
    table = _table("Bridge", "At", "Verdict", "Basis", "RF", "Tons", "What to do")
    shown = [bridge for bridge in screening.bridges if screening.avoid is None or bridge.verdict is not Verdict.PASS]
    for bridge in shown:
        table.add_row(
            Text(bridge.id),
            Text(f"{bridge.highway or ''} {'' if bridge.mrm is None else f'{bridge.mrm:.2f}'}"),
            _verdict(bridge.verdict),
            bridge.basis,
            "-" if bridge.rating_factor is None else f"{bridge.rating_factor:.3f}",
            "-" if bridge.safe_load_tons is None else f"{bridge.safe_load_tons:.1f}",
            Text(" ".join((bridge.message, *bridge.warnings))),
        )
    out.print(table)
    too_low = [each for each in screening.overhead if each.verdict is not Verdict.PASS]
    for each in too_low:
        say(" ".join((f"Overhead: {each.id}, {each.name}.", each.message, *each.warnings)))
    if others := len(screening.overhead) - len(too_low):
        noun = "structure" if others == 1 else "structures"
        say(f"The route passes under {others:,} {'other ' if too_low else ''}{noun}.")
    if screening.avoid is not None:
        say(f"{len(screening.bridges) - len(shown):,} more bridges pass. {len(screening.avoid):,} must be avoided.")
    for warning in screening.warnings:
        say(f"Warning: {warning}")
    say(
        f"Screening {screening.id} awaits an engineer's review." if screening.in_review else f"Screening {screening.id}"
    )


def print_advice(advice: Advice) -> None:
    out.print(Text.assemble(_verdict(advice.verdict), " as it is"))
    for label, allowed in (("Passes", advice.to_pass), ("Crosses under restriction", advice.under_restriction)):
        weights = allowed and " ".join(f"{weight:,.0f}" for weight in allowed.axle_weights_lb)
        say(f"{label} at {allowed.gross_weight_lb:,.0f} lb: {weights}" if allowed else f"{label} at no weight.")
    for bridge in advice.bridges:
        axles = ", ".join(f"{each.axle} ({each.share:.0%})" for each in bridge.axles)
        loaded_by = f" Loaded by axles {axles}." if axles else ""
        say(f"Bridge {bridge.id}: {bridge.message}{loaded_by}")


def print_review(review: Review) -> None:
    say(f"{review.outcome.upper()}  screening {review.screening_id}, version {review.version}")
    if review.replaced_by:
        say(f"It was replaced by screening {review.replaced_by}.")
    if review.refusal:
        say(f"It is refused whatever is decided. {review.refusal}")
    table = _table("Bridge", "Computed", "Now", "Decision")
    for bridge in review.bridges:
        text = " ".join((_decision(bridge), *(f"[{restriction}]" for restriction in bridge.restrictions)))
        table.add_row(Text(bridge.id), f"{bridge.computed} ({bridge.reason})", _verdict(bridge.verdict), Text(text))
    out.print(table)


def _decision(bridge: ReviewedBridge) -> str:
    made = bridge.decision
    if made is None:
        if bridge.needs_decision and bridge.gage_offered:
            return "awaited; try `overload review gage`"
        return "awaited" if bridge.needs_decision else ""
    decision = f"{made.action} by {made.by}: {made.reason}"
    if made.note or made.standing:
        note = made.note or f"It stands as approval {made.approval_id}."
        return f"{decision.removesuffix('.')}. {note}"
    return decision


def print_gage(found: GageAnalysis) -> None:
    out.print(Text.assemble(_verdict(found.verdict), f"  {found.message}"))
    for each in found.ratings:
        beside = each.across and each.across.adjacent_vehicle
        how = f"beside {beside}" if beside else "in traffic" if each.placement.adjacent else "alone"
        where = (
            f", girder {each.across.girder}, {each.across.offset_ft:+.1f} ft from the centerline" if each.across else ""
        )
        say(f"{each.rating_factor:.3f} {how}, {each.placement.impact}: {each.controlling.member}{where}")
    for warning in found.warnings:
        say(f"Warning: {warning}")


def print_rating(rating: LoadRating) -> None:
    say(f"Bridge {rating.id}, {rating.status}. {rating.name}".rstrip())
    table = _table("Vehicle", "RF", "Tons", "Impact", "DF", "Controlled by")
    for row in rating.rows:
        check = row.controlling
        figures = [
            (row.rating_factor, 3),
            (row.tons, 1),
            (check and check.impact, 3),
            (check and check.distribution_factor, 3),
        ]
        cells = ["-" if figure is None else f"{figure:.{decimals}f}" for figure, decimals in figures]
        table.add_row(
            Text(row.name),
            *cells,
            Text(f"{check.member}, {check.effect.replace('_', ' ')}" if check else row.note or ""),
        )
    if not rating.rows:
        say(" ".join(rating.warnings[:-1] or rating.warnings))
        return
    out.print(table)
    if rating.closed:
        say("It must be closed.")
    elif rating.required:
        say(
            "Post at: " + ", ".join(f"{each.label} {each.tons} tons" for each in rating.limits if each.tons is not None)
        )
    else:
        say(
            "Legal trucks need no posting."
            if rating.required is False
            else "No legal truck that was rated needs a posting."
        )
    if sign := rating.emergency:
        say(
            f"Emergency vehicles, in tons: single axle {sign.single_axle_tons}, tandem {sign.tandem_tons}, "
            f"gross {sign.gross_tons}"
        )
    if rating.overload_class and rating.overload_class.name:
        say(f"Overload class {rating.overload_class.name}")
    if rating.disagreement:
        say(f"This disagrees with its record: {rating.disagreement}.")
    for warning in rating.warnings:
        say(f"Warning: {warning}")


def print_bottleneck(bridge: Bottleneck) -> None:
    marker = "" if bridge.mrm is None else f" {bridge.mrm:.2f}"
    say(f"{bridge.id}  {bridge.highway or ''}{marker}  {bridge.name}")
    stopped = f"{bridge.ordinary_trucks_stopped} of {len(ORDINARY_TRUCKS)} made-up ordinary trucks"
    say(f"    Permits held up: {bridge.held_up:,}. It stops {stopped} ({bridge.reason}).")
    for remedy in bridge.remedies:
        say(f"    {remedy.text}")


def print_log(page: LogPage) -> None:
    for entry in page.items:
        when = f"{clock.local(entry.created_at):%Y-%m-%d %H:%M}"
        say(f"{entry.id}  {when}  {entry.verdict:8} {entry.outcome or '-':10} {entry.reference or ''}".rstrip())
        if entry.refusal:
            say(f"    Refused anyway. {entry.refusal}")
    say(f"{len(page.items):,} of {page.total:,} screenings.")


def _table(*headings: str) -> Table:
    """Only the last column wraps."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, padding=(0, 1, 0, 0))
    for heading in headings:
        table.add_column(heading, no_wrap=heading != headings[-1], overflow="fold")
    return table


def _verdict(verdict: Verdict) -> Text:
    return Text(verdict.upper(), _STYLES[verdict])
