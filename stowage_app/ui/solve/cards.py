"""The framed blocks that show a plan's figures, or why there is no plan."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QLabel, QPushButton, QVBoxLayout

from stowage_app.model.plan import Plan
from stowage_app.ui.fee_wording import fee_figure, restows_text
from stowage_app.ui.look.widgets import label, set_role


class _Block(QFrame):
    def __init__(self, role: str, *lines: QLabel) -> None:
        super().__init__()
        self.setProperty("role", role)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(12, 9, 12, 10)
        self.column.setSpacing(3)
        for line in lines:
            # A long id or currency must not push the panel wider than its dock.
            line.setMinimumWidth(1)
            self.column.addWidget(line)


class PlanCard(_Block):
    def __init__(self) -> None:
        heading, fee = label(role="muted", wrap=True), label(role="figure", wrap=True)
        status, remark = label(wrap=True), label(wrap=True)
        super().__init__("card", heading, fee, status, remark)
        self.heading, self.fee, self.status, self.remark = heading, fee, status, remark

    def show_plan(self, heading: str, plan: Plan, currency: str) -> None:
        self.heading.setText(f"{heading}: {restows_text(plan).lower()}")
        _say(self.fee, fee_figure(plan.total_fee_cents, currency), "figure")

    def show_no_plan(self, heading: str) -> None:
        self.heading.setText(heading)
        self.fee.hide()

    def set_status(self, text: str, role: str = "") -> None:
        _say(self.status, text, role)

    def set_remark(self, text: str, role: str = "") -> None:
        _say(self.remark, text, role)


class FailureCard(_Block):
    def __init__(self) -> None:
        heading, detail = label(role="heading", wrap=True), label(wrap=True)
        super().__init__("banner", heading, detail)
        self.heading, self.detail, self.way_out = heading, detail, QPushButton()
        self.column.addWidget(self.way_out)
        detail.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.hide()

    def announce(self, heading: str, message: str, way_out: str = "") -> None:
        """The indented lines of `message` become paragraphs. `way_out` is the text of a button."""
        self.way_out.setText(way_out)
        self.way_out.setVisible(bool(way_out))
        self.heading.setText(heading)
        detail = message.removeprefix(f"{heading}.").replace("\n  ", "\n\n").strip()
        _say(self.detail, detail, "")
        self.show()


def _say(line: QLabel, text: str, role: str) -> None:
    line.setText(text)
    line.setVisible(bool(text))
    set_role(line, role)
