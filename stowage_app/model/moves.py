"""The crane's moves that carry out a plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from stowage_app.model.fee import stowages
from stowage_app.model.lifting import work_between
from stowage_app.model.restow_reasons import restow_reason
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
        return self in (MoveKind.DISCHARGE, MoveKind.RESTOW_OFF)

    @property
    def is_restow(self) -> bool:
        return self in (MoveKind.RESTOW_OFF, MoveKind.RESTOW_ON)


@dataclass(frozen=True)
class Move:
    """One lift between `slot` and the quay. A restow's fee and reason go with its move off the ship.

    A move of a hatch cover has its index in `cover`, no container, and a slot under it.
    """

    call: int
    kind: MoveKind
    container: str
    slot: Slot
    fee_cents: int = 0
    reason: str = ""
    cover: int | None = None


def crane_moves(voyage: Voyage, departures: Sequence[Stowage]) -> list[Move]:
    """Every call's moves: boxes come off from the top tier down, then go on from the bottom up."""
    states = stowages(voyage, departures)
    return [move for call in voyage.calls for move in _moves_at(voyage, call, states[call - 1], states[call])]


def _moves_at(voyage: Voyage, call: int, before: Stowage, after: Stowage) -> list[Move]:
    layout, port = voyage.layout, voyage.port(call)
    work = work_between(layout, before, after)
    restowed = set(work.restowed)
    off, on = [], []
    for stack, boxes in work.off.items():
        for box, tier, end in boxes:
            slot = Slot(stack, tier, end)
            if box in restowed:
                reason = (
                    restow_reason(voyage, call, slot, before, after) if layout.lone else "it is in the way"
                )
                off.append(Move(call, MoveKind.RESTOW_OFF, box, slot, port.shift_fee_cents, reason))
            else:
                off.append(Move(call, MoveKind.DISCHARGE, box, slot))
    for stack, boxes in work.on.items():
        for box, tier, end in boxes:
            on.append(
                Move(
                    call,
                    MoveKind.RESTOW_ON if box in restowed else MoveKind.LOAD,
                    box,
                    Slot(stack, tier, end),
                )
            )
    for cover in work.opened:
        slot = Slot(layout.covers[cover].hold[0], 0)
        off.append(Move(call, MoveKind.COVER_OFF, "", slot, port.cover_fee_cents, cover=cover))
        on.append(Move(call, MoveKind.COVER_ON, "", slot, cover=cover))

    def level(move: Move) -> float:
        tier = layout.stacks[move.slot.stack].tier_number(move.slot.tier)
        return tier if move.cover is None else LOWEST_DECK_TIER - 0.5

    off.sort(key=lambda move: (layout.bay_of[move.slot.stack], -level(move)))
    on.sort(key=lambda move: (layout.bay_of[move.slot.stack], level(move)))
    return off + on


def caption(voyage: Voyage, move: Move) -> str:
    """One sentence that says what the move does and, for a restow, why."""
    if move.cover is not None:
        verb = "Lift" if move.kind is MoveKind.COVER_OFF else "Put back"
        return f"{verb} {voyage.layout.cover_label(move.cover)}"
    box = voyage.by_id[move.container]
    slot = voyage.layout.slot_name(move.slot)
    match move.kind:
        case MoveKind.DISCHARGE:
            return f"Discharge {box.id} from {slot}"
        case MoveKind.RESTOW_OFF:
            return f"Restow {box.id}: {move.reason} ({format_money(move.fee_cents, voyage.currency)})"
        case MoveKind.RESTOW_ON:
            return f"Put {box.id} back on board in {slot}"
        case _:
            pod = voyage.call_label(box.discharge)
            return f"Load {box.id}, {format_weight(box.weight_kg)} for {pod}, into {slot}"
