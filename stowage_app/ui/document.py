"""The open voyage. Every change goes through here, and so onto the undo stack."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.revision import with_plan, with_voyage
from stowage_app.model.voyage import Voyage
from stowage_app.ui.selection import Selection


class Document(QObject):
    changed = Signal()
    """The voyage, the plan or both are different, by an edit, an undo or opening a file."""
    opened = Signal()
    """Another voyage has taken this one's place; comes just after `changed`."""
    notice = Signal(str)
    """A line for the status bar."""

    def __init__(self, file: VoyageFile, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.file = file
        self.path: Path | None = None
        self.undo_stack = QUndoStack(self)
        self.selection = Selection(self)

    @property
    def voyage(self) -> Voyage:
        return self.file.voyage

    @property
    def plan(self) -> Plan | None:
        """The plan, only if it is complete and valid for the voyage as it stands."""
        return self.file.plan

    @property
    def shown_plan(self) -> Plan | None:
        """The plan to draw over `shown_voyage` and to solve from: valid, stale or half built."""
        return self.file.plan or self.file.draft

    @property
    def shown_voyage(self) -> Voyage:
        return self.file.draft_voyage or self.file.voyage

    @property
    def stale(self) -> bool:
        return self.file.draft_voyage is not None

    def open(self, file: VoyageFile, path: Path | None = None) -> None:
        self.file, self.path = file, path
        self.undo_stack.clear()
        self.selection.select(())
        self.changed.emit()
        self.opened.emit()

    def edit_voyage(self, label: str, voyage: Voyage) -> None:
        self.edit(label, with_voyage(self.file, voyage))

    def edit_plan(self, label: str, plan: Plan | None, made_for: Voyage | None = None) -> None:
        """`made_for` is the snapshot that a solver worked on, in case the voyage was edited meanwhile."""
        planned = with_plan(replace(self.file, voyage=made_for or self.voyage), plan)
        self.edit(label, with_voyage(planned, self.voyage))

    def edit(self, label: str, file: VoyageFile) -> None:
        if file != self.file:
            self.undo_stack.push(_Edit(label, self, file))


class _Edit(QUndoCommand):
    def __init__(self, label: str, document: Document, after: VoyageFile) -> None:
        super().__init__(label)
        self._document = document
        self._before, self._after = document.file, after

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)

    def _show(self, file: VoyageFile) -> None:
        self._document.file = file
        self._document.changed.emit()
