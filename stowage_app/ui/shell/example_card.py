"""An example on the start screen: a button that pictures its plan."""

from functools import cached_property

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from stowage_app.drawing.bay import paint_bay
from stowage_app.drawing.profile import paint_profile
from stowage_app.drawing.style import BayStyle
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.units import count_of
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.look.widgets import label, set_role
from stowage_app.ui.shell.examples import Example


class ExampleCard(QPushButton):
    """Reads its file when first painted, so as not to slow a launch that shows no start screen."""

    def __init__(self, example: Example) -> None:
        super().__init__()
        self._example = example
        self.setObjectName(f"example_{example.name}")
        self.setAccessibleName(f"Play the example: {example.title}")
        self.setAccessibleDescription(example.story)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setAutoDefault(True)
        set_role(self, "card")
        self._picture, self._size = QWidget(), label(role="muted")
        story = label(example.story, "muted", wrap=True)
        story.setFixedHeight(2 * story.fontMetrics().lineSpacing() + 2)
        story.setAlignment(Qt.AlignmentFlag.AlignTop)
        foot = QHBoxLayout()
        foot.addWidget(self._size, 1)
        foot.addWidget(label("Play  ›", "link"))
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 16, 16, 14)
        column.setSpacing(4)
        column.addWidget(self._picture, 1)
        column.addSpacing(6)
        column.addWidget(label(example.title, "title"))
        column.addWidget(story)
        column.addLayout(foot)

    def sizeHint(self) -> QSize:
        return QSize(260, 330)

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 220)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if (file := self._file) and file.plan:
            stowage = file.plan.departures[self._example.pictured_call - 1]
            with QPainter(self) as painter:
                area = QRectF(self._picture.geometry())
                paint = paint_profile if file.voyage.ship else paint_bay
                paint(painter, area, file.voyage, stowage, BayStyle(current_theme()))

    @cached_property
    def _file(self) -> VoyageFile | None:
        try:
            file = read_voyage_file(self._example.path)
        except StowageError:
            return None  # A click on the card says why.
        counts = count_of(len(file.voyage.containers), "box"), count_of(len(file.voyage.ports), "call")
        self._size.setText("  ·  ".join(counts))
        return file
