"""The Changes panel: issuing a plan, and what differs between any two."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from html import escape

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QInputDialog,
    QPushButton,
    QStyleOptionComboBox,
    QVBoxLayout,
    QWidget,
)

from stowage_app.model.changes import Changes, changes_between
from stowage_app.model.errors import StowageError
from stowage_app.model.history import issue, issued_as, revisions
from stowage_app.model.plan import SavedPlan, VoyageFile
from stowage_app.model.revision import with_plan
from stowage_app.ui.changes.change_list import ChangeList
from stowage_app.ui.dialogs import show_error
from stowage_app.ui.document import Document
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import Choice, label, set_role
from stowage_app.ui.task import Task

_ON_SCREEN = "The plan on screen"
_BEFORE = "Before the last solve"
_ARROW_AND_PADDING = 40


class _PlanChoice(Choice):
    def initStyleOption(self, option: QStyleOptionComboBox) -> None:
        """A revision's remark may be of any length."""
        super().initStyleOption(option)
        room = self.width() - _ARROW_AND_PADDING
        option.currentText = self.fontMetrics().elidedText(
            option.currentText, Qt.TextElideMode.ElideRight, room
        )


class ChangesPanel(QWidget):
    print_requested = Signal(object, str, bool)
    """The `Changes`, their title, and whether they go to a PDF rather than a printer."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._before: VoyageFile | None = None
        self._saved: list[SavedPlan | VoyageFile | None] = []
        """What each line of the two lists stands for; None is the plan on screen."""
        self._lights_on = self._just_solved = False
        self.changes: Changes | None = None
        self.state = label(wrap=True)
        self.issue_button = QPushButton(icon("stamper"), "Issue…")
        self.old, self.new = _PlanChoice(), _PlanChoice()
        self.summary, self.figures = label(role="heading", wrap=True), label(role="muted", wrap=True)
        self.list = ChangeList()
        self.light = QCheckBox("Light them up in the views")
        self.restore_button = QPushButton(icon("history"), "Restore")
        self.print_button = QPushButton(icon("printer-outline"), "Print")
        self.pdf_button = QPushButton(icon("file-pdf-box"), "PDF")
        self._task = Task(self)
        self._lay_out()
        self._connect()

    def sizeHint(self) -> QSize:
        return QSize(290, 560)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._task.abandon()
        self._light_up()

    def compare_with(self, before: VoyageFile) -> None:
        """Shows what a solve has made of the plan in `before`."""
        self._before = replace(before, history=())
        self._just_solved = True
        self._list_plans(self._before, None)
        self._refresh()

    def issue_plan(self) -> None:
        document = self._document
        try:
            number = issue(document.file, datetime.now()).history[-1].revision
        except StowageError as error:
            show_error(self.window(), str(error))
            return
        question = f"This plan will be kept and printed as revision {number}.\n\nRemark (optional):"
        dialog = QInputDialog(self.window())
        dialog.setLabelText(question)
        dialog.setOkButtonText("Issue")
        dialog.setWindowTitle(f"Issue revision {number}")
        agreed, note = dialog.exec(), dialog.textValue()
        dialog.deleteLater()
        if agreed and document.plan is not None:
            now = datetime.now().astimezone().replace(microsecond=0)
            document.keep_history(issue(document.file, now, note.strip()).history)
            document.notice.emit(f"Issued as revision {number}. Save the voyage to keep it.")

    def _lay_out(self) -> None:
        top, choices, buttons = QHBoxLayout(), QGridLayout(), QHBoxLayout()
        top.addWidget(self.state, 1)
        top.addWidget(self.issue_button)
        for row, (name, choice) in enumerate((("From", self.old), ("To", self.new))):
            choice.setAccessibleName(f"Compare {name.lower()}")
            choice.setMinimumWidth(100)
            choices.addWidget(label(name), row, 0)
            choices.addWidget(choice, row, 1)
        choices.setColumnStretch(1, 1)
        self.restore_button.setToolTip("Bring back the plan under From, with the voyage as it then was")
        self.light.setChecked(True)
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 10, 10, 10)
        column.setSpacing(8)
        column.addLayout(top)
        column.addLayout(choices)
        for widget in (self.summary, self.figures, self.list, self.light):
            column.addWidget(widget)
        for button in (self.restore_button, self.print_button, self.pdf_button):
            button.setMinimumWidth(1)
            buttons.addWidget(button)
        column.addLayout(buttons)

    def _connect(self) -> None:
        document = self._document
        for signal in (document.changed, document.history_changed, self.old.activated, self.new.activated):
            signal.connect(self._refresh)
        document.opened.connect(self._forget)
        self._task.finished.connect(self._show)
        self.list.picked.connect(self._select)
        self.light.toggled.connect(self._light_up)
        self.issue_button.clicked.connect(self.issue_plan)
        self.restore_button.clicked.connect(self._restore)
        self.print_button.clicked.connect(lambda: self._print(False))
        self.pdf_button.clicked.connect(lambda: self._print(True))

    def _chosen(self, choice: Choice) -> SavedPlan | VoyageFile | None:
        return self._saved[choice.currentIndex()] if self._saved else None

    def _file(self, choice: Choice) -> VoyageFile:
        chosen = self._chosen(choice)
        return (
            VoyageFile(chosen.voyage, chosen.plan)
            if isinstance(chosen, SavedPlan)
            else chosen or self._document.file
        )

    def _list_plans(self, old: SavedPlan | VoyageFile | None, new: SavedPlan | VoyageFile | None) -> None:
        issued = revisions(self._document.file)[::-1]
        runs = [saved for saved in self._document.file.history if saved.revision is None]
        before = [self._before] if self._before else []
        self._saved = [None, *before, *issued, *runs]
        names = [
            _ON_SCREEN,
            *[_BEFORE] * len(before),
            *(
                ", ".join(filter(None, (f"Revision {each.revision}", _when(each), each.note)))
                for each in issued
            ),
            *(f"Run {number}, {saved.note}" for number, saved in enumerate(runs, 1)),
        ]
        for choice, wanted, fallback in ((self.old, old, min(1, len(names) - 1)), (self.new, new, 0)):
            found = (index for index, each in enumerate(self._saved) if each is wanted)
            with QSignalBlocker(choice):
                choice.clear()
                choice.addItems(names)
                choice.setCurrentIndex(fallback if old is new else next(found, fallback))
            choice.setToolTip(f"<p>{escape(choice.currentText())}</p>")

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self._describe_state()
        self._list_plans(self._chosen(self.old), self._chosen(self.new))
        old, new = self._file(self.old), self._file(self.new)
        self.restore_button.setEnabled(self._chosen(self.old) is not None)
        if len(self._saved) > 1:
            self._task.start_after_repaint(lambda _: changes_between(old, new))
        else:
            self._task.abandon()
            self._show(None)

    def _describe_state(self) -> None:
        file = self._document.file
        current, issued = issued_as(file), revisions(file)
        if current is not None:
            self.state.setText(f"Revision {current.revision}, {_when(current)}")
        else:
            self.state.setText(
                f"Changed since revision {issued[-1].revision}" if issued else "Not issued yet"
            )
        set_role(self.state, "good" if current else "warning" if issued else "muted")
        self.issue_button.setEnabled(file.plan is not None and not (issued and current is issued[-1]))

    def _show(self, changes: Changes | None) -> None:
        self.changes = changes
        self.summary.setText(changes.summary if changes else "Nothing to compare yet")
        hint = "Issue the plan, and every later change is listed here. So is what a solve changes."
        self.figures.setText("\n".join(_briefly(changes.figures)) if changes else hint)
        self.figures.setToolTip(f"<p>{'<br>'.join(map(escape, changes.figures))}</p>" if changes else "")
        self.figures.setVisible(bool(self.figures.text()))
        self.list.show_changes(changes.boxes if changes else ())
        for widget in (self.light, self.print_button, self.pdf_button):
            widget.setEnabled(bool(changes and changes.boxes))
        self._light_up()
        if self._just_solved and self._lights_on:
            self._document.selection.sought.emit(list(self._document.selection.lit))
        self._just_solved = False

    def _light_up(self) -> None:
        lit = self.list.changes if self.isVisible() and self.light.isChecked() else ()
        known = self._document.shown_voyage.by_id
        ids = [change.container for change in lit if change.container in known]
        # Another part may have lit boxes of its own.
        if ids or self._lights_on:
            self._document.selection.light(ids)
        self._lights_on = bool(ids)

    def _select(self, ids: list[str]) -> None:
        selection = self._document.selection
        selection.select(box for box in ids if box in self._document.voyage.by_id)
        if len(selection.ids) == 1:
            selection.sought.emit(list(selection.ids))

    def _restore(self) -> None:
        file, name = self._file(self.old), self.old.currentText().partition(",")[0].lower()
        restored = with_plan(VoyageFile(file.draft_voyage or file.voyage), file.plan or file.draft)
        self._document.edit(f"Restore {name}", restored)
        self._document.notice.emit(f"Restored: {name}. Undo takes it back.")

    def _print(self, to_pdf: bool) -> None:
        old, new = (
            choice.currentText().replace(_ON_SCREEN, "The current plan") for choice in (self.old, self.new)
        )
        self.print_requested.emit(self.changes, f"{old} → {new}", to_pdf)

    def _forget(self) -> None:
        self._before, self._saved = None, []
        self._refresh()


def _briefly(figures: Sequence[str]) -> list[str]:
    """A line of ballast for each call would crowd out the boxes."""
    others = [figure for figure in figures if not figure.startswith("Ballast")]
    calls = len(figures) - len(others)
    return [*others, f"Ballast differs at {calls} calls"] if calls > 1 else list(figures)


def _when(saved: SavedPlan) -> str:
    return f"{saved.made_at.day} {saved.made_at:%b %Y %H:%M}"
