"""Rows of the container list held over the rotation bar, where each call offers a POL and a POD half."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.text import draw_text, text_width
from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, pol_text
from stowage_app.model.voyage_edits.arrival import stow_arrival
from stowage_app.model.voyage_edits.containers import change_containers
from stowage_app.ui.document import Document
from stowage_app.ui.look.themes import current_theme

_TEXT_SIZE = 11


class PortDrop:
    def __init__(self, document: Document, rows: Sequence[int]) -> None:
        self._document = document
        self._rows = [row for row in rows if 0 <= row < len(document.voyage.containers)]
        self._aimed: tuple[int, bool] | None = None

    def aim(self, call: int, as_pol: bool) -> bool:
        """The arrival can only be a POL, and the last call only a POD."""
        self._aimed = (call, as_pol) if self._offers(call, as_pol) else (call, not as_pol)
        return bool(self._rows) and self._offers(*self._aimed)

    def carry_out(self) -> None:
        if self._aimed is None:
            return
        (call, as_pol), voyage = self._aimed, self._document.voyage
        port = pol_text(voyage, call)
        label = f"Set {'POL' if as_pol else 'POD'} of {count_of(len(self._rows), 'box')} to {port}"
        try:
            edited = change_containers(voyage, self._rows, **{"load" if as_pol else "discharge": call})
            self._document.edit_voyage(label, stow_arrival(edited) if call == ON_ARRIVAL else edited)
        except StowageError as error:
            label = str(error)
        self._document.notice.emit(label)

    def paint_stop(self, painter: QPainter, call: int, rect: QRectF) -> None:
        theme, voyage = current_theme(), self._document.voyage
        halves = [as_pol for as_pol in (True, False) if self._offers(call, as_pol)]
        for index, as_pol in enumerate(halves):
            height = rect.height() / len(halves)
            half = QRectF(rect.x(), rect.y() + index * height, rect.width(), height).adjusted(2, 2, -2, -2)
            aimed = self._aimed == (call, as_pol)
            painter.setPen(
                QPen(QColor(theme.accent), 1, Qt.PenStyle.SolidLine if aimed else Qt.PenStyle.DashLine)
            )
            painter.setBrush(QColor(theme.accent if aimed else theme.surface))
            painter.drawRoundedRect(half, 5, 5)
            role, name = (
                "POL" if as_pol else "POD",
                ON_BOARD if call == ON_ARRIVAL else voyage.port(call).code,
            )
            ink, both = theme.on_accent if aimed else theme.text, f"{role} {name}"
            if text_width(both, _TEXT_SIZE, True) <= half.width():
                draw_text(painter, half, both, _TEXT_SIZE, ink, True)
            else:
                for shift, text in ((-6, role), (6, name)):
                    draw_text(painter, half.translated(0, shift), text, _TEXT_SIZE - 1, ink, text is name)

    def _offers(self, call: int, as_pol: bool) -> bool:
        return call < len(self._document.voyage.ports) if as_pol else call != ON_ARRIVAL
