"""Mouse gestures on the bay, as real events."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowage_app.model.slots import Slot
from stowage_app.ui.selection import pack_rows
from tests.ui.editor.gestures import LEFT, PLAIN


def slot(view, stack, tier):
    return view.canvas, view.canvas.slot_rect(Slot(stack, tier)).center().toPoint()


def stop(view, call, height=0.5):
    rect = view.rotation.stop_rect(call)
    return view.rotation, QPointF(rect.center().x(), rect.height() * height).toPoint()


def carry(source, target):
    """Presses and moves, and leaves the button down."""
    QTest.mousePress(source[0], LEFT, PLAIN, source[1])
    QTest.mouseMove(*target)
    target[0].repaint()


def let_go(target):
    QTest.mouseRelease(target[0], LEFT, PLAIN, target[1])
    QApplication.processEvents()


def drop_rows(rows, target):
    widget, point, data = target[0], target[1], pack_rows(rows)
    rest = Qt.DropAction.CopyAction, data, LEFT, PLAIN
    for event in (QDragEnterEvent(point, *rest), QDragMoveEvent(point, *rest)):
        QApplication.sendEvent(widget, event)
    widget.repaint()
    if event.isAccepted():
        QApplication.sendEvent(widget, QDropEvent(point, *rest))
    QApplication.processEvents()


def choose_from_menu(target, text):
    widget, at = target
    QTest.mouseClick(widget, Qt.MouseButton.RightButton, PLAIN, at)
    QApplication.sendEvent(
        widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, widget.mapToGlobal(at))
    )
    menu = QApplication.activePopupWidget()
    action = next(action for action in menu.actions() if action.text().startswith(text))
    QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
    if not action.isEnabled():
        menu.close()


def run(view, key):
    command = next(command for command in view.commands() if command.key == key)
    assert command.enabled()
    command.run()
    QApplication.processEvents()
