"""One drag of boxes over the ship: the slots that would take them, and what a drop would do."""

from collections.abc import Sequence
from time import perf_counter

from PySide6.QtCore import QObject, QPointF, QTimer, Signal

from stowage_app.model.errors import StowageError
from stowage_app.model.plan_edits.held_boxes import HeldBoxes, NewBoxes, stacks_outwards
from stowage_app.model.plan_edits.picking import pick_up, take_off
from stowage_app.model.plan_edits.proposal import Proposal
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.editor.workspace import carry_out

_SLICE_SECONDS = 0.012
_MOST_TO_PRICE_WHILE_MOVING = 20


class Drag(QObject):
    """The slots are tried a few at a time, those near the pointer first, so that it never waits for them."""

    changed = Signal()

    def __init__(self, stage: Stage, boxes: Sequence[str], parent: QObject) -> None:
        super().__init__(parent)
        self.boxes = boxes
        self.point = QPointF()
        self.held: HeldBoxes | None = None
        self.target: Slot | None = None
        self.proposal: Proposal | None = None
        self.verdicts: dict[Slot, bool] = {}
        self._stage, self._document = stage, stage.document
        self._ashore, self._priced = False, True
        self._bay_in_reach: int | None = None
        self._untried_stacks: list[int] = []
        self._untried: list[Slot] = []
        self._tried: set[int] = set()
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._try_some)
        try:
            self.held = self._pick_up()
        except StowageError as error:
            self.proposal = Proposal("Cannot be moved", str(error))

    @property
    def searching(self) -> bool:
        return self._timer.isActive()

    @property
    def length(self) -> int:
        return self.held.length if self.held else 20

    def survey(self, stacks: Sequence[int]) -> None:
        """Tries the slots of these stacks, which are the ones on show."""
        if self.held is not None:
            self._untried_stacks, self._bay_in_reach = list(reversed(stacks)), None
            self._timer.start()

    def target_at(self, slot: Slot | None) -> Slot | None:
        return self.held.target_at(slot) if self.held and slot else None

    def hover(self, point: QPointF, slot: Slot | None) -> None:
        self.point = point
        if (held := self.held) is not None:
            if slot and (bay := held.voyage.layout.bay_of[slot.stack]) != self._bay_in_reach:
                self._bay_in_reach = bay
                self._untried_stacks += reversed(stacks_outwards(held.voyage.layout, slot.stack))
            if (target := self.target_at(slot)) != self.target or self._ashore:
                self.target, self._ashore = target, False
                self.proposal = None if target is None else self._preview(held, target)
        self.changed.emit()

    def hover_ashore(self, point: QPointF) -> None:
        """Over the tray, where a drop takes the boxes off the ship."""
        if self.held is None or self.held.call == ON_ARRIVAL or not self.held.sources:
            self.hover(point, None)
            return
        if not self._ashore:
            self.target, self._ashore, self._priced = None, True, True
            self.proposal = take_off(self._document.file, self.boxes)
        self.point = point
        self.changed.emit()

    def drop(self) -> bool:
        if self.held and self.target and not self._priced:
            self.proposal = self.held.propose(self.target)
        if self.proposal is None:
            return False
        carry_out(self._document, self.proposal)
        return self.proposal.legal

    def close(self) -> None:
        self._timer.stop()
        self.deleteLater()

    def _pick_up(self) -> HeldBoxes:
        held = pick_up(self._document.file, self._stage.playback.call, self.boxes)
        if held.call != ON_ARRIVAL and self._stage.voyage.layout.bays != held.voyage.layout.bays:
            raise StowageError("This plan is out of date. Solve again, or choose “Finish by hand”.")
        self._stage.playback.go_to_call(held.call)
        return held

    def _preview(self, held: HeldBoxes, slot: Slot) -> Proposal:
        """A large handful of new boxes is only stowed, and so priced, on the drop."""
        many = isinstance(held, NewBoxes) and len(held.boxes) > _MOST_TO_PRICE_WHILE_MOVING
        self._priced = not (many and held.allows(slot))
        if self._priced:
            return held.propose(slot)
        return Proposal(f"Stow {len(held.boxes):,} boxes", "From this stack outwards", self._document.voyage)

    def _try_some(self) -> None:
        until = perf_counter() + _SLICE_SECONDS
        while self.held and perf_counter() < until:
            if self._untried:
                slot = self._untried.pop()
                self.verdicts[slot] = self.held.allows(slot)
            elif not self._untried_stacks:
                self._timer.stop()
                break
            elif (stack := self._untried_stacks.pop()) not in self._tried:
                self._tried.add(stack)
                self._untried = self.held.targets(stack)
        self.changed.emit()
