"""The crane's moves that carry out a plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from stowage_app.model.fee import restowed_boxes, stowages, untouched_height
from stowage_app.model.restow_reasons import restow_reason
from stowage_app.model.slots import Slot, level_of, slot_number
from stowage_app.model.units import format_money, format_weight
from stowage_app.model.voyage import Stowage, Voyage


class MoveKind(StrEnum):
    DISCHARGE = "Discharge"
    RESTOW_OFF = "Restow off"
    RESTOW_ON = "Restow on"
    LOAD = "Load"

    @property
    def lifts_off(self) -> bool:
        return self in (MoveKind.DISCHARGE, MoveKind.RESTOW_OFF)

    @property
    def is_restow(self) -> bool:
        return self in (MoveKind.RESTOW_OFF, MoveKind.RESTOW_ON)


@dataclass(frozen=True)
class Move:
    """One lift between `slot` and the quay. A restow's fee and reason go with its move off the ship."""

    call: int
    kind: MoveKind
    container: str
    slot: Slot
    fee_cents: int = 0
    reason: str = ""


def crane_moves(voyage: Voyage, departures: Sequence[Stowage]) -> list[Move]:
    """Every call's moves: boxes come off from the top tier down, then go on from the bottom up."""
    states = stowages(voyage, departures)
    return [move for call in voyage.calls for move in _moves_at(voyage, call, states[call - 1], states[call])]


def _moves_at(voyage: Voyage, call: int, before: Stowage, after: Stowage) -> list[Move]:
    restowed = set(restowed_boxes(before, after))
    fee = voyage.port(call).shift_fee_cents
    off, on = [], []
    for stack, (old, new) in enumerate(zip(before, after, strict=True)):
        kept = untouched_height(old, new)
        for tier, box in enumerate(old[kept:], kept):
            slot = Slot(stack, tier)
            if box in restowed:
                reason = restow_reason(voyage, call, slot, before, after)
                off.append(Move(call, MoveKind.RESTOW_OFF, box, slot, fee, reason))
            else:
                off.append(Move(call, MoveKind.DISCHARGE, box, slot))
        for tier, box in enumerate(new[kept:], kept):
            on.append(
                Move(call, MoveKind.RESTOW_ON if box in restowed else MoveKind.LOAD, box, Slot(stack, tier))
            )
    off.sort(key=lambda move: -level_of(voyage.bay, move.slot))
    on.sort(key=lambda move: level_of(voyage.bay, move.slot))
    return off + on


def caption(voyage: Voyage, move: Move) -> str:
    """One sentence that says what the move does and, for a restow, why."""
    box = voyage.by_id[move.container]
    slot = slot_number(voyage.bay, move.slot)
    match move.kind:
        case MoveKind.DISCHARGE:
            return f"Discharge {box.id} from {slot}"
        case MoveKind.RESTOW_OFF:
            return f"Restow {box.id}: {move.reason} ({format_money(move.fee_cents, voyage.currency)})"
        case MoveKind.RESTOW_ON:
            return f"Put {box.id} back on board in {slot}"
        case MoveKind.LOAD:
            pod = voyage.call_label(box.discharge)
            return f"Load {box.id}, {format_weight(box.weight_kg)} for {pod}, into {slot}"
