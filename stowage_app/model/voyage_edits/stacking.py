"""Putting boxes on a stack and taking them out of it. No rule is checked here."""

from collections.abc import Collection, Iterable, Mapping

from stowage_app.model.layout import Layout
from stowage_app.model.slots import End, Placed, Slot, pile_of, placed
from stowage_app.model.voyage import Stowage, Voyage

Ids = tuple[str, ...]
"""One stack of a `Stowage`."""


def top_slot(layout: Layout, stack: int, ids: Ids, end: End) -> Slot:
    """Where a box comes to rest if it is lowered onto that end of the stack."""
    return Slot(stack, _landing(layout, stack, placed(ids), end), end)


def ends_to_try(voyage: Voyage, stack: int, ids: Ids, box: str) -> list[End]:
    """The ends that the box's length asks for in this stack, the lower first."""
    if not voyage.layout.two_ends[stack] or voyage.length_of(voyage.by_id[box]) != 20:
        return [End.WHOLE]
    return sorted((End.FORE, End.AFT), key=lambda end: top_slot(voyage.layout, stack, ids, end).tier)


def end_in(voyage: Voyage, stack: int, ids: Ids, box: str, wanted: End) -> End:
    """`wanted`, if the box's length allows it there."""
    ends = ends_to_try(voyage, stack, ids, box)
    return wanted if wanted in ends else ends[0]


def put_on(layout: Layout, stack: int, ids: Ids, boxes: Iterable[tuple[str, End]]) -> Ids:
    """Lowers the boxes onto the stack, one after another."""
    pile = list(placed(ids))
    for box, end in boxes:
        pile.append((box, _landing(layout, stack, pile, end), end))
    return pile_of(pile)


def loaded(voyage: Voyage, stack: int, ids: Ids, boxes: Iterable[tuple[str, End]]) -> Ids:
    """As `put_on`, for boxes from elsewhere: each takes its end only if its length allows that here."""
    for box, end in boxes:
        ids = put_on(voyage.layout, stack, ids, [(box, end_in(voyage, stack, ids, box, end))])
    return ids


def is_gap(layout: Layout, ids: Ids, slot: Slot) -> bool:
    """Whether the slot is free and has a box above it, as when the box that was in it has been cancelled."""
    tiers = [tier for _, tier, end in placed(ids) if end & slot.end]
    return slot.tier not in tiers and slot.tier < max(tiers, default=0) and layout.has_slot(slot)


def dropped(voyage: Voyage, ids: Ids, box: str, slot: Slot) -> Ids:
    """The box goes into the slot if that is a gap, or else on top of that end of the stack."""
    end = end_in(voyage, slot.stack, ids, box, slot.end)
    if is_gap(voyage.layout, ids, slot._replace(end=end)):
        return pile_of([*placed(ids), (box, slot.tier, end)])
    return put_on(voyage.layout, slot.stack, ids, [(box, end)])


def taken_out(layout: Layout, stack: int, ids: Ids, gone: Collection[str]) -> Ids:
    """The boxes above those that are `gone` come down."""
    if not any(box in gone for box in ids):
        return ids
    pile: list[Placed] = []
    loosened = 0
    for box, tier, end in placed(ids):
        if box in gone:
            loosened |= end
        elif loosened & end:
            loosened |= end
            pile.append((box, _landing(layout, stack, pile, end), end))
        else:
            pile.append((box, tier, end))
    return pile_of(pile)


def exchanged(ids: Ids, partners: Mapping[str, str]) -> Ids:
    """Each of the `partners` gives its slot to the other."""
    if partners.keys().isdisjoint(ids):
        return ids
    return pile_of((partners.get(box, box), tier, end) for box, tier, end in placed(ids))


def occupant(stowage: Stowage, slot: Slot) -> str | None:
    """A box that takes some or all of the slot."""
    found = (box for box, tier, end in placed(stowage[slot.stack]) if tier == slot.tier and end & slot.end)
    return next(found, None)


def slot_in(stack: int, ids: Ids, box: str) -> Slot:
    _, tier, end = placed(ids)[ids.index(box)]
    return Slot(stack, tier, end)


def _landing(layout: Layout, stack: int, boxes: Iterable[Placed], end: End) -> int:
    return max([layout.lowest_tier(stack, end), *(tier + 1 for _, tier, other in boxes if other & end)])
