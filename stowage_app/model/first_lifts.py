"""How long the cargo on arrival can stay where it is, in any plan."""

from collections import defaultdict

from stowage_app.model.slots import End, Pile, placed
from stowage_app.model.stack_rules import Rule, stack_breaches
from stowage_app.model.voyage import Voyage


def latest_first_lifts(voyage: Voyage) -> dict[str, int]:
    """For each box on board on arrival, the call at which it must at last leave that slot."""
    layout, stowage = voyage.layout, voyage.arrival_stowage
    pins, lifts = defaultdict(list), dict[str, int]()
    for pin in voyage.pins:
        pins[pin.container].append(pin)
    # Holds first: what stands on a cover must be off before anything under it is lifted.
    for stack in sorted(range(len(layout.stacks)), key=layout.on_deck.__getitem__):
        covers = layout.covers_of[stack] if layout.on_deck[stack] and stowage[stack] else ()
        under = (box for cover in covers for hold in layout.covers[cover].hold for box in stowage[hold])
        fore = aft = min(map(lifts.__getitem__, under), default=len(voyage.ports))
        unfit = _unfit_on_arrival(voyage, stack)
        for box, _, end in placed(stowage[stack]):
            latest = 1 if box in unfit else voyage.by_id[box].discharge
            latest = min(latest, aft if end is End.AFT else fore, fore if end is End.FORE else aft)
            for pin in pins.get(box, ()):
                if pin.stack != stack or not pin.holds_in(stowage[stack]):
                    latest = min(latest, pin.call)
            lifts[box] = latest
            fore, aft = fore if end is End.AFT else latest, aft if end is End.FORE else latest
    return lifts


def _unfit_on_arrival(voyage: Voyage, stack: int) -> set[str]:
    """The boxes that cannot sail on as they stand, whatever else is lifted."""
    ids, limits = voyage.arrival_stowage[stack], voyage.layout.stacks[stack]
    if voyage.trusts_arrival or not ids:
        return set()
    boxes, unfit = placed(ids), set()
    breaches = stack_breaches(voyage, stack, ids, ids)
    for box, tier, _ in boxes:
        broken = {breach.rule for breach in breaches if breach.container == box}
        # Of two reefers that share one plug, either may stay.
        if broken - {Rule.PLUG} or (broken and not limits.plugs_at(tier)):
            unfit.add(box)
    if any(breach.rule is Rule.STACK_WEIGHT for breach in breaches) and not isinstance(ids, Pile):
        heights = range(1, len(ids) + 1)
        unfit |= {ids[n - 1] for n in heights if stack_breaches(voyage, stack, ids[:n], ids)}
    return unfit
