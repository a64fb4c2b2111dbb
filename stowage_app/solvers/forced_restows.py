"""Restows that no plan can avoid, because of how the ship arrives or how boxes are pinned."""

from collections import defaultdict
from itertools import pairwise

from stowage_app.model.voyage import ON_ARRIVAL, Voyage


def latest_first_lifts(voyage: Voyage) -> dict[str, int]:
    """For each box on board on arrival, the call at which it must at last leave that slot."""
    pins = pins_by_box(voyage)
    lifts = {}
    for stack, ids in enumerate(voyage.arrival):
        limits, latest, kg = voyage.bay.stacks[stack], len(voyage.ports), 0
        for tier, box in enumerate(voyage.by_id[box_id] for box_id in ids):
            kg += box.weight_kg
            too_heavy = limits.max_weight_kg is not None and kg > limits.max_weight_kg
            unplugged = box.reefer and tier >= limits.plugs
            pinned_away = [call for call, pinned in pins[box.id] if pinned != stack]
            latest = min(latest, 1 if too_heavy or unplugged else box.discharge, *pinned_away)
            lifts[box.id] = latest
    return lifts


def forced_fee_cents(voyage: Voyage) -> int:
    """A lower bound: each forced restow at the cheapest call at which it can be made."""
    lifts = latest_first_lifts(voyage)
    pins = pins_by_box(voyage)

    def cheapest(after: int, until: int) -> int:
        return min(voyage.port(call).shift_fee_cents for call in range(after + 1, until + 1))

    fee = 0
    for box_id in {*lifts, *pins}:
        changes = [(a, b) for (a, here), (b, there) in pairwise(pins[box_id]) if here != there]
        if (lift := lifts.get(box_id)) is not None and lift < voyage.by_id[box_id].discharge:
            # One restow could serve both the arrival and an early change of stack.
            changes = [(ON_ARRIVAL, lift), *(change for change in changes if change[0] >= lift)]
        fee += sum(cheapest(*change) for change in changes)
    return fee


def pins_by_box(voyage: Voyage) -> defaultdict[str, list[tuple[int, int]]]:
    """Each box's pins as (call, stack), in the order of the calls."""
    pins = defaultdict(list)
    for pin in sorted(voyage.pins, key=lambda pin: pin.call):
        pins[pin.container].append((pin.call, pin.stack))
    return pins
