"""What an import prints, and the overview of what came in."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from overload_service.cli.output import err, print_bottleneck, say
from overload_service.imports import ImportSummary
from overload_service.overview import Overview
from overload_service.roads.reports import HighwayReport, RoadReport


def print_import(summary: ImportSummary, dry_run: bool) -> None:
    for (file, reason), alike in groupby(summary.refused, key=lambda refusal: (refusal.file, refusal.reason)):
        first, *others = (refusal.place for refusal in alike)
        place = f", {first}" if first else ""
        if others:
            place += f" and {len(others):,} more"
        say(f"Refused {file}{place}: {reason}", err)
    counts = f"{summary.added:,} added, {summary.changed:,} changed, {summary.unchanged:,} unchanged"
    if dry_run:
        for number, fields in summary.changes.items():
            say(f"Bridge {number}: {', '.join(fields)}")
        say("Dry run: nothing was stored. It would be:")
    elif not summary.stored:
        say(f"Nothing was stored: {len(summary.refused):,} refused.")
        if summary.added or summary.changed:
            say(f"Mend the cause, or use --partial to store the rest ({counts}).")
        return
    say(f"{counts}, {len(summary.refused):,} refused.")
    for file in dict.fromkeys(refusal.file for refusal in summary.refused if not refusal.place):
        say(f"No bridge is taken from {file}, not even from the rows that could be read.")
    for number, warnings in summary.warnings.items():
        say(f"Bridge {number}: {' '.join(warnings)}")
    for number, cause in summary.newly_stale.items():
        say(f"Bridge {number} now fails for review: {cause}.")
    for number, cause in summary.approvals_lapsed.items():
        say(f"The standing approvals of bridge {number} lapse: {cause}.")
    if summary.permits_worsened:
        say(f"{len(summary.permits_worsened):,} open permits got worse, and are in the review queue.")
    if summary.not_in_nbi_file:
        say(f"{summary.not_in_nbi_file:,} bridges from an earlier NBI file are not in this one; they are kept.")
    if summary.highways:
        _print_highways(summary.highways)
    if summary.roads:
        _print_roads(summary.roads)


def print_overview(overview: Overview) -> None:
    if not overview.bridges:
        say("There are no bridges yet. Load your state's with: overload import FILE")
        return
    say(" in ".join([f"{overview.bridges:,} bridges", *overview.states]) + f", under policy {overview.policy.name}.")
    if overview.policy.warning:
        say(f"Warning: {overview.policy.warning}")
    bases = overview.by_basis
    say(
        f"{overview.can_be_rated:,} can be rated: {bases.model:,} from a model, {bases.known_ratings:,} from known "
        f"ratings and {bases.inventory:,} by an estimate from the inventory."
    )
    if overview.rated_but_in_doubt:
        say(f"{overview.rated_but_in_doubt:,} of them go to an engineer however well they rate.")
    if overview.not_rated:
        say("Not rated:")
    for group in overview.not_rated:
        say(f"{group.bridges:>8,}  {group.meaning}")
    _listed("Highways whose markers alone do not name one stretch", overview.highways.in_doubt)
    if not overview.has_roads:
        say("There is no road file, so no route can be found, and a bridge on a shared stretch may be missed.")
    if overview.work_list:
        say("The top of the work list:")
    for bottleneck in overview.work_list:
        print_bottleneck(bottleneck)


def _print_highways(report: HighwayReport) -> None:
    _listed("Spellings merged", (f"{name} ({', '.join(spellings)})" for name, spellings in report.merged.items()))
    _each("Highway {} needs a county, a section or a path, because {}.", report.in_doubt)
    _each("Bridge {} has no one place on a highway. {}", report.not_placed)


def _print_roads(report: RoadReport) -> None:
    miles = f"{report.miles:,.0f} miles of which {report.shared_miles:,.0f} are shared"
    version = f", version {report.version}" if report.version else ""
    others = f"{report.places:,} places, {report.counties:,} counties"
    say(f"Roads{version}: {report.highways:,} highways, {miles}, {others}.")
    for note in report.notes:
        say(note)
    _each("Highway {} has a gap. {}", report.gaps)
    _each("Bridge {} is far from its line. {}", report.far_bridges)
    _listed("Highways with no line", report.without_a_line)
    _listed("Lines with no bridge data, over which no route is found", report.without_bridges)


def _listed(heading: str, names: Iterable[str]) -> None:
    if text := ", ".join(names):
        say(f"{heading}: {text}.")


def _each(sentence: str, causes: Mapping[str, str]) -> None:
    for name, cause in causes.items():
        say(sentence.format(name, cause))
