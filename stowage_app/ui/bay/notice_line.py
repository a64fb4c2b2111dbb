"""The line that says what a plan on show rests on that is guessed, or has not been checked."""

from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from stowage_app.model.notices import notices
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label


class NoticeLine(QWidget):
    def __init__(self, stage: Stage, size: float = 1) -> None:
        super().__init__()
        self._document = stage.document
        self.text = label(role="warning", wrap=True)
        self.text.setStyleSheet(f"font-size: {round(11 * size)}px")
        sign = QToolButton(
            icon=icon("alert-outline", "warning"), styleSheet="padding: 0; border: none; background: none"
        )
        sign.setFocusPolicy(self.focusPolicy())
        sign.setFixedSize(round(15 * size), round(15 * size))
        row = QHBoxLayout(self)
        row.setContentsMargins(1, 0, 0, 0)
        row.setSpacing(4)
        row.addWidget(sign)
        row.addWidget(self.text, 1)
        stage.reloaded.connect(self.refresh)

    def refresh(self) -> None:
        lines = notices(self._document.voyage)
        self.text.setText(" ".join(lines))
        self.setVisible(bool(lines))
