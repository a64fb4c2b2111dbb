"""What locked bays and locked calls hold still."""

from collections.abc import Mapping

from stowage_app.model.plan import Plan
from stowage_app.model.voyage import Voyage

Frozen = Mapping[tuple[int, int], tuple[str, ...]]
"""For a (call, stack), what it must hold on leaving."""


def is_locked(voyage: Voyage, call: int, stack: int) -> bool:
    layout = voyage.layout
    return call <= voyage.locks.until_call or layout.bay_number(layout.bay_of[stack]) in voyage.locks.bays


def frozen_stacks(voyage: Voyage, plan: Plan) -> Frozen:
    """`plan` must lie on this voyage: see `revision.carried_over`."""
    if not voyage.locks:
        return {}
    return {
        (call, stack): ids
        for call, stowage in enumerate(plan.departures, 1)
        for stack, ids in enumerate(stowage)
        if is_locked(voyage, call, stack)
    }
