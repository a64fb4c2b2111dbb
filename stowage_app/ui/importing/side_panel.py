"""The left side of the import dialog: where the boxes go, and how the list is read."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFrame, QPushButton, QRadioButton, QScrollArea, QVBoxLayout, QWidget

from stowage_app.files.lists.choices import Mode
from stowage_app.files.lists.reading import stays
from stowage_app.model.units import count_of
from stowage_app.ui.importing.choice_form import ChoiceForm
from stowage_app.ui.importing.draft import ImportDraft
from stowage_app.ui.importing.picks import column_picks, list_picks, port_picks, type_picks
from stowage_app.ui.importing.remembered import has_answers
from stowage_app.ui.look.widgets import label

_WIDTH_IN_LETTERS = 44


class SidePanel(QScrollArea):
    """Offers only the choices that the list in hand gives cause for."""

    def __init__(self, draft: ImportDraft) -> None:
        super().__init__()
        self._draft = draft
        self.modes = self._mode_buttons()
        self.ports, self.options, self.columns = (
            ChoiceForm("Ports"),
            ChoiceForm("List"),
            ChoiceForm("Columns"),
        )
        self.types, self.cancel_unlisted = ChoiceForm("Types"), QCheckBox("Cancel boxes not on the list")
        self.cancel_unlisted.setToolTip("Those that load at a port of the list, and are not on the list")
        self.every_field = QCheckBox("Show every field")
        self.reset = QPushButton("Reset to automatic", autoDefault=False)
        self._recalled = label("Set as for the last list with this header.", "muted", wrap=True)
        self._starts_over = label("A new, untitled voyage replaces the open one.", "warning", wrap=True)
        inside = QWidget()
        column = QVBoxLayout(inside)
        column.setContentsMargins(0, 0, 10, 0)
        parts = (
            label("Import as", "heading"),
            self.modes[Mode.UPDATE],
            _indented(self.cancel_unlisted),
            *list(self.modes.values())[1:],
            self._starts_over,
            self.ports,
            self.types,
            self.options,
            self.columns,
        )
        for widget in (*parts, self.every_field, self._recalled, self.reset):
            column.addWidget(widget)
        column.addStretch()
        self.modes[Mode.ADD].setVisible(bool(draft.voyage.containers) or draft.choices.mode is Mode.ADD)
        for widget in parts[1:3]:
            widget.setVisible(bool(draft.voyage.containers))
        self.cancel_unlisted.clicked.connect(lambda cancel: draft.choose(keep_unlisted=not cancel))
        self.setWidget(inside)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(max(_WIDTH_IN_LETTERS * self.fontMetrics().averageCharWidth(), 300))
        self.every_field.toggled.connect(self.refresh)
        self.reset.clicked.connect(draft.forget_mapping)

    def _mode_buttons(self) -> dict[Mode, QRadioButton]:
        voyage = self._draft.voyage
        present = count_of(len(voyage.containers), "box")
        going = sum(not stays(voyage, box, Mode.REPLACE) for box in voyage.containers)
        replaced = f"Replace its {count_of(going, 'box')}{' to load' if voyage.ship else ''}"
        texts = {
            Mode.UPDATE: f"Update this voyage's {present}",
            Mode.ADD: "Add to them" if voyage.containers else "Add to this voyage",
            Mode.REPLACE: replaced if going else "This voyage's cargo to load",
            Mode.NEW: f"New route {'on this ship' if voyage.ship else 'and bay from the list'}",
        }
        buttons = {mode: QRadioButton(text) for mode, text in texts.items()}
        for mode, button in buttons.items():
            button.setEnabled(mode is Mode.NEW or len(voyage.ports) > 1)
            button.clicked.connect(partial(self._choose_mode, mode))
        return buttons

    def _choose_mode(self, mode: Mode, *_: object) -> None:
        self._draft.choose(mode=mode, length=None, load_port=None, discharge_port=None)

    def refresh(self) -> None:
        draft = self._draft
        if (reading := draft.reading) is None:
            return
        self.modes[draft.choices.mode].setChecked(True)
        self.ports.offer(list(port_picks(draft, reading)))
        self.cancel_unlisted.setEnabled(draft.choices.mode is Mode.UPDATE)
        self.cancel_unlisted.setChecked(not draft.choices.keep_unlisted)
        self.types.offer(list(type_picks(draft, reading)))
        self.options.offer(list(list_picks(draft, reading)))
        self.columns.offer(list(column_picks(draft, reading, self.every_field.isChecked())))
        self._starts_over.setVisible(draft.choices.mode is Mode.NEW and bool(draft.voyage.containers))
        self.every_field.setVisible(bool(self.columns.combos))
        self._recalled.setVisible(draft.recalled)
        self.reset.setVisible(has_answers(draft.choices))


def _indented(widget: QWidget) -> QWidget:
    holder = QWidget()
    column = QVBoxLayout(holder)
    column.setContentsMargins(22, 0, 0, 0)
    column.addWidget(widget)
    return holder
