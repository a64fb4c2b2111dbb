"""The open voyage. Every change goes through here, and so onto the undo stack."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from stowage_app.model.checker import shape_faults
from stowage_app.model.plan import Plan, SavedPlan, VoyageFile
from stowage_app.model.revision import with_plan, with_voyage
from stowage_app.model.voyage import Voyage
from stowage_app.ui.selection import Selection


class Document(QObject):
    changed = Signal()
    """The voyage, the plan or both are different, by an edit, an undo or opening a file."""
    opened = Signal()
    """Another voyage has taken this one's place; comes just after `changed`."""
    history_changed = Signal()
    """A run or a revision has joined `file.history`."""
    saved_state_changed = Signal()
    """`modified` or `path` is different."""
    notice = Signal(str)
    """A line for the status bar."""

    def __init__(self, file: VoyageFile, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.file = file
        self._hold(file)
        self.path: Path | None = None
        self.undo_stack = QUndoStack(self)
        self.undo_stack.cleanChanged.connect(self.saved_state_changed)
        self.selection = Selection(self)
        self._seen_on_disk = 0.0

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
        return self.file.plan or (self.file.draft if self._draft_fits else None)

    @property
    def shown_voyage(self) -> Voyage:
        return self.file.draft_voyage or self.file.voyage

    @property
    def stale(self) -> bool:
        return self.file.draft_voyage is not None

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.voyage.name or "Untitled"

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    @property
    def changed_on_disk(self) -> bool:
        """Whether something else has written the file since this document read or saved it."""
        return modified_at(self.path) not in (0, self._seen_on_disk)

    def open(self, file: VoyageFile, path: Path | None = None, *, unsaved: bool = False) -> None:
        """`unsaved` is for work that exists in no file yet."""
        self._hold(file)
        self.path, self._seen_on_disk = path, modified_at(path)
        self.undo_stack.clear()
        if unsaved:
            self.undo_stack.resetClean()
        self.selection.select(())
        self.changed.emit()
        self.opened.emit()
        self.saved_state_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path, self._seen_on_disk = path, modified_at(path)
        self.undo_stack.setClean()
        self.saved_state_changed.emit()

    def edit_voyage(self, label: str, voyage: Voyage) -> None:
        self.edit(label, with_voyage(self.file, voyage))

    def edit_plan(self, label: str, plan: Plan | None, made_for: Voyage | None = None) -> None:
        """`made_for` is the snapshot that a solver worked on, in case the voyage was edited meanwhile."""
        planned = with_plan(replace(self.file, voyage=made_for or self.voyage), plan)
        self.edit(label, with_voyage(planned, self.voyage))

    def edit(self, label: str, file: VoyageFile) -> None:
        if replace(file, history=self.file.history) != self.file:
            self.undo_stack.push(_Edit(label, self._show, self.file, file))

    def keep_history(self, history: tuple[SavedPlan, ...]) -> None:
        """History is outside undo: a revision that has gone out cannot be taken back."""
        self.file = replace(self.file, history=history)
        self.undo_stack.resetClean()
        self.history_changed.emit()

    def start_over(self, label: str, file: VoyageFile) -> None:
        """An edit that puts in an unrelated voyage, which Save must not write over this one's file."""
        elsewhere: tuple[Path | None, float, tuple[SavedPlan, ...]] = (None, 0.0, file.history)

        def show(shown: VoyageFile) -> None:
            nonlocal elsewhere
            here = self.path, self._seen_on_disk, self.file.history
            (self.path, self._seen_on_disk, history), elsewhere = elsewhere, here
            self._hold(replace(shown, history=history))
            self.changed.emit()
            self.opened.emit()
            self.saved_state_changed.emit()

        self.undo_stack.push(_Edit(label, show, self.file, file))

    def _hold(self, file: VoyageFile) -> None:
        self.file = file
        self._draft_fits = file.draft is not None and _fits(file.draft, self.shown_voyage)

    def _show(self, file: VoyageFile) -> None:
        history = self.file.history
        self._hold(file if file.history is history else replace(file, history=history))
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(
        self, label: str, show: Callable[[VoyageFile], None], before: VoyageFile, after: VoyageFile
    ) -> None:
        super().__init__(label)
        self._show, self._before, self._after = show, before, after

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)


def modified_at(path: Path | None) -> float:
    """0 where there is no such file."""
    try:
        return path.stat().st_mtime if path else 0
    except OSError:
        return 0


def _fits(draft: Plan, voyage: Voyage) -> bool:
    """A file may hold a plan for another route, bay or cargo. It is kept, but there is no drawing it."""
    return not any(shape_faults(voyage, draft.departures)) and all(
        voyage.by_id.keys() >= set(chain.from_iterable(stowage)) for stowage in draft.departures
    )
