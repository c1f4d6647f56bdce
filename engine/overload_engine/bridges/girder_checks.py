"""Turns a member's sections into checks, each with its capacity, its dead load and its workings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from overload_engine.bridges.checks import Check, DeadLoad, Effect
from overload_engine.bridges.girders import Girder, Piece
from overload_engine.influence.arrays import Floats
from overload_engine.influence.beam import Beam, Section
from overload_engine.influence.beam_lines import beam_lines
from overload_engine.methods import RatingMethod
from overload_engine.sections.concrete import ConcreteSection
from overload_engine.sections.steel import SteelSection
from overload_engine.sections.terms import GirderSection, Limit, Resistance, Situation, Step, Unknown

USUAL_WEIGHTS_PCF = {
    "concrete": 150, "plain_concrete": 145, "concrete_overlay": 150, "asphalt": 140, "timber": 50, "soil": 115,
}  # fmt: skip
"""For a model that is looked at with no policy. A rating takes the policy's."""
_FRACTIONS = sorted({*(tenth / 10 for tenth in range(11)), 0.35, 0.45, 0.55, 0.65})  # closer where moments peak
_MOST_SKEW_FOR_APPENDIX_A6_DEG = 20  # AASHTO LRFD 6.10.6.2.3
_LONGEST_UNBRACED_FT = 150
_AT_A_PIER = 0.05  # of the span


@dataclass(frozen=True, kw_only=True)
class SectionCheck(Check):
    """Its `dc` and `dw` have all of the member's dead loads in them."""

    workings: tuple[Step, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Gap:
    """A place at which a section gives no capacity."""

    piece: int
    effect: Effect
    at_ft: float
    cause: str


@dataclass
class Derived:
    checks: list[SectionCheck] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    unchecked: dict[str, None] = field(default_factory=dict)
    """Clauses, in order."""


@dataclass(frozen=True)
class _Spot:
    piece: int
    section: Section
    at_ft: float
    is_for_shear: bool


@dataclass(frozen=True)
class _DeadEffects:
    """Signed and unfactored, in kip-ft or kip."""

    before_deck: float
    after_deck: float
    wearing_surface: float


def klf_of(load: DeadLoad, weights_pcf: Mapping[str, float]) -> float:
    return load.klf or (load.area_sqft or 0) * weights_pcf[str(load.substance)] / 1000


def section_checks(
    girder: Girder,
    loads: Sequence[DeadLoad],
    weights_pcf: Mapping[str, float],
    method: RatingMethod,
    *,
    with_shear: bool,
    is_precast: bool,
    skew_deg: float,
) -> Derived:
    """A precast girder's strands end at every support, so sagging is not checked over its piers."""
    beam, derived = girder.beam(after_deck=True), Derived()
    spots = list(dict.fromkeys(_spots(beam, girder.pieces, with_shear, method)))
    moments, shears = (_dead_effects(girder, loads, weights_pcf, spots, shear) for shear in (False, True))
    beside_slender_piers = _spans_beside_slender_piers(beam, girder.pieces)
    for spot, moment, shear in zip(spots, moments, shears, strict=True):
        situation = _situation(beam, spot, moment, shear)
        section = girder.pieces[spot.piece].section.at(spot.at_ft)
        if isinstance(section, SteelSection):
            section = replace(
                section,
                allow_appendix_a6=section.allow_appendix_a6 and skew_deg <= _MOST_SKEW_FOR_APPENDIX_A6_DEG,
                are_piers_compact=section.are_piers_compact and spot.section.span not in beside_slender_piers,
            )
        for effect in _effects(beam, spot, situation, is_precast):
            braced, bracing = _as_braced(section, effect, spot.at_ft, girder.pieces)
            resistance: Resistance | Unknown = getattr(braced, effect)(method, situation)
            steps: tuple[Step, ...] = ()
            if isinstance(resistance, Unknown):
                derived.gaps.append(Gap(spot.piece, effect, spot.at_ft, resistance.cause))
            else:
                steps = (*bracing, *resistance.steps)
                derived.unchecked |= dict.fromkeys(resistance.unchecked)
            dead = shear if spot.is_for_shear else moment
            derived.checks += [_check(spot, effect, steps, limit, dead) for limit in resistance.limits]
    return derived


def _spans_beside_slender_piers(beam: Beam, pieces: Sequence[Piece]) -> set[int]:
    spans = set()
    for pier in beam.continuous_piers:
        over_it = (piece.section for piece in pieces if piece.from_ft <= beam.supports_ft[pier] <= piece.to_ft)
        if any(isinstance(section, SteelSection) and not section.is_compact_over_a_pier for section in over_it):
            spans |= {pier, pier + 1}
    return spans


def _as_braced(
    section: GirderSection, effect: Effect, at_ft: float, pieces: Sequence[Piece]
) -> tuple[GirderSection, tuple[Step, ...]]:
    """A flange buckles as the most slender one between the same braces does (AASHTO LRFD 6.10.8.2.3).

    The braces' places are not known, so any within an unbraced length counts.
    """
    if not isinstance(section, SteelSection) or effect is Effect.SHEAR:
        return section, ()
    is_positive = effect is Effect.POSITIVE_MOMENT
    unbraced_ft = section.top_unbraced_ft if is_positive else section.bottom_unbraced_ft
    if unbraced_ft is None or (is_positive and (section.deck or section.deck_braces_top_flange)):
        return section, ()
    near = (piece.section for piece in pieces if piece.from_ft - unbraced_ft < at_ft < piece.to_ft + unbraced_ft)
    least_in = min(each.flange_radius_in(is_positive=is_positive) for each in near if isinstance(each, SteelSection))
    own_in = section.flange_radius_in(is_positive=is_positive)
    if least_in >= own_in:
        return section, ()
    length_ft = min(unbraced_ft * own_in / least_in, _LONGEST_UNBRACED_FT)
    working = f"Lb × rt here / the least rt within Lb = {unbraced_ft:g} × {own_in:.3g} / {least_in:.3g}"
    steps = (Step("Lb, equivalent", length_ft, "ft", working),)
    if is_positive:
        return replace(section, top_unbraced_ft=length_ft), steps
    return replace(section, bottom_unbraced_ft=length_ft), steps


def _spots(beam: Beam, pieces: Sequence[Piece], with_shear: bool, method: RatingMethod) -> Iterator[_Spot]:
    """Tenth points, both sides of each change of section, and where bars end or become developed."""
    for span, (start_ft, length_ft) in enumerate(zip(beam.supports_ft, beam.spans_ft, strict=False), 1):
        for index, piece in enumerate(pieces):
            low, high = max(piece.from_ft - start_ft, 0), min(piece.to_ft - start_ft, length_ft)
            if high - low < 1e-6:
                continue
            marks = [mark - start_ft for mark in (*piece.section.marks_ft, *beam.hinges_ft)]
            if isinstance(piece.section, ConcreteSection):
                marks += [x for mark in piece.section.marks_from_a_support_ft for x in (mark, length_ft - mark)]
            within = [x for x in (*marks, *(length_ft * each for each in _FRACTIONS)) if low < x < high]
            # Load that stands nearer a support than this goes straight into it.
            near = piece.properties.shear_checked_from_ft
            if method == RatingMethod.LRFR and isinstance(piece.section, ConcreteSection) and piece.section.strands:
                near = 0.72 * piece.section.depth_in / 12  # the least that dv can be: AASHTO LRFD 5.7.2.8
            near = min(near, length_ft / 4)
            for x_ft in sorted({low, high, *within}):
                yield _Spot(index, Section(span, round(x_ft, 9)), start_ft + x_ft, is_for_shear=False)
                critical_ft = min(max(min(max(x_ft, near), length_ft - near), low), high)
                if with_shear:
                    yield _Spot(index, Section(span, round(critical_ft, 9)), start_ft + critical_ft, is_for_shear=True)


def _dead_effects(
    girder: Girder, loads: Sequence[DeadLoad], weights_pcf: Mapping[str, float], spots: Sequence[_Spot], shear: bool
) -> list[_DeadEffects]:
    """Each load is on the beam as it was when the load came."""
    effects: Floats = np.zeros((3, len(spots)))
    lines = {}
    for load in loads:
        is_after = load.wearing_surface or bool(load.after_deck)
        beam = girder.beam(after_deck=is_after)
        if load.on_simple_spans:
            beam = replace(beam, hinges_ft=beam.supports_ft[1:-1])
        if beam not in lines:
            lines[beam] = beam_lines(beam, [spot.section for spot in spots], [shear] * len(spots))
        areas = lines[beam].areas(load.from_ft, beam.supports_ft[-1] if load.to_ft is None else load.to_ft)
        effects[2 if load.wearing_surface else int(is_after)] += klf_of(load, weights_pcf) * areas
    return [_DeadEffects(*column) for column in effects.round(6).T.tolist()]


def _situation(beam: Beam, spot: _Spot, moment: _DeadEffects, shear: _DeadEffects) -> Situation:
    span, x_ft = spot.section.span, spot.section.x_ft
    span_ft, ends = beam.spans_ft[span - 1], (0, *beam.hinges_ft, beam.supports_ft[-1])
    return Situation(
        is_continuous=bool({span - 1, span}.intersection(beam.continuous_piers)),
        span_ft=span_ft,
        from_a_support_ft=max(min(x_ft, span_ft - x_ft), 0),
        from_an_end_ft=min(abs(spot.at_ft - end) for end in ends),
        moment_before_deck_kipft=moment.before_deck,
        moment_after_deck_kipft=moment.after_deck,
        wearing_surface_moment_kipft=moment.wearing_surface,
        dead_shear_kip=abs(shear.before_deck + shear.after_deck + shear.wearing_surface),
    )


def _effects(beam: Beam, spot: _Spot, situation: Situation, is_precast: bool) -> list[Effect]:
    if spot.is_for_shear:
        return [Effect.SHEAR]
    if (situation.from_an_end_ft or 0) < 1e-3:
        return []
    effects = [Effect.NEGATIVE_MOMENT] if situation.is_continuous else []
    is_at_a_pier = (situation.from_a_support_ft or 0) < _AT_A_PIER * beam.spans_ft[spot.section.span - 1]
    if not (is_precast and situation.is_continuous and is_at_a_pier):
        effects.insert(0, Effect.POSITIVE_MOMENT)
    return effects


def _check(spot: _Spot, effect: Effect, shared: Sequence[Step], limit: Limit, dead: _DeadEffects) -> SectionCheck:
    dc, dw, steps = dead.before_deck + dead.after_deck, dead.wearing_surface, [*shared, *limit.steps]
    if stress := limit.stress:
        dc, dw = stress.before_deck * dead.before_deck + stress.after_deck * dead.after_deck, stress.after_deck * dw
        before, after = (f"{each:.5g}" for each in (stress.before_deck, stress.after_deck))
        working = f"{before} × {dead.before_deck:.5g} before the deck + {after} × {dead.after_deck:.5g} after it"
        steps.append(Step("DC", dc, "ksi", f"Stress per kip-ft × moment = {working}"))
        steps.append(Step("DW", dw, "ksi", f"{after} × {dead.wearing_surface:.5g}"))
    return SectionCheck(
        span=spot.section.span,
        x_ft=spot.section.x_ft,
        effect=effect,
        limit_state=limit.limit_state,
        capacity=_rounded_down(limit.capacity),
        inventory_capacity=None if limit.inventory_capacity is None else _rounded_down(limit.inventory_capacity),
        dc=round(dc, 6),
        dw=round(dw, 6),
        secondary=round(effect.signs[0] * limit.prestress_ksi, 6),
        stress_per_unit=stress.live if stress else None,
        workings=tuple(steps),
    )


def _rounded_down(capacity: float) -> float:
    return float(np.floor(capacity * 1e4 + 1e-6) / 1e4)
