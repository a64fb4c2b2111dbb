"""A plan that the checker has passed, with what every report says about it."""

from collections.abc import Callable
from functools import cached_property

from stowage_app.model.checker import Fault, check_plan
from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.fee import CallFee
from stowage_app.model.history import issued_as
from stowage_app.model.notices import notices
from stowage_app.model.plan import Plan, SavedPlan, VoyageFile
from stowage_app.model.problems import require_complete
from stowage_app.model.timeline import Timeline
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage, pol_text

Progress = Callable[[float], object]
"""Told the share of an export that is done, from 0 to 1. It stops the export by raising `Cancelled`."""

DATE_FORMAT = "%Y-%m-%d %H:%M"


class UnfitPlan(StowageError):
    """There is no plan, or it breaks a rule."""


class CheckedPlan:
    """`issued` is the revision that the plan is, if it is one."""

    def __init__(self, voyage: Voyage, plan: Plan, issued: SavedPlan | None = None) -> None:
        self.voyage, self.plan, self.issued = voyage, plan, issued
        self.notices = notices(voyage)
        self._calls = {call: pol_text(voyage, call) for call in (ON_ARRIVAL, *voyage.calls)}

    @classmethod
    def of(cls, file: VoyageFile) -> "CheckedPlan":
        """Nothing leaves the program unless the checker has passed it."""
        require_complete(file.voyage)
        if file.plan is None:
            state = "Its plan is unfinished or out of date" if file.draft else "It has no plan yet"
            raise UnfitPlan(f"This voyage cannot be exported. {state}: solve it first.")
        if faults := check_plan(file.voyage, file.plan):
            raise UnfitPlan(_refusal(faults))
        return cls(file.voyage, file.plan, issued_as(file))

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.voyage, self.plan.departures, self.plan.rolled, self.plan.ballast)

    @property
    def fees(self) -> list[CallFee]:
        return self.timeline.fees

    @property
    def title(self) -> str:
        return title_of(self.voyage)

    @property
    def description(self) -> str:
        return description_of(self.voyage)

    @property
    def revision(self) -> str:
        return revision_text(self.issued)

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
        """For a box that came with the ship, the port where it was loaded if that is known."""
        return (box.load == ON_ARRIVAL and box.details.pol) or self._calls[box.load]

    def pod(self, box: Container) -> str:
        return self._calls[box.discharge]

    def aboard_leaving(self, call: int) -> list[Container]:
        """Without the boxes left ashore."""
        return [self.voyage.by_id[box] for ids in self.timeline.stowages[call] for box in ids]

    def bay_index(self, number: int) -> int:
        """The bay with this number, or with an end of this number."""
        layout = self.voyage.layout
        numbers = [layout.bay_number(bay) for bay in range(len(layout.bays))]
        for wanted in (number, *((number - 1, number + 1) if number % 2 else ())):
            if wanted in numbers:
                return numbers.index(wanted)
        raise StowageError(f"There is no bay {number}. The bays are {', '.join(map(str, numbers))}.")


def title_of(voyage: Voyage) -> str:
    return voyage.name or "Stowage plan"


def description_of(voyage: Voyage) -> str:
    """The ship, or the lone bay, in a line."""
    layout = voyage.layout
    if layout.lone:
        sizes = f"{count_of(len(layout.stacks), 'row')}, {count_of(voyage.bay.slot_count, 'slot')}"
        return f"Bay {layout.bay_number(0):02d}, {voyage.bay.length} ft, {sizes}"
    names = (layout.ship.name, layout.ship.call_sign, voyage.number and f"voyage {voyage.number}")
    return ", ".join([*filter(None, names), count_of(len(layout.bays), "bay"), f"{layout.teu:,} TEU"])


def revision_text(issued: SavedPlan | None) -> str:
    if issued is None:
        return "Not issued"
    return f"Revision {issued.revision} of {issued.made_at:{DATE_FORMAT}}"


def _refusal(faults: list[Fault]) -> str:
    heading = f"The plan cannot be exported: it has {count_of(len(faults), 'fault')}."
    return list_briefly(heading, [fault.message for fault in faults])
