"""From the model's variables to a plan's departures, and back."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from stowage_app.model.lifting import untouched_height
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Stowage
from stowage_app.solvers.highs import Values
from stowage_app.solvers.slot_mip.kinds import kinds_by_box
from stowage_app.solvers.slot_mip.model import SlotModel


def departures_of(model: SlotModel, value: Values) -> list[Stowage]:
    stowages = [model.voyage.arrival_stowage]
    for call in model.voyage.departure_calls:
        stowages.append(_departure(model, value, call, stowages[-1]))
    return stowages[1:]


def values_of(model: SlotModel, departures: Sequence[Stowage]) -> dict[Any, float]:
    """The variables that are 1 in a valid plan."""
    kinds = kinds_by_box(model.voyage)
    untouched = set(model.as_arrived[0])
    ones = []
    for call, (before, after) in enumerate(pairwise([model.voyage.arrival_stowage, *departures]), 1):
        for column, old, new in zip(model.columns, before, after, strict=True):
            kept = untouched_height(old, new)
            untouched.difference_update(column[kept:])
            ones += [model.leaving[call][slot][kinds[box]] for slot, box in zip(column, new, strict=False)]
            ones += [
                model.shifted[call][slot][kinds[box]]
                for slot, box in zip(column[kept:], old[kept:], strict=False)
                if kinds[box].discharge > call
            ]
        ones += [model.as_arrived[call][slot] for slot in untouched]
    return dict.fromkeys(ones, 1.0)


def _departure(model: SlotModel, value: Values, call: int, before: Stowage) -> Stowage:
    """A box that the model leaves alone keeps its slot. The other slots take any box of the right kind."""
    placed: dict[Slot, str] = {}
    for column, ids in zip(model.columns, before, strict=True):
        for slot, box in zip(column, ids, strict=False):
            through = model.voyage.by_id[box].discharge > call
            if through and not any(map(value, model.shifted[call][slot].values())):
                placed[slot] = box
    staying = set(placed.values())
    ashore = {kind: [box for box in boxes if box not in staying] for kind, boxes in model.cargo[call].items()}
    for slot, kinds in model.leaving[call].items():
        for kind, variable in kinds.items():
            if slot not in placed and value(variable):
                placed[slot] = ashore[kind].pop()
    return tuple(tuple(placed[slot] for slot in column if slot in placed) for column in model.columns)
