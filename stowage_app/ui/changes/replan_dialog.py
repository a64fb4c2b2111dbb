"""Replan from here: with the ship as it was planned, or as the terminal's BAPLIE reports it."""

from collections import Counter
from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QHBoxLayout,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from stowage_app.files.disk import read_bytes
from stowage_app.files.edi.arrival import lay_baplie
from stowage_app.model.changes import Change, ChangeKind, changes_between
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.replan import as_reported, replan_from, rest_of_plan
from stowage_app.model.revision import with_plan, with_voyage
from stowage_app.model.units import count_of
from stowage_app.ui.changes.change_list import ChangeList
from stowage_app.ui.dialogs import show_error
from stowage_app.ui.file_places import starting_folder
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label, set_role
from stowage_app.ui.right_of_way import wait_for

_KIND_NAMES = {
    ChangeKind.MOVED: "In another slot",
    ChangeKind.STOWED: "Loaded early",
    ChangeKind.ADDED: "Not planned",
    ChangeKind.CANCELLED: "Not on board",
    ChangeKind.AMENDED: "With other details",
}


def ask_replan(parent: QWidget | None, file: VoyageFile, call: int) -> VoyageFile | None:
    """The new voyage, or None if the planner thinks better of it."""
    dialog = ReplanDialog(parent, file, call)
    agreed = dialog.exec()
    dialog.deleteLater()
    return dialog.file if agreed else None


class ReplanDialog(QDialog):
    def __init__(self, parent: QWidget | None, file: VoyageFile, call: int) -> None:
        if file.plan is None:
            raise StowageError("Replanning needs a valid plan; solve the voyage first.")
        rest = replan_from(file.voyage, file.plan, call)
        super().__init__(parent)
        self.file = self._planned = with_plan(VoyageFile(rest), rest_of_plan(rest, file.plan))
        port = file.voyage.call_label(call)
        self.setWindowTitle(f"Replan from {port}")
        text = f"This starts a new voyage at {port}, with the cargo on board as it was planned."
        if ashore := sum(box not in rest.by_id for box in file.plan.rolled):
            text += f" It leaves out {count_of(ashore, 'box')} left ashore at earlier calls."
        self.explanation = label(f"{text} If the terminal has sent a BAPLIE, use that instead.", wrap=True)
        self.baplie_button = QPushButton(
            icon("file-import-outline"), "Use the terminal's BAPLIE…", autoDefault=False
        )
        self.summary, self.list = label(role="heading", wrap=True), ChangeList()
        self.list.kind_names = _KIND_NAMES
        self.warnings = QPlainTextEdit(readOnly=True)
        self.warnings.setMaximumHeight(90)
        self._lay_out()
        self.baplie_button.clicked.connect(self._choose_baplie)

    def use_baplie(self, path: Path) -> None:
        try:
            self.file, changes, warnings = wait_for(lambda: self._read(path))
        except StowageError as error:
            show_error(self, str(error))
            return
        counts = Counter(self.list.kind_name(change).lower() for change in changes)
        differences = ", ".join(f"{count:,} {kind}" for kind, count in counts.items())
        self.explanation.setText(
            f"This starts a new voyage with the cargo on board as {path.name} reports it."
        )
        self.summary.setText(
            f"Against the plan: {differences}" if changes else "It agrees with the plan in every box"
        )
        self.list.show_changes(changes)
        self.warnings.setPlainText("\n".join(warnings))
        self.summary.show()
        self.list.setVisible(bool(changes))
        self.warnings.setVisible(bool(warnings))
        growth = self.sizeHint().height() - self.height()
        self.setGeometry(self.geometry().adjusted(0, -(growth // 2), 0, growth - growth // 2))

    def _read(self, path: Path) -> tuple[VoyageFile, tuple[Change, ...], list[str]]:
        planned, data = self._planned.voyage, read_bytes(path)
        try:
            laid = lay_baplie(data, planned, 0)
        except StowageError as error:
            raise StowageError(f"Cannot read {path.name}: {error}") from error
        reported = as_reported(planned, laid.boxes, laid.stowage)
        changes = changes_between(VoyageFile(planned), VoyageFile(reported))
        return with_voyage(self._planned, reported), changes.boxes, list(laid.warnings)

    def _choose_baplie(self) -> None:
        kinds = "BAPLIE (*.edi *.txt *.bpl *.gz);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self, "The terminal's BAPLIE", str(starting_folder()), kinds)
        if name:
            self.use_baplie(Path(name))

    def _lay_out(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.start_button = buttons.addButton("Start the new voyage", QDialogButtonBox.ButtonRole.AcceptRole)
        set_role(self.start_button, "primary")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        foot, column = QHBoxLayout(), QVBoxLayout(self)
        foot.addWidget(self.baplie_button)
        foot.addWidget(buttons, 1)
        column.setContentsMargins(16, 16, 16, 12)
        column.setSpacing(10)
        column.addWidget(self.explanation)
        for widget in (self.summary, self.list, self.warnings):
            column.addWidget(widget)
            widget.hide()
        column.addLayout(foot)
        self.setMinimumWidth(560)
