"""An engineer's review of a screening. It stands beside the computed answer, which never changes."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum

from overload_engine import BridgeResult, Fault, GageUse, Reason, Restriction, Verdict
from overload_engine.values import Value, outside, too_many, unprintable
from overload_service.permits.requests import Screening


class Action(StrEnum):
    APPROVE = "approve"
    APPROVE_WITH_RESTRICTIONS = "approve_with_restrictions"
    ACCEPT_GAGE = "accept_gage"
    REJECT = "reject"
    RETURN = "return"


class Outcome(StrEnum):
    PENDING = "pending"
    APPROVED = "approved"
    APPROVED_WITH_RESTRICTIONS = "approved_with_restrictions"
    REJECTED = "rejected"
    RETURNED = "returned"
    SUPERSEDED = "superseded"


DECLINED = (Outcome.REJECTED, Outcome.RETURNED)
"""No permit follows, so there is none to re-check."""


@dataclass(frozen=True, kw_only=True)
class Decision(Value):
    bridge: str
    action: Action
    reason: str = ""
    """Needed, except for `accept_gage`, to which the analysis's finding is added."""
    restrictions: tuple[Restriction, ...] = ()
    single_lane: bool = False
    """With `approve_with_restrictions`: grants the policy's single-lane crossing, which must rate 1 or more."""
    standing: bool = False
    """Lets an approval stand for later trucks that load the bridge no more."""
    rating_factor: float | None = None
    """What the engineer's own analysis gave for this truck, under the crossing approved. 1 if left out."""
    expires_on: date | None = None
    """Of a standing approval, where that is earlier than the policy's limit."""

    def faults(self) -> Iterator[Fault]:
        yield from unprintable("reason", self.reason.replace("\n", " "), 2000)
        if not self.reason.strip() and self.action != Action.ACCEPT_GAGE:
            yield Fault("reason", "Every decision needs a reason.")
        yield from outside("rating_factor", self.rating_factor, 1, 15, hint="An approval needs 1 or more.")
        if self.action in (Action.REJECT, Action.RETURN) and (self.standing or self.rating_factor):
            yield Fault("standing", "Only an approval can stand, or have a rating factor.")
        if self.expires_on and not self.standing:
            yield Fault("expires_on", "This goes only with standing.")
        restricted = self.single_lane or (bool(self.restrictions) and self.action != Action.ACCEPT_GAGE)
        if (self.action == Action.APPROVE_WITH_RESTRICTIONS) != restricted:
            yield Fault(
                "restrictions", "Restrictions or single_lane go with approve_with_restrictions, which needs one."
            )


@dataclass(frozen=True)
class Decisions(Value):
    version: int
    """The review's version that the engineer saw. If another has decided since, the answer is 409."""
    decisions: tuple[Decision, ...]

    def faults(self) -> Iterator[Fault]:
        yield from too_many("decisions", len(self.decisions), 10_000)
        if not self.decisions:
            yield Fault("decisions", "The list is empty.")


@dataclass(frozen=True, kw_only=True)
class MadeDecision(Decision):
    by: str
    at: datetime
    automatic: bool = False
    """True where no engineer made it: a re-check found that the bridge no longer needs one."""
    revision: int | None = None
    """Of the bridge, when it was made."""
    policy_digest: str | None = None
    """Of the policy that was then in force."""
    approval_id: str | None = None
    """The standing approval that it gave or, where it is automatic, that it rests on."""
    note: str | None = None
    """Why it does not stand, although it was asked to."""


@dataclass(frozen=True, kw_only=True)
class ReviewedBridge:
    """A bridge that was not passed, or that was decided on."""

    id: str
    computed: Verdict
    reason: Reason
    needs_decision: bool
    gage_offered: bool
    """Whether a non-standard gage analysis might clear it."""
    verdict: Verdict
    """After the latest decision."""
    restrictions: tuple[Restriction, ...]
    decision: MadeDecision | None


@dataclass(frozen=True, kw_only=True)
class Review:
    screening_id: str
    reference: str | None
    version: int
    outcome: Outcome
    verdict: Verdict
    """The route's, after the decisions so far."""
    avoid: tuple[str, ...] | None
    """For counties: the bridges that still fail."""
    replaced_by: str | None
    refusal: str | None = None
    """Why the permit is refused whatever is decided."""
    bridges: tuple[ReviewedBridge, ...]
    history: tuple[MadeDecision, ...]

    @property
    def waiting_at(self) -> tuple[str, ...]:
        """The bridges that await a decision."""
        return tuple(bridge.id for bridge in self.bridges if bridge.needs_decision)


def review_of(
    screening: Screening, version: int, awaited: Sequence[str], history: Sequence[MadeDecision], replaced_by: str | None
) -> Review:
    latest, asked = {decision.bridge: decision for decision in history}, set(awaited)
    bridges = tuple(
        _reviewed(bridge, latest.get(bridge.id), bridge.id in asked)
        for bridge in screening.structures
        if bridge.verdict is not Verdict.PASS or bridge.id in latest
    )
    area = screening.request.route.is_area
    return Review(
        screening_id=screening.id,
        reference=screening.reference,
        version=version,
        outcome=Outcome.SUPERSEDED if replaced_by else _outcome(bridges, area),
        verdict=max((bridge.verdict for bridge in bridges), key=lambda verdict: verdict.rank, default=Verdict.PASS),
        avoid=tuple(bridge.id for bridge in bridges if bridge.verdict is Verdict.FAIL) if area else None,
        replaced_by=replaced_by,
        refusal=None if replaced_by else _refusal(screening, latest),
        bridges=bridges,
        history=tuple(history),
    )


def refusal_of(screening: Screening) -> str | None:
    """Why no engineer could grant it."""
    return _refusal(screening, {})


def _refusal(screening: Screening, latest: Mapping[str, MadeDecision]) -> str | None:
    """In an area, a refused bridge is only one to avoid."""
    for bridge in () if screening.request.route.is_area else screening.bridges:
        settled = bridge.id in latest and latest[bridge.id].automatic
        if bridge.verdict is Verdict.FAIL and not bridge.needs_review and not settled:
            return f"Bridge {bridge.id}: {bridge.message}"
    return None


def with_decisions(screening: Screening, review: Review, made: Sequence[MadeDecision]) -> Review:
    """The review's next version."""
    return review_of(screening, review.version + 1, review.waiting_at, [*review.history, *made], review.replaced_by)


def in_order(restrictions: Collection[Restriction]) -> tuple[Restriction, ...]:
    """As a decision lists them, each once."""
    return tuple(restriction for restriction in Restriction if restriction in restrictions)


def _reviewed(bridge: BridgeResult, decision: MadeDecision | None, awaited: bool) -> ReviewedBridge:
    verdicts = {Action.APPROVE: Verdict.PASS, Action.APPROVE_WITH_RESTRICTIONS: Verdict.RESTRICT}
    verdicts[Action.ACCEPT_GAGE] = Verdict.RESTRICT if decision and decision.restrictions else Verdict.PASS
    return ReviewedBridge(
        id=bridge.id,
        computed=bridge.verdict,
        reason=bridge.reason,
        needs_decision=awaited and decision is None,
        gage_offered=bridge.gage is GageUse.OFFERED,
        verdict=verdicts.get(decision.action, Verdict.FAIL) if decision else bridge.verdict,
        restrictions=decision.restrictions if decision else bridge.restrictions,
        decision=decision,
    )


def _outcome(bridges: Sequence[ReviewedBridge], area: bool) -> Outcome:
    """In an area a failed bridge is one to avoid; on a route it ends the permit."""
    actions = {bridge.decision.action for bridge in bridges if bridge.decision}
    if Action.REJECT in actions and not area:
        return Outcome.REJECTED
    if Action.RETURN in actions:
        return Outcome.RETURNED
    if any(bridge.needs_decision for bridge in bridges):
        return Outcome.PENDING
    verdicts = {bridge.verdict for bridge in bridges}
    if Verdict.FAIL in verdicts and not area:
        return Outcome.REJECTED
    return Outcome.APPROVED if verdicts <= {Verdict.PASS} else Outcome.APPROVED_WITH_RESTRICTIONS
