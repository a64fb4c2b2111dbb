"""Undo and redo, named after the edit they would take back or repeat."""

import html

from PySide6.QtGui import QKeySequence, QUndoStack

from stowage_app.ui.document import Document
from stowage_app.ui.look.widgets import menu_text
from stowage_app.ui.parts import Command
from stowage_app.ui.shell.actions import Actions


def history_commands(document: Document) -> list[Command]:
    stack = document.undo_stack

    def undo() -> None:
        stack.undo()
        document.notice.emit(f"Undone: {stack.redoText()}")

    def redo() -> None:
        stack.redo()
        document.notice.emit(f"Redone: {stack.undoText()}")

    return [
        Command("undo", "&Undo", undo, "undo", QKeySequence.StandardKey.Undo, enabled=stack.canUndo),
        Command("redo", "&Redo", redo, "redo", "Ctrl+Y; Ctrl+Shift+Z", enabled=stack.canRedo),
    ]


def label_history(stack: QUndoStack, actions: Actions) -> None:
    for key, edit in (("undo", stack.undoText()), ("redo", stack.redoText())):
        verb = key.capitalize()
        actions[key].setText(f"&{verb}: {menu_text(edit)}" if edit else f"&{verb}")
        actions[key].setToolTip(f"<nobr>{html.escape(f'{verb}: {edit}' if edit else verb)}</nobr>")
