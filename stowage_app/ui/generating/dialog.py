"""File > Generate: a random voyage, previewed while its recipe is edited."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QFrame, QVBoxLayout, QWidget

from stowage_app.bench.generator import describe_cargo, generate_voyage
from stowage_app.bench.recipe import PAPER_BAYS, PAPER_FEES, Recipe, paper_recipe
from stowage_app.model.errors import StowageError
from stowage_app.model.obstacles import leg_loads
from stowage_app.model.voyage import Voyage
from stowage_app.ui.generating.recipe_form import RecipeForm
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.look.widgets import label, set_role

_PREVIEW_DELAY_MS = 120


def ask_for_generated_voyage(parent: QWidget | None) -> Voyage | None:
    dialog = GenerateDialog(parent)
    voyage = dialog.voyage if dialog.exec() else None
    dialog.deleteLater()
    return voyage


def _presets() -> dict[str, Recipe]:
    presets = {"Real weights, 8 × 6 bay, random fees": Recipe()}
    for fees in PAPER_FEES:
        for boxes, (stacks, tiers) in PAPER_BAYS.items():
            name = f"Zhang 2018: {boxes} boxes, {stacks} × {tiers} bay, fees of Table {fees[-1]}"
            presets[name] = paper_recipe(boxes, fees)
    return presets


class GenerateDialog(QDialog):
    """`voyage` is None while the recipe has a fault."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Generate a voyage")
        self.voyage: Voyage | None = None
        self._presets = _presets()
        self.preset = QComboBox(placeholderText="Your own settings")
        self.preset.addItems(list(self._presets))
        self.preset.setMaxVisibleItems(len(self._presets))
        self.form = RecipeForm()
        self.summary = label(wrap=True)
        self._bars = _LegBars()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.generate_button = buttons.addButton("&Generate", QDialogButtonBox.ButtonRole.AcceptRole)
        self.generate_button.setProperty("role", "primary")
        self._delay = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MS)
        self._lay_out(buttons)

        self.preset.activated.connect(self._take_preset)
        self.form.edited.connect(self._delay.start)
        self._delay.timeout.connect(self._preview)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.form.show_recipe(Recipe())
        self._preview()

    def accept(self) -> None:
        self._preview()
        if self.voyage is not None:
            super().accept()

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        top = QFormLayout()
        top.addRow("Start fro&m", self.preset)
        card = QFrame()
        card.setProperty("role", "card")
        inside = QVBoxLayout(card)
        inside.addWidget(self.summary)
        inside.addWidget(self._bars, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(20, 18, 20, 16)
        layout.setSpacing(14)
        layout.addLayout(top)
        layout.addWidget(self.form)
        layout.addWidget(card, 1)
        layout.addWidget(buttons)

    def _take_preset(self) -> None:
        seed = self.form.fields["seed"].read() or 0
        self.form.show_recipe(replace(self._presets[self.preset.currentText()], seed=seed))
        self._preview()

    def _preview(self) -> None:
        self._delay.stop()
        self.preset.setCurrentIndex(self._matching_preset())
        try:
            self.voyage = generate_voyage(self.form.recipe())
            self.summary.setText(describe_cargo(self.voyage))
        except StowageError as error:
            self.voyage = None
            self.summary.setText(str(error))
        set_role(self.summary, "" if self.voyage else "danger")
        self.generate_button.setEnabled(self.voyage is not None)
        self._bars.show_voyage(self.voyage)

    def _matching_preset(self) -> int:
        with suppress(StowageError, ValueError):
            return list(self._presets.values()).index(replace(self.form.recipe(), seed=Recipe.seed))
        return -1


class _LegBars(QWidget):
    """How full the bay is on leaving each port."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumHeight(self.fontMetrics().height() * 4)
        self._legs: list[tuple[str, float]] = []

    def show_voyage(self, voyage: Voyage | None) -> None:
        self._legs = []
        if voyage is not None:
            slots = voyage.bay.slot_count
            self._legs = [
                (f"{voyage.port(leg.call).code}: {leg.boxes}", leg.boxes / slots) for leg in leg_loads(voyage)
            ]
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, metrics = current_theme(), self.fontMetrics()
        width = self.width() / max(1, len(self._legs))
        captioned = all(metrics.horizontalAdvance(caption) < width for caption, _ in self._legs)
        height = self.height() - (metrics.height() + 2) * captioned
        with QPainter(self) as painter:
            painter.setPen(QColor(theme.muted))
            for index, (caption, fill) in enumerate(self._legs):
                bar = QRectF(index * width + 2, 0, width - 4, height)
                painter.fillRect(bar, QColor(theme.selection))
                painter.fillRect(bar.adjusted(0, height * (1 - fill), 0, 0), QColor(theme.accent))
                if captioned:
                    under = QRectF(index * width, height, width, self.height() - height)
                    painter.drawText(under, Qt.AlignmentFlag.AlignCenter, caption)
