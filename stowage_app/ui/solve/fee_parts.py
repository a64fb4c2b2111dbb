"""A ship's fee by part, with what each saves against plain loading, and the limit that costs most."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from stowage_app.model.costly_limits import costliest_limit
from stowage_app.model.fee import FeePart, fees_by_part, parts_in_use
from stowage_app.model.plan import Plan, plan_fees
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.ui.look.widgets import label, set_role
from stowage_app.ui.task import Task


class _Figures(NamedTuple):
    """Each row has a part's count in words, its cents, and its cents in plain loading."""

    rows: list[tuple[str, int, int | None]]
    limit: str


class FeeParts(QWidget):
    """Hidden for a fee that has restows alone."""

    def __init__(self) -> None:
        super().__init__()
        self._task = Task(self)
        self._task.finished.connect(self._show)
        self._shown: tuple[object, ...] = (None, None, None)
        self.cells = [[label() for _ in range(3)] for _ in FeePart]
        self.limit, self._saves = label(role="muted", wrap=True), label("Saves", "muted")
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 4, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(10)
        grid.setColumnStretch(0, 1)
        for row, cells in enumerate([[label(), label("Fee", "muted"), self._saves], *self.cells]):
            for column, cell in enumerate(cells):
                grid.addWidget(
                    cell, row, column, Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
                )
        self.limit.setContentsMargins(0, 4, 0, 0)
        grid.addWidget(self.limit, len(self.cells) + 1, 0, 1, 3)
        self.hide()

    def follow(self, voyage: Voyage, plan: Plan | None, baseline: Plan | None) -> None:
        if plan is None or len(parts_in_use(voyage)) == 1:
            self._task.abandon()
            self._shown = (None, None, None)
            self.hide()
        elif any(old is not new for old, new in zip(self._shown, (voyage, plan, baseline), strict=True)):
            self._shown = voyage, plan, baseline
            self._task.start_after_repaint(lambda _: _count(voyage, plan, baseline))
        elif not self._task.running:
            self.show()

    def _show(self, figures: _Figures) -> None:
        for row, cells in enumerate(self.cells):
            for cell in cells:
                cell.setVisible(row < len(figures.rows))
        for (name, fee, saves), (words, cents, plain) in zip(self.cells, figures.rows, strict=False):
            saving = 0 if plain is None else plain - cents
            name.setText(words)
            fee.setText(_whole(cents))
            saves.setText("" if plain is None else _whole(saving))
            set_role(saves, "good" if saving > 0 else "muted")
        self._saves.setVisible(figures.rows[0][2] is not None)
        self.limit.setText(figures.limit)
        self.limit.setVisible(bool(figures.limit))
        self.show()


def _count(voyage: Voyage, plan: Plan, baseline: Plan | None) -> _Figures:
    own = fees_by_part(plan_fees(voyage, plan))
    plain = fees_by_part(plan_fees(voyage, baseline)) if baseline else None
    rows = [
        (_words(part, own[part][0]), own[part][1], plain[part][1] if plain else None)
        for part in parts_in_use(voyage)
    ]
    return _Figures(rows, costliest_limit(voyage, plan))


def _words(part: FeePart, count: int) -> str:
    return {
        FeePart.RESTOWS: count_of(count, "restow"),
        FeePart.COVERS: count_of(count, "cover"),
        FeePart.DELAY: f"{count_of(count, 'move')} of delay" if count else "No delay",
        FeePart.ASHORE: f"{count:,} left ashore" if count else "None left ashore",
        FeePart.BALLAST: f"{count:,} t ballast",
    }[part]


def _whole(cents: int) -> str:
    return f"{round(cents / 100):,}".replace("-", "−")
