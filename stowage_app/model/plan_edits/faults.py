"""Which boxes keep an outdated or unfinished plan from being valid."""

from dataclasses import dataclass, replace
from itertools import chain

from stowage_app.model.checker import Fault, broken_rules
from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.problems import find_problems
from stowage_app.model.remembering import remembered
from stowage_app.model.revision import plan_on_voyage
from stowage_app.model.stack_rules import Rule
from stowage_app.model.voyage import ON_ARRIVAL


@dataclass(frozen=True)
class PlanFaults:
    """`unplaced` boxes have no slot. Each of `faults` is at the first call that has it, and is the fault
    of the boxes at the same place in `culprits`.
    """

    unplaced: tuple[str, ...] = ()
    faults: tuple[Fault, ...] = ()
    culprits: tuple[tuple[str, ...], ...] = ()

    @property
    def misplaced(self) -> list[str]:
        return list(dict.fromkeys(box for boxes in self.culprits for box in boxes))

    @property
    def boxes(self) -> list[str]:
        return list(dict.fromkeys([*self.misplaced, *self.unplaced]))


def plan_faults(file: VoyageFile) -> PlanFaults:
    """None for a valid plan, for no plan, and for a voyage that has problems of its own to mend first."""
    return PlanFaults() if file.draft is None else _find(file)


@remembered
def _find(file: VoyageFile) -> PlanFaults:
    if (draft := file.draft) is None or find_problems(file.voyage):
        return PlanFaults()
    plan = (plan_on_voyage(file) if file.draft_voyage else None) or draft
    seen = set(plan.rolled).union(*(chain.from_iterable(stowage) for stowage in plan.departures))
    unplaced = {
        box.id: None for box in file.voyage.containers if box.load != ON_ARRIVAL and box.id not in seen
    }
    firsts: dict[object, Fault] = {}
    # Passed off as rolled, they cost the checker one complaint each at most, not one for every call.
    for fault in broken_rules(file.voyage, replace(plan, rolled=(*plan.rolled, *unplaced))):
        if fault.rule is Rule.CARGO and fault.call and fault.container and fault.stack is None:
            unplaced[fault.container] = None
        elif fault.container not in unplaced:
            firsts.setdefault((fault.rule, fault.container, fault.stack), fault)
    # Until every box has a slot, how the ship floats says nothing.
    faults = [f for f in firsts.values() if not (unplaced and f.rule in (Rule.MOMENT, Rule.HULL))]
    return PlanFaults(tuple(unplaced), tuple(faults), tuple(_culprits(file, plan, f) for f in faults))


def _culprits(file: VoyageFile, plan: Plan, fault: Fault) -> tuple[str, ...]:
    """A stack that is too heavy is the fault of its boxes that have changed, or else of its top box."""
    if fault.container is not None:
        return (fault.container,)
    if fault.stack is None or fault.call is None:
        return ()
    ids, old = plan.departures[fault.call - 1][fault.stack], (file.draft_voyage or file.voyage).by_id
    return tuple(box for box in ids if old.get(box) != file.voyage.by_id.get(box)) or tuple(ids[-1:])
