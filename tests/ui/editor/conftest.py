import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QWidget

from stowage_app.model.plan import VoyageFile
from stowage_app.model.voyage import Pin, Stack
from stowage_app.ui.document import Document
from stowage_app.ui.editor.editor import VoyageEditor
from tests.samples import box, voyage_of


@pytest.fixture
def document():
    boxes = [
        box("A10", 20, 0, 4),
        box("A9", 10.5, 1, 2),
        box("C", 15, 1, 3, reefer=True),
        box("D", 12, 1, 3, note="keep dry"),
        box("E", 8, 2, 4),
    ]
    stacks = [3, Stack(2, plugs=1), 3]
    voyage = voyage_of([10, 20, 30, 40], stacks, boxes, arrival=(("A10",), (), ()), pins=(Pin("D", 2, 2),))
    return Document(VoyageFile(voyage))


@pytest.fixture
def editor(qtbot, document):
    """Every panel side by side in an active window that has the editor's shortcuts."""
    window = QWidget()
    made = VoyageEditor(document, window)
    layout = QHBoxLayout(window)
    for panel in made.panels():
        panel.widget.setFixedSize(560 if panel.key == "containers" else 360, 700)
        layout.addWidget(panel.widget)
    for command in made.commands():
        action = QAction(window)
        action.setShortcut(command.shortcut)
        action.triggered.connect(lambda _=False, command=command: command.enabled() and command.run())
        window.addAction(action)
    qtbot.addWidget(window)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield made
    window.close()
