"""Fills in what the plans do not say of a concrete section."""

from dataclasses import replace
from typing import TypeVar

from overload_engine.sections.concrete.description import ConcreteDescription
from overload_engine.sections.concrete.reinforcement import BarSurface, ReinforcingBar
from overload_engine.sections.strengths import Era

Described = TypeVar("Described", bound=ConcreteDescription)


def bar_surface(year_built: int) -> BarSurface:
    """The worst bond that is likely. These dates are a cautious choice, not a published table."""
    if year_built < 1950:
        return BarSurface.EARLY
    return BarSurface.DEFORMED if year_built < 1970 else BarSurface.EPOXY_COATED


def fill(section: Described, era: Era | None) -> tuple[Described, tuple[str, ...]]:
    """The section with what was left out, and a sentence on each."""
    if section.fc_ksi is None and section.girder is not None and not section.has_composite_deck:
        section = replace(section, fc_ksi=section.girder.fc_ksi)
    if era is None:
        return section, ()

    notes = []
    fc_ksi, fy_ksi, surface = era.concrete_ksi, era.bars_ksi, bar_surface(era.year)
    if section.fc_ksi is None:
        section = replace(section, fc_ksi=fc_ksi)
        notes.append(era.note("The concrete's strength", fc_ksi))
    if any(bar.fy_ksi is None for bar in section.bars):
        section = replace(section, bars=tuple(replace(bar, fy_ksi=bar.fy_ksi or fy_ksi) for bar in section.bars))
        notes.append(era.note("The bars' yield strength", fy_ksi))
    if section.stirrups is not None and section.stirrups.fy_ksi is None:
        section = replace(section, stirrups=replace(section.stirrups, fy_ksi=fy_ksi))
        notes.append(era.note("The stirrups' yield strength", fy_ksi))
    if any(map(_needs_a_surface, section.bars)):
        bars = tuple(replace(bar, surface=surface) if _needs_a_surface(bar) else bar for bar in section.bars)
        section = replace(section, bars=bars)
        kind = surface.replace("_", "-")
        notes.append(f"Bars that are cut off are developed as {kind} bars, the worst bond likely in {era.year}.")
    return section, tuple(notes)


def _needs_a_surface(bar: ReinforcingBar) -> bool:
    return bar.is_cut_off and bar.surface is None and bar.development_length_in is None
