"""What the editor's panels share: the voyage, its problems, and the one way to change it."""

from PySide6.QtCore import QObject, Signal

from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.plan_edits.proposal import Proposal
from stowage_app.model.problems import Part, Problem, find_problems
from stowage_app.model.remembering import remembered
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.remedies import contradicted_lengths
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
        self.document.notice.emit(": ".join(filter(None, (label, _losses(before, voyage)))))

    def problem_at(self, part: Part, index: int, field: str = "") -> str:
        return self._messages.get((part, index, field), "")

    def _follow_document(self) -> None:
        if self.document.voyage is not self.voyage:
            self._take_stock()
            self.changed.emit()

    def _take_stock(self) -> None:
        self.voyage = self.document.voyage
        # An obstacle proves that no plan exists, so under a valid plan there is none to look for.
        obstacles = _obstacles_of(self.voyage) if self.document.plan is None else []
        self.problems = [*_problems_of(self.voyage), *obstacles]
        self._messages = {(each.part, each.index, each.field): each.message for each in self.problems}


def carry_out(document: Document, proposal: Proposal) -> None:
    """One undo step, unless the proposal is a refusal. The status bar says which."""
    if proposal.legal:
        document.edit(proposal.title, proposal.applied_to(document.file))
    document.notice.emit(str(proposal))


@remembered
def _problems_of(voyage: Voyage) -> list[Problem]:
    problems = find_problems(voyage)
    said = {problem.index for problem in problems if problem.field == "length"}
    mistyped = (problem for problem in contradicted_lengths(voyage) if problem.index not in said)
    return [*problems, *mistyped]


_obstacles_of = remembered(find_obstacles)


def _losses(before: Voyage, after: Voyage) -> str:
    losses = []
    if (pins := len(before.pins) - len(after.pins)) > 0:
        losses.append(f"{count_of(pins, 'pin')} removed")
    if after.arrival is not before.arrival:
        gone = {box for ids in before.arrival for box in ids}.difference(*after.arrival)
        if boxes := sum(box in after.by_id and after.by_id[box].load == ON_ARRIVAL for box in gone):
            losses.append(f"{count_of(boxes, 'box')} on board left without a slot")
    return ", ".join(losses)
