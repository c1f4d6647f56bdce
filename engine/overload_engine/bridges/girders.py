"""A member that is given by its sections: its own weight, its stiffness and its cross-section."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from overload_engine.bridges.checks import DeadLoad, Substance
from overload_engine.distribution.cross_section import CONCRETE_DECKS, CrossSection
from overload_engine.distribution.standard import Floor
from overload_engine.influence.beam import Beam, StiffnessRange
from overload_engine.sections.concrete import ConcreteSection
from overload_engine.sections.shapes import AnySection
from overload_engine.sections.strengths import Era
from overload_engine.sections.terms import GirderSection, Properties
from overload_engine.values import Fault, Value

_MEETS_WITHIN_FT = 0.01
_SIDE_BY_SIDE = 0.9  # of the spacing, which allows for joints
_CONCRETE_FLOORS = (*CONCRETE_DECKS, Floor.CONCRETE_ON_TIMBER, Floor.CONCRETE_BOX, Floor.JACK_ARCH)


@dataclass(frozen=True, kw_only=True)
class SectionRange(Value):
    """One section, over a stretch of a member."""

    from_ft: float = 0.0
    """From the member's start."""
    to_ft: float | None = None
    """The member's end if left out."""
    section: AnySection


def range_faults(ranges: Sequence[SectionRange], length_ft: float) -> Iterator[Fault]:
    """Every foot has exactly one section, in order."""
    reached_ft = 0.0
    for index, each in enumerate(ranges):
        end_ft = length_ft if each.to_ft is None else each.to_ft
        if not abs(each.from_ft - reached_ft) <= _MEETS_WITHIN_FT:
            yield Fault(
                f"sections.{index}.from_ft", f"The range must start where the last one ends, at {reached_ft:g} ft."
            )
        elif not each.from_ft + 2 * _MEETS_WITHIN_FT < end_ft <= length_ft + _MEETS_WITHIN_FT:
            yield Fault(f"sections.{index}.to_ft", f"The range must run forward, and end by {length_ft:g} ft.")
        reached_ft = end_ft
    if reached_ft < length_ft - _MEETS_WITHIN_FT:
        yield Fault("sections", f"There is no section from {reached_ft:g} to {length_ft:g} ft.")


@dataclass(frozen=True)
class Piece:
    from_ft: float
    to_ft: float
    section: GirderSection
    """With every strength."""

    @cached_property
    def properties(self) -> Properties:
        return self.section.properties()


class Girder:
    """For ranges that have no `range_faults`."""

    def __init__(self, ranges: Sequence[SectionRange], beam: Beam, era: Era | None) -> None:
        self._beam = beam
        completed = [each.section.with_defaults(era) for each in ranges]
        starts = [0.0, *(self._snapped(each.from_ft) for each in ranges[1:]), beam.supports_ft[-1]]
        self.pieces = [Piece(*ends, section) for ends, (section, _) in zip(pairwise(starts), completed, strict=True)]
        self.defaults = tuple(dict.fromkeys(note for _, notes in completed for note in notes))
        """A sentence on each strength that was taken from the year."""

    def _snapped(self, distance_ft: float) -> float:
        return next(
            (each for each in self._beam.supports_ft if abs(each - distance_ft) <= _MEETS_WITHIN_FT), distance_ft
        )

    @cached_property
    def is_staged(self) -> bool:
        """Whether a load that came before the deck is carried by another section than one that came after."""
        return any(piece.properties.deck_in and not piece.properties.is_deck_included for piece in self.pieces)

    def beam(self, after_deck: bool) -> Beam:
        """Stiffness that an engineer gave comes first."""
        if self._beam.stiffness or not self._beam.continuous_piers:
            return self._beam
        stiffnesses = [
            piece.properties.stiffness_after_deck if after_deck else piece.properties.stiffness_before_deck
            for piece in self.pieces
        ]
        steps = (
            StiffnessRange(piece.from_ft, piece.to_ft, round(stiffness / stiffnesses[0], 6))
            for piece, stiffness in zip(self.pieces, stiffnesses, strict=True)
        )
        return replace(self._beam, stiffness=tuple(step for step in steps if step.relative != 1))

    def completed(self, across: CrossSection) -> CrossSection:
        """With what the sections say of the deck. The stiffest gives Kg, which gives the greatest share."""
        decks = [piece.properties.deck_in for piece in self.pieces if piece.properties.deck_in]
        stiffnesses = [piece.properties.kg_in4 for piece in self.pieces if piece.properties.kg_in4]
        return replace(
            across,
            deck_thickness_in=across.deck_thickness_in or min((thickness for _, thickness in decks), default=None),
            kg_in4=max(across.kg_in4 or 0, round(max(stiffnesses, default=0))) or None,
        )

    def own_weight(self, across: CrossSection | None, on_simple_spans: bool) -> Iterator[DeadLoad]:
        """Of the girder, and of the concrete deck that it carries."""
        for piece in self.pieces:
            own = piece.properties
            over = DeadLoad(
                klf=1, from_ft=piece.from_ft, to_ft=piece.to_ft, on_simple_spans=on_simple_spans, after_deck=False
            )
            if own.steel_klf:
                yield replace(over, name="Steel", klf=round(own.steel_klf, 6))
            for name, area_sqft, substance in (
                ("Timber", own.timber_sqft, Substance.TIMBER),
                ("Haunch" if own.steel_klf else "Concrete", own.concrete_sqft, Substance.CONCRETE),
                ("Deck", self._deck_sqft(piece, across), Substance.CONCRETE),
            ):
                if area_sqft >= 0.001:
                    yield replace(over, name=name, klf=None, area_sqft=round(area_sqft, 6), substance=substance)

    def has_a_deck(self, piece: Piece, across: CrossSection | None) -> bool:
        """Whether `own_weight` has one there."""
        return _flange_is_the_deck(piece, across) or self._deck_sqft(piece, across) > 0

    def _deck_sqft(self, piece: Piece, across: CrossSection | None) -> float:
        """A girder carries all the deck up to halfway to the next, even where less of it acts with the girder."""
        own = piece.properties
        acting_in, acting_thickness_in = own.deck_in or (0, 0)
        width_in = max(acting_in, tributary_width_in(across)) if across else acting_in
        stated_in = (across.deck_thickness_in or 0) if across and across.floor in _CONCRETE_FLOORS else 0
        if own.deck_in is None:  # the deck of the other ranges runs on over this one
            elsewhere = (each.properties.deck_in[1] for each in self.pieces if each.properties.deck_in)
            return width_in * (stated_in or max(elsewhere, default=0)) / 144
        if _has_no_deck_of_its_own(piece) and (stated_in or not _flange_is_the_deck(piece, across)):
            return width_in * stated_in / 144
        already_in2 = acting_in * acting_thickness_in if own.is_deck_included else 0
        return (width_in * max(acting_thickness_in, stated_in) - already_in2) / 144


def tributary_width_in(across: CrossSection) -> float:
    if across.exterior or across.girders == 2:
        return 12 * (across.spacing_ft / 2 + max(across.least_overhang_ft, 0))
    return 12 * across.spacing_ft


def _has_no_deck_of_its_own(piece: Piece) -> bool:
    """A precast girder alone. Any deck that the cross-section states lies on top of it."""
    section = piece.section
    return isinstance(section, ConcreteSection) and section.girder is not None and not section.has_composite_deck


def _flange_is_the_deck(piece: Piece, across: CrossSection | None) -> bool:
    """As in a tee, or in precast girders that stand side by side."""
    if not _has_no_deck_of_its_own(piece):
        return piece.properties.is_deck_included
    assert isinstance(piece.section, ConcreteSection)
    return across is None or piece.section.width_in >= _SIDE_BY_SIDE * min(
        tributary_width_in(across), 12 * across.spacing_ft
    )
