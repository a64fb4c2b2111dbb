"""A checked plan, with all that the reports derive from it."""

from collections.abc import Callable
from functools import cached_property

from stowage_app.model.checker import Fault, check_plan
from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.fee import CallFee, fees_by_call
from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.problems import require_complete
from stowage_app.model.slots import bay_number
from stowage_app.model.timeline import Timeline
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Container, Voyage, pol_text

Progress = Callable[[float], object]
"""Told the share of an export that is done, from 0 to 1. It stops the export by raising `Cancelled`."""


class UnfitPlan(StowageError):
    """There is no plan, or it breaks a rule."""


class Handout:
    def __init__(self, voyage: Voyage, plan: Plan) -> None:
        self.voyage = voyage
        self.plan = plan

    @classmethod
    def checked(cls, file: VoyageFile) -> "Handout":
        """Nothing leaves the program on paper unless the checker has passed it."""
        require_complete(file.voyage)
        if file.plan is None:
            state = "Its plan is unfinished or out of date" if file.draft else "It has no plan yet"
            raise UnfitPlan(f"This voyage cannot be exported. {state}: solve it first.")
        if faults := check_plan(file.voyage, file.plan):
            raise UnfitPlan(_refusal(faults))
        return cls(file.voyage, file.plan)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.voyage, self.plan.departures)

    @cached_property
    def fees(self) -> list[CallFee]:
        return fees_by_call(self.voyage, self.plan.departures)

    @property
    def title(self) -> str:
        return self.voyage.name or "Stowage plan"

    @property
    def bay_description(self) -> str:
        bay = self.voyage.bay
        sizes = f"{count_of(len(bay.stacks), 'row')}, {count_of(bay.slot_count, 'slot')}"
        return f"Bay {bay_number(bay):02d}, {bay.length} ft, {sizes}"

    @property
    def verdict(self) -> str:
        if self.plan.optimal:
            return "Proved cheapest"
        if self.plan.lower_bound_cents:
            return f"No plan costs under {self.money(self.plan.lower_bound_cents)}"
        return "Not proved cheapest"

    def money(self, cents: int) -> str:
        return format_money(cents, self.voyage.currency)

    def call_title(self, call: int) -> str:
        """'CNSHA Shanghai'."""
        port = self.voyage.port(call)
        return f"{port.code} {port.name}".strip()

    def pol(self, box: Container) -> str:
        return pol_text(self.voyage, box.load)

    def pod(self, box: Container) -> str:
        return self.voyage.call_label(box.discharge)


def _refusal(faults: list[Fault]) -> str:
    heading = f"The plan cannot be exported: it has {count_of(len(faults), 'fault')}."
    return list_briefly(heading, [fault.message for fault in faults])
