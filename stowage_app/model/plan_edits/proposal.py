"""What an edit by hand would do: its new plan and the change in the fee, or why it is refused."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from stowage_app.model.checker import Fault
from stowage_app.model.plan import Plan, VoyageFile, priced_plan
from stowage_app.model.revision import with_plan, with_voyage
from stowage_app.model.stack_rules import Rule
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Stowage, Voyage

BY_HAND = "by hand"
LOCKED = "Locked"


@dataclass(frozen=True)
class Proposal:
    """Carries a new `voyage` or a new `plan`; with neither it is a refusal, and `detail` says why.

    A plan that is `sound` is known to be valid: it was before, and all that changed has been judged.
    """

    title: str
    detail: str = ""
    voyage: Voyage | None = None
    plan: Plan | None = None
    fee_change_cents: int = 0
    sound: bool = False

    @property
    def legal(self) -> bool:
        return self.voyage is not None or self.plan is not None

    def __str__(self) -> str:
        return ". ".join(filter(None, (self.title, self.detail)))

    def applied_to(self, file: VoyageFile) -> VoyageFile:
        if self.voyage is not None:
            return with_voyage(file, self.voyage)
        if self.plan is None:
            return file
        return replace(file, plan=self.plan) if self.sound and file.plan else with_plan(file, self.plan)


def name_boxes(boxes: Collection[str]) -> str:
    """A box by its id; more by their count."""
    return next(iter(boxes)) if len(boxes) == 1 else count_of(len(boxes), "box")


def replanned(voyage: Voyage, old: Plan, departures: Sequence[Stowage], rolled: Collection[str]) -> Plan:
    """The lower bound is a fact about the voyage, so it outlives the edit."""
    ashore = [box for box in old.rolled if box in rolled] + sorted(set(rolled).difference(old.rolled))
    plan = priced_plan(voyage, departures, BY_HAND, old.lower_bound_cents, ashore, old.ballast)
    return replace(plan, extra=old.extra)


def refusal(fault: Fault) -> Proposal:
    return Proposal(LOCKED if fault.rule is Rule.LOCK else f"Breaks a rule: {fault.rule}", fault.message)


def offer(title: str, voyage: Voyage, old: Plan, new: Plan, *, sound: bool = True) -> Proposal:
    change, restows = new.total_fee_cents - old.total_fee_cents, new.shifts - old.shifts
    detail = "Fee unchanged"
    if change:
        sign, total = "+" if change > 0 else "−", format_money(new.total_fee_cents, voyage.currency)
        detail = f"Fee {sign}{format_money(abs(change), voyage.currency)}, to {total}"
    if restows:
        detail += f"; {count_of(abs(restows), 'restow')} {'more' if restows > 0 else 'fewer'}"
    return Proposal(title, detail, plan=new, fee_change_cents=change, sound=sound)
