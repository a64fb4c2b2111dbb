"""What the editor's panels share: the voyage, its problems, and the one way to change it."""

from PySide6.QtCore import QObject, Signal

from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.problems import Part, Problem, find_problems
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.renaming import with_edited_voyage
from stowage_app.ui.document import Document


class Workspace(QObject):
    changed = Signal()
    """The voyage is different. A new plan alone does not disturb the editor."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self._take_stock()
        document.changed.connect(self._follow_document)

    def apply(self, label: str, voyage: Voyage) -> None:
        """One undo step. The status bar tells what went with it."""
        before = self.voyage
        if voyage == before:
            return
        self.document.edit(label, with_edited_voyage(self.document.file, voyage))
        lost_pins = len(before.pins) - len(voyage.pins)
        self.document.notice.emit(f"{label}: {count_of(lost_pins, 'pin')} removed" if lost_pins else label)

    def problem_at(self, part: Part, index: int, field: str = "") -> str:
        return self._messages.get((part, index, field), "")

    def _follow_document(self) -> None:
        if self.document.voyage is not self.voyage:
            self._take_stock()
            self.changed.emit()

    def _take_stock(self) -> None:
        self.voyage = self.document.voyage
        self.problems: list[Problem] = find_problems(self.voyage) + find_obstacles(self.voyage)
        self._messages = {(each.part, each.index, each.field): each.message for each in self.problems}
