"""Works the whole window as a person would: with clicks, keys and answers to its questions."""

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent, QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMenu, QMessageBox, QToolButton

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
ACCEPT = object()
"""The answer that presses Enter in any dialog."""


def hover(widget, point):
    """`QTest.mouseMove` would move the desktop's own pointer, and the event might come late or never."""
    place, none = QPointF(point), Qt.MouseButton.NoButton
    QApplication.sendEvent(
        widget, QMouseEvent(QEvent.Type.MouseMove, place, widget.mapToGlobal(place), none, none, PLAIN)
    )


class Planner:
    def __init__(self, qtbot):
        self._qtbot = qtbot
        self.window = None
        self.messages = []
        self.surprises = []
        self.answers = []
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(self._look_for_question)
        self._watch.start()

    def leave(self):
        self._watch.stop()

    def will_answer(self, *answers):
        """In order: the text of a button for a message box, a path for a file dialog."""
        self.answers += answers

    def press(self, keys):
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window)
        QTest.keySequence(self.window.focusWidget() or self.window, QKeySequence(keys))

    def click_tool(self, key):
        QTest.mouseClick(self.window.findChild(QToolButton, f"tool_{key}"), LEFT)

    def pick(self, *titles):
        """Click through the menus; each title is some of an entry's text."""
        menu = self.window.menuBar()
        for title in titles:
            action = next(each for each in menu.actions() if title in each.text().replace("&", ""))
            middle = menu.actionGeometry(action).center()
            hover(menu, middle)
            QTest.mouseClick(menu, LEFT, pos=middle)
            submenus = [each for each in self.window.findChildren(QMenu) if each.menuAction() == action]
            if submenus:
                menu = submenus[0]
                self._qtbot.waitUntil(menu.isVisible)

    def drop(self, path, keys=PLAIN):
        """Returns what the file manager is told to do at each stage."""
        data, told = QMimeData(), []
        data.setUrls([QUrl.fromLocalFile(str(path))])
        offered = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
        for kind in (QDragEnterEvent, QDragMoveEvent, QDropEvent):
            event = kind(QPoint(300, 10), offered, data, LEFT, keys)
            QApplication.sendEvent(self.window, event)
            told.append(event.dropAction())
        QTest.qWait(10)
        return told

    def _look_for_question(self):
        dialog = QApplication.activeModalWidget()
        expected = dialog is not None and self.answers[:1] == [ACCEPT]
        if (expected or isinstance(dialog, QMessageBox | QFileDialog)) and not dialog.property("seen"):
            dialog.setProperty("seen", True)
            # From a timer of its own, so that the watch goes on if the answer brings up another question.
            QTimer.singleShot(0, lambda: self._answer(dialog))

    def _answer(self, dialog):
        answer = self.answers.pop(0) if self.answers else None
        if answer is ACCEPT:
            QTest.keyClick(dialog, Qt.Key.Key_Return)
            return
        if isinstance(dialog, QMessageBox):
            self.messages.append(dialog.text())
            if buttons := [button for button in dialog.buttons() if button.text() == answer]:
                QTest.mouseClick(buttons[0], LEFT)
                return
        elif answer not in (None, "Cancel"):
            field = dialog.findChild(QLineEdit, "fileNameEdit")
            field.setText(str(answer))
            QTest.keyClick(field, Qt.Key.Key_Return)
            return
        if answer != "Cancel":
            self.surprises.append((dialog.windowTitle(), self.messages[-1:], answer))
        dialog.reject()
