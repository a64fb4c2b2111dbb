"""The status bar: passing notices on the left, the state of the voyage on the right."""

from PySide6.QtWidgets import QStatusBar

from stowage_app.model.units import count_of
from stowage_app.ui.document import Document
from stowage_app.ui.fee_wording import bill_text
from stowage_app.ui.look.widgets import label, set_role

_NOTICE_MS = 10_000


class StatusBar(QStatusBar):
    def __init__(self, document: Document) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document = document
        self._autosave, self._size, self._plan = label(role="danger"), label(role="muted"), label()
        for each in (self._autosave, self._size, self._plan):
            self.addPermanentWidget(each)
        document.notice.connect(self._show_notice)
        document.changed.connect(self._describe)
        self._describe()

    def show_autosave_trouble(self, reason: str) -> None:
        if reason and not self._autosave.text():
            self._show_notice(reason)
        self._autosave.setText("Autosave is failing: save often" if reason else "")

    def show_voyage(self, shown: bool) -> None:
        self._size.setVisible(shown)
        self._plan.setVisible(shown)

    def _show_notice(self, text: str) -> None:
        self.showMessage(" ".join(text.split()), _NOTICE_MS)

    def _describe(self) -> None:
        voyage = self._document.voyage
        room = count_of(voyage.bay.slot_count, "slot") if voyage.layout.lone else f"{voyage.layout.teu:,} TEU"
        counts = count_of(len(voyage.ports), "call"), count_of(len(voyage.containers), "box"), room
        self._size.setText("  ·  ".join(counts))
        text, role = _plan_state(self._document)
        self._plan.setText(text)
        set_role(self._plan, role)


def _plan_state(document: Document) -> tuple[str, str]:
    if plan := document.plan:
        figures = bill_text(plan, document.voyage.currency[:12])
        return (f"{figures}, proved cheapest", "good") if plan.optimal else (figures, "")
    if document.stale:
        return "Plan out of date", "warning"
    return ("Draft plan", "warning") if document.file.draft else ("No plan yet", "muted")
