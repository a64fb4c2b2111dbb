"""The field that finds a box by any part of its number, or by its slot."""

from collections import Counter
from itertools import chain

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from stowage_app.model.slots import placed, slots_by_id
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.icons import icon

_SLOT_DIGITS = 7


class Finder(QLineEdit):
    """Typing goes to the best match, and Enter on to the next."""

    found = Signal(object)
    """Carries the box's `Slot`."""
    dismissed = Signal()

    def __init__(self, stage: Stage) -> None:
        super().__init__(placeholderText="Find")
        self.setAccessibleName("Find a box")
        self._stage, self._turn = stage, 0
        self.setMinimumWidth(70)
        self.setMaximumWidth(220)
        self.addAction(icon("magnify", "muted"), QLineEdit.ActionPosition.LeadingPosition)
        self.textEdited.connect(lambda _: self._find(0))
        self.returnPressed.connect(lambda: self._find(self._turn + 1))
        stage.document.selection.sought.connect(self.seek)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
            self.dismissed.emit()
        else:
            super().keyPressEvent(event)

    def seek(self, boxes: list[str]) -> None:
        """Turns to one box, or to the nearest departure, and its bay, that have the most of several."""
        stage, playback, wanted = self._stage, self._stage.playback, set(boxes)
        if len(boxes) == 1:
            stage.document.notice.emit(f"{boxes[0]} {self._show(boxes[0])}")
        elif boxes:
            aboard = [len(wanted.intersection(chain(*stowage))) for stowage in stage.timeline.stowages]
            if calls := [call for call, count in enumerate(aboard) if 0 < count == max(aboard)]:
                playback.go_to_call(min(calls, key=lambda call: abs(call - playback.call)))
                bay_of = stage.voyage.layout.bay_of
                bays = Counter(
                    bay_of[s] for s, ids in enumerate(stage.departure) for _ in wanted.intersection(ids)
                )
                stage.show_bay(bays.most_common(1)[0][0])

    def _find(self, turn: int) -> None:
        document, wanted = self._stage.document, _plain(self.text())
        if not wanted:
            return
        matches = [box for box in document.voyage.by_id if wanted in _plain(box)]
        matches = matches or self._in_slot(wanted)
        matches.sort(key=lambda box: _plain(box) != wanted)
        if not matches:
            document.selection.select(())
            document.notice.emit(f"No box matches “{self.text()}”")
            return
        self._turn = turn % len(matches)
        box = matches[self._turn]
        document.selection.select([box])
        more = (
            f" (match {self._turn + 1:,} of {len(matches):,}; Enter for the next)" if len(matches) > 1 else ""
        )
        document.notice.emit(f"{box} {self._show(box)}{more}")

    def _in_slot(self, code: str) -> list[str]:
        """The box in a slot of the stowage on show, such as 0220584."""
        frame = self._stage.frame()
        slot = (
            frame.voyage.layout.find_slot(code.zfill(_SLOT_DIGITS)) if len(code) >= _SLOT_DIGITS - 1 else None
        )
        boxes = placed(frame.stowage[slot.stack]) if slot else ()
        return [box for box, tier, end in boxes if slot and tier == slot.tier and end & slot.end]

    def _show(self, box: str) -> str:
        """Goes to the nearest departure that has the box, and says where it is."""
        stage, playback = self._stage, self._stage.playback
        calls = [
            call for call, stowage in enumerate(stage.timeline.stowages) if any(box in ids for ids in stowage)
        ]
        if calls:
            playback.go_to_call(min(calls, key=lambda call: abs(call - playback.call)))
        frame = stage.frame()
        if (slot := slots_by_id(frame.stowage).get(box)) is None:
            return "is left ashore" if box in stage.timeline.rolled else "has no slot yet"
        self.found.emit(slot)
        when = f"leaving {frame.voyage.call_label(playback.call)}" if playback.call else "arrival"
        return f"is in slot {frame.voyage.layout.slot_name(slot)} on {when}"


def _plain(text: str) -> str:
    """Numbers are read off a box with spaces in them, and typed in either case."""
    return text.replace(" ", "").casefold()
