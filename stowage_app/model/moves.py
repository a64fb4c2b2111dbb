"""The cranes' moves that carry out a plan."""

from collections import deque
from collections.abc import Iterator, Sequence
from enum import StrEnum
from itertools import count
from typing import NamedTuple

from stowage_app.model.cranes import CraneSplit, are_neighbours, crane_split
from stowage_app.model.fee import stowages
from stowage_app.model.layout import Layout
from stowage_app.model.lifting import Work, work_between
from stowage_app.model.restow_reasons import Cause, Reasons
from stowage_app.model.ship import LOWEST_DECK_TIER
from stowage_app.model.slots import Slot
from stowage_app.model.units import format_money, format_weight
from stowage_app.model.voyage import Stowage, Voyage


class MoveKind(StrEnum):
    DISCHARGE = "Discharge"
    RESTOW_OFF = "Restow off"
    RESTOW_ON = "Restow on"
    LOAD = "Load"
    COVER_OFF = "Cover off"
    COVER_ON = "Cover on"

    @property
    def lifts_off(self) -> bool:
        """Whether a box leaves the ship."""
        return self in (MoveKind.DISCHARGE, MoveKind.RESTOW_OFF)

    @property
    def is_restow(self) -> bool:
        return self in (MoveKind.RESTOW_OFF, MoveKind.RESTOW_ON)


class Move(NamedTuple):
    """One lift between `slot` and the quay. A fee and a cause go with the move off the ship.

    A move of a hatch cover has its index in `cover`, no container, and a slot under it.
    """

    call: int
    kind: MoveKind
    container: str
    slot: Slot
    fee_cents: int = 0
    cause: Cause | None = None
    cover: int | None = None
    crane: int = 0
    tick: int = 0
    """The moves of a call that have the same tick are made at once, by different cranes."""

    @property
    def reason(self) -> str:
        return self.cause.text if self.cause else ""


def crane_moves(voyage: Voyage, departures: Sequence[Stowage]) -> list[Move]:
    """Every call's moves in the order of time."""
    states, moves = stowages(voyage, departures), []
    for call in voyage.calls:
        before, after = states[call - 1], states[call]
        moves += call_moves(voyage, call, before, after, work_between(voyage.layout, before, after))
    return moves


def call_moves(voyage: Voyage, call: int, before: Stowage, after: Stowage, work: Work) -> list[Move]:
    """Each crane empties its bays from the top tier down, then fills them from the bottom up."""
    layout, reasons = voyage.layout, Reasons(voyage, call, before, after, work)
    port, restowed = voyage.port(call), set(work.restowed)
    off, on = [], []
    for stack, boxes in work.off.items():
        for box, tier, end in boxes:
            slot = Slot(stack, tier, end)
            if box in restowed:
                cause = reasons.for_restow(box, slot)
                off.append(Move(call, MoveKind.RESTOW_OFF, box, slot, port.shift_fee_cents, cause))
            else:
                off.append(Move(call, MoveKind.DISCHARGE, box, slot))
    for stack, boxes in work.on.items():
        for box, tier, end in boxes:
            kind = MoveKind.RESTOW_ON if box in restowed else MoveKind.LOAD
            on.append(Move(call, kind, box, Slot(stack, tier, end)))
    for cover in work.opened:
        slot = Slot(layout.covers[cover].hold[0], 0)
        off.append(
            Move(call, MoveKind.COVER_OFF, "", slot, port.cover_fee_cents, reasons.for_cover(cover), cover)
        )
        on.append(Move(call, MoveKind.COVER_ON, "", slot, cover=cover))

    def level(move: Move) -> float:
        if move.cover is not None:
            return LOWEST_DECK_TIER - 0.5
        stack = move.slot.stack
        number = layout.stacks[stack].first_tier + 2 * move.slot.tier
        return number if layout.on_deck[stack] or layout.lone else number / 1000

    off.sort(key=lambda move: (layout.bay_of[move.slot.stack], -level(move)))
    on.sort(key=lambda move: (layout.bay_of[move.slot.stack], level(move)))
    return list(_side_by_side(layout, crane_split(voyage, call, work), off + on))


def _side_by_side(layout: Layout, split: CraneSplit, moves: Sequence[Move]) -> Iterator[Move]:
    """A crane waits while another works the bay next to its own, or has yet to lift the box it needs."""
    queues: list[deque[Move]] = [deque() for _ in split.bays]
    crane_of = [split.crane_of(bay) for bay in range(len(layout.bays))]
    for move in moves:
        queues[crane_of[layout.bay_of[move.slot.stack]]].append(move)
    at_work: dict[int, int] = {}
    lifted_at: dict[str, int] = {}
    for tick in count():
        if not any(queues):
            return
        for crane, queue in enumerate(queues):
            last_bay = at_work.pop(crane, None)
            if not queue:
                continue
            move, bay = queue[0], layout.bay_of[queue[0].slot.stack]
            if move.kind is MoveKind.RESTOW_ON and lifted_at.get(move.container, tick) == tick:
                continue
            if bay != last_bay and any(are_neighbours(layout, bay, other) for other in at_work.values()):
                continue
            at_work[crane] = bay
            if move.kind is MoveKind.RESTOW_OFF:
                lifted_at[move.container] = tick
            yield queue.popleft()._replace(crane=crane, tick=tick)


def caption(voyage: Voyage, move: Move) -> str:
    """One sentence that says what the move does and, for a restow or a cover, why."""
    fee = format_money(move.fee_cents, voyage.currency)
    if move.cover is not None:
        cover = voyage.layout.cover_label(move.cover)
        if move.kind is MoveKind.COVER_ON:
            return f"Put back {cover}"
        return f"Lift {cover} {move.reason}{f' ({fee})' if move.fee_cents else ''}"
    box = voyage.by_id[move.container]
    slot = voyage.layout.slot_name(move.slot)
    match move.kind:
        case MoveKind.DISCHARGE:
            return f"Discharge {box.id} from {slot}"
        case MoveKind.RESTOW_OFF:
            priced = move.cause is not None and move.cause.saving_cents
            return f"Restow {box.id}: {move.reason}{'' if priced else f' ({fee})'}"
        case MoveKind.RESTOW_ON:
            return f"Put {box.id} back on board in {slot}"
        case _:
            pod = voyage.call_label(box.discharge)
            return f"Load {box.id}, {format_weight(box.weight_kg)} for {pod}, into {slot}"
