"""The solving part on screen, with methods that do what a test tells them to."""

import threading

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QHBoxLayout, QWidget

from stowage_app import VoyageFile
from stowage_app.ui.document import Document
from stowage_app.ui.solve.solving import Solving
from tests.model.random_plans import bay
from tests.samples import box, voyage_of

VOYAGE = voyage_of([60, 15, 80, 50], [2, 2], [box("A", 20, 1, 3), box("B", 10, 1, 4)], currency="RMB")
DEAR = (bay("AB", ""), bay("AB", ""), bay("B", ""))
"""Restows B at P3, for 80."""
EARLY = (bay("AB", ""), bay("A", "B"), bay("", "B"))
"""Restows B at P2, for 15."""
FREE = (bay("A", "B"), bay("A", "B"), bay("", "B"))


class ScriptedMethod:
    """Stands in for a method's module."""

    def __init__(self):
        self.jobs = []
        self.release = threading.Event()
        self.script = lambda job: job.offer(EARLY)

    def run(self, job):
        self.jobs.append(job)
        self.script(job)

    def offer_then_hang(self, departures):
        """Like a compile, it does not hear Stop."""

        def script(job):
            if departures:
                job.offer(departures)
            self.release.wait()

        self.script = script


class Seat(QWidget):
    def __init__(self, qtbot):
        super().__init__()
        self.qtbot = qtbot
        self.document = Document(VoyageFile(VOYAGE), self)
        self.solving = Solving(self.document, self)
        self.panel, self.charts = self.solving.solver_panel, self.solving.charts_panel
        row = QHBoxLayout(self)
        for panel in self.solving.panels():
            row.addWidget(panel.widget)

    def command(self, key):
        return next(command for command in self.solving.commands() if command.key == key)

    def solve(self, keep=False):
        if self.panel.form.afresh.isVisible():
            click(self.panel.form.fewest_changes if keep else self.panel.form.afresh)
        click(self.panel.solve_button)
        self.wait_for_end()

    def wait_for_end(self):
        self.qtbot.waitUntil(lambda: not self.solving.busy, timeout=60_000)

    def wait_for_text(self, label, text):
        self.qtbot.waitUntil(lambda: label.isVisible() and text in label.text(), timeout=60_000)

    def choose_method(self, name):
        methods = self.panel.form.method
        QTest.keyClick(methods, Qt.Key.Key_Home)
        for _ in range(methods.findData(name)):
            QTest.keyClick(methods, Qt.Key.Key_Down)

    def rows(self):
        runs = self.panel.runs
        return [tuple(map(runs.topLevelItem(row).text, range(3))) for row in range(runs.topLevelItemCount())]

    def click_row(self, row):
        runs = self.panel.runs
        middle = runs.visualItemRect(runs.topLevelItem(row)).center()
        QTest.mouseClick(runs.viewport(), Qt.MouseButton.LeftButton, pos=middle)


def click(widget):
    assert widget.isVisible()
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=QPoint(8, widget.height() // 2))


def type_into(field, text):
    field.selectAll()
    QTest.keyClicks(field, text)
