"""The selected boxes, shared by the table, the move list and the canvas, and how they are dragged."""

import json
from collections.abc import Iterable

from PySide6.QtCore import QMimeData, QObject, Signal

BOXES_MIME_TYPE = "application/x-stowage-boxes"


class Selection(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.ids: tuple[str, ...] = ()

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
