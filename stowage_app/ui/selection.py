"""The selected and the lit boxes, shared by every view, and how boxes are dragged."""

import json
from collections.abc import Iterable

from PySide6.QtCore import QMimeData, QObject, Signal

BOXES_MIME_TYPE = "application/x-stowage-boxes"


class Selection(QObject):
    """The planner selects boxes to act on them. The app lights boxes to point them out, and the rest fade."""

    changed = Signal()
    lit_changed = Signal()
    sought = Signal(list)
    """Ids of boxes that the view should turn to, whichever call and bay they are in."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.ids: tuple[str, ...] = ()
        self.lit: frozenset[str] = frozenset()

    def light(self, ids: Iterable[str]) -> None:
        if (lit := frozenset(ids)) != self.lit:
            self.lit = lit
            self.lit_changed.emit()

    def select(self, ids: Iterable[str]) -> None:
        chosen = tuple(dict.fromkeys(ids))
        if chosen != self.ids:
            self.ids = chosen
            self.changed.emit()


def pack_rows(rows: Iterable[int]) -> QMimeData:
    """Boxes travel as indexes into `Voyage.containers`, because ids may repeat while a list is edited."""
    data = QMimeData()
    data.setData(BOXES_MIME_TYPE, json.dumps(list(rows)).encode())
    return data


def unpack_rows(data: QMimeData) -> list[int]:
    if not data.hasFormat(BOXES_MIME_TYPE):
        return []
    return list(json.loads(bytes(data.data(BOXES_MIME_TYPE).data())))
