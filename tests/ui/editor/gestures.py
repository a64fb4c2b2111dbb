"""What a planner's hands do, as real mouse and key events."""

from unittest.mock import patch

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QDrag, QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
CTRL = Qt.KeyboardModifier.ControlModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier
Key = Qt.Key


def cell(view, line, column):
    """The widget and the point in it. A column is a number or a field's name."""
    place = view.model().column_of(column) if isinstance(column, str) else column
    view.scrollTo(view.model().index(line, place))
    return view.viewport(), view.visualRect(view.model().index(line, place)).center()


def click(target, modifier=PLAIN):
    widget, at = target if isinstance(target, tuple) else (target, target.rect().center())
    QTest.mouseClick(widget, LEFT, modifier, at)
    QApplication.processEvents()


def press(key, modifier=PLAIN):
    QTest.keyClick(QApplication.focusWidget(), key, modifier)
    QApplication.processEvents()


def type_text(text):
    for letter in text:
        press(letter)


def enter(target, text):
    """Replaces the text of a cell or a field."""
    click(target)
    if not isinstance(target, tuple):
        press(Key.Key_A, CTRL)
        press(Key.Key_Backspace)
    type_text(text)
    press(Key.Key_Return)


def drop(data, target, modifier=PLAIN):
    widget, at = target
    details = at, Qt.DropAction.MoveAction | Qt.DropAction.CopyAction, data, LEFT, modifier
    entering, moving = QDragEnterEvent(*details), QDragMoveEvent(*details)
    QApplication.sendEvent(widget, entering)
    moving.setAccepted(entering.isAccepted())
    QApplication.sendEvent(widget, moving)
    widget.repaint()
    if moving.isAccepted():
        QApplication.sendEvent(widget, QDropEvent(*details))


def drag(source, find_target, modifier=PLAIN):
    """The offscreen platform carries no drags, so this stands in for it between the press and the drop."""
    started = []

    def carry(dragged, *_):
        started.append(dragged)
        drop(dragged.mimeData(), find_target(), modifier)

    widget, at = source
    with patch.object(QDrag, "exec", carry):
        QTest.mousePress(widget, LEFT, PLAIN, at)
        QTest.mouseMove(widget, at + QPoint(QApplication.startDragDistance() + 2, 0))
        # The widget that began a drag never sees the release.
        QTest.mouseRelease(widget.window(), LEFT)
    assert started, "no drag began"
    QApplication.processEvents()


def open_dialog():
    dialog = QApplication.activeModalWidget()
    assert isinstance(dialog, QDialog)
    dialog.activateWindow()
    assert QTest.qWaitForWindowActive(dialog)
    return dialog


def column(document, field):
    return [getattr(box, field) for box in document.voyage.containers]
