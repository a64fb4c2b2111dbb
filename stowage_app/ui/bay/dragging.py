"""One drag of boxes over the bay: the slots that would take them, and what a drop would do."""

from collections.abc import Sequence
from time import perf_counter

from PySide6.QtCore import QObject, QPointF, QTimer, Signal

from stowage_app.drawing.grid import Grid
from stowage_app.model.errors import StowageError
from stowage_app.model.plan_edits.picking import pick_up
from stowage_app.model.plan_edits.proposal import Hand, Proposal, after_drop, occupant
from stowage_app.model.slots import Slot, slots_by_id
from stowage_app.ui.bay.stage import Stage

_SLICE_SECONDS = 0.012
_MOST_TO_PRICE_WHILE_MOVING = 20


class Drag(QObject):
    """The slots are tried a few at a time, nearest first, so that the pointer never waits for them."""

    changed = Signal()

    def __init__(self, stage: Stage, boxes: Sequence[str], parent: QObject) -> None:
        super().__init__(parent)
        self.boxes = boxes
        self.point = QPointF()
        self.target: Slot | None = None
        self.source: Slot | None = None
        self.proposal: Proposal | None = None
        self.verdicts: dict[Slot, bool] = {}
        self._document = stage.document
        self._hand: Hand | None = None
        self._untried: list[Slot] = []
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._try_some)
        try:
            self._take(pick_up(self._document.file, stage.playback.call, boxes), stage)
        except StowageError as error:
            self.proposal = Proposal("Cannot be moved", str(error))

    @property
    def searching(self) -> bool:
        return bool(self._untried)

    def hover(self, point: QPointF, grid: Grid) -> None:
        self.point = point
        if self._hand is not None and (target := self._target_at(self._hand, point, grid)) != self.target:
            self.target = target
            self.proposal = None if target is None else self._preview(self._hand, target)
        self.changed.emit()

    def drop(self) -> bool:
        proposal = self._hand.propose(self.target) if self._hand and self.target else self.proposal
        if proposal is None:
            return False
        if proposal.voyage is not None:
            self._document.edit_voyage(proposal.title, proposal.voyage)
        elif proposal.plan is not None:
            self._document.edit_plan(proposal.title, proposal.plan)
        self._document.notice.emit(f"{proposal.title}. {proposal.detail}")
        return proposal.legal

    def close(self) -> None:
        self._timer.stop()
        self.deleteLater()

    def _take(self, hand: Hand, stage: Stage) -> None:
        self._hand = hand
        stage.playback.go_to_call(hand.call)
        self.source = slots_by_id(hand.stowage).get(self.boxes[0]) if hand.swaps else None
        shapes = self._document.voyage.bay.stacks
        slots = (
            Slot(stack, tier)
            for stack, ids in enumerate(hand.stowage)
            for tier in range(0 if hand.swaps else len(ids), min(len(ids) + 1, shapes[stack].tiers))
        )
        near = self.source.stack if self.source else len(shapes) // 2
        changing = (slot for slot in slots if not self._is_idle(hand, slot))
        self._untried = sorted(changing, key=lambda slot: -abs(slot.stack - near))
        self._timer.start()

    def _is_idle(self, hand: Hand, slot: Slot) -> bool:
        """Whether the box would end up where it is."""
        same_stack = self.source is not None and self.source.stack == slot.stack
        return same_stack and after_drop(hand.stowage, self.boxes[0], slot) == hand.stowage

    def _target_at(self, hand: Hand, point: QPointF, grid: Grid) -> Slot | None:
        slot = grid.slot_at(point)
        if slot is None:
            return None
        if not hand.swaps or occupant(hand.stowage, slot) is None:
            slot = Slot(slot.stack, len(hand.stowage[slot.stack]))
        return None if self._is_idle(hand, slot) else slot

    def _preview(self, hand: Hand, slot: Slot) -> Proposal:
        """A large handful is only stowed, and so priced, on the drop."""
        if hand.call and len(self.boxes) > _MOST_TO_PRICE_WHILE_MOVING and hand.allows(slot):
            return Proposal(
                f"Stow {len(self.boxes):,} boxes", "From this stack outwards", self._document.voyage
            )
        return hand.propose(slot)

    def _try_some(self) -> None:
        until = perf_counter() + _SLICE_SECONDS
        while self._hand and self._untried and perf_counter() < until:
            slot = self._untried.pop()
            self.verdicts[slot] = self._hand.allows(slot)
        if not self._untried:
            self._timer.stop()
        self.changed.emit()
