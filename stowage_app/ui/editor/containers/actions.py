"""What can be done with the selected containers, from a menu, a button or a key."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu

from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of
from stowage_app.model.voyage import pol_text
from stowage_app.model.voyage_edits.containers import delete_containers, duplicate_containers, next_box
from stowage_app.ui.editor.containers.add_dialog import AddBoxesDialog
from stowage_app.ui.editor.containers.bulk_dialog import BulkEditDialog
from stowage_app.ui.editor.containers.clipboard import clipboard_text, pack_cells
from stowage_app.ui.editor.containers.columns import pol_calls
from stowage_app.ui.editor.containers.pasting import cells_to_paste
from stowage_app.ui.editor.containers.table import ContainerTable
from stowage_app.ui.editor.containers.trips import PORT_FIELDS, set_ports
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import menu_text
from stowage_app.ui.parts import Command

_Key = QKeySequence.StandardKey
_USUAL_KG = 18_000


class ContainerActions(QObject):
    list_pasted = Signal(str)
    added = Signal(list)
    """The rows of new boxes."""

    def __init__(self, workspace: Workspace, table: ContainerTable) -> None:
        super().__init__(table)
        self._workspace, self._table = workspace, table
        on_selection = partial(Command, enabled=table.has_selection)
        commands = [
            Command(
                "add_boxes",
                "&Add boxes…",
                self.add,
                "plus-box-multiple-outline",
                "Ctrl+B",
                "Add many boxes alike",
            ),
            on_selection(
                "bulk_edit",
                "&Edit boxes…",
                self.edit,
                "pencil-outline",
                "Ctrl+E",
                "Edit the selected boxes together",
            ),
            on_selection(
                "duplicate",
                "Dupl&icate",
                self.duplicate,
                "content-duplicate",
                "Ctrl+D",
                "Duplicate the selected boxes",
            ),
            on_selection(
                "delete",
                "&Delete",
                self.delete,
                "trash-can-outline",
                # On Linux the standard key for this includes Ctrl+D.
                "Del",
                "Delete the selected boxes",
            ),
            on_selection("cut", "Cu&t", self.cut, "content-cut", _Key.Cut),
            on_selection(
                "copy", "&Copy", self.copy, "content-copy", _Key.Copy, "Copy the selected rows, for Excel too"
            ),
            Command("paste", "&Paste", self.paste, "content-paste", _Key.Paste, "Paste cells or a list"),
            Command("select_all", "Select a&ll", table.selectAll, "select-all", _Key.SelectAll),
        ]
        self.commands = {command.key: command for command in commands}

    def add(self, trip: tuple[int, int] | None = None) -> None:
        """The dialog starts from `trip`, a POL and a POD, or from the first selected box."""
        voyage, rows = self._workspace.voyage, self._table.selected_rows()
        like = voyage.containers[rows[0]] if rows and not trip else None
        start = replace(next_box(voyage, like), weight_kg=like.weight_kg if like else _USUAL_KG)
        if trip:
            start = replace(start, load=trip[0], discharge=trip[1])
        dialog = AddBoxesDialog(self._workspace, start, self._table.window())
        dialog.accepted.connect(lambda: self._report_added(len(voyage.containers)))
        dialog.open()

    def edit(self) -> None:
        BulkEditDialog(self._workspace, self._table.selected_rows(), self._table.window()).open()

    def duplicate(self) -> None:
        rows = self._table.selected_rows()
        voyage = duplicate_containers(self._workspace.voyage, rows)
        self._workspace.apply(f"Duplicate {count_of(len(rows), 'box')}", voyage)
        self.added.emit(list(range(max(rows) + 1, max(rows) + 1 + len(rows))))

    def delete(self, verb: str = "Delete") -> None:
        rows, top = self._table.selected_rows(), self._table.verticalScrollBar().value()
        self._table.clearSelection()
        voyage = delete_containers(self._workspace.voyage, rows)
        self._workspace.apply(f"{verb} {count_of(len(rows), 'box')}", voyage)
        self._table.verticalScrollBar().setValue(top)

    def cut(self) -> None:
        self.copy()
        self.delete("Cut")

    def copy(self) -> None:
        rows = self._table.selected_rows()
        QGuiApplication.clipboard().setMimeData(pack_cells(self._table.boxes, rows))
        self._workspace.document.notice.emit(f"Copied {count_of(len(rows), 'box')}")

    def copy_column(self) -> None:
        column = self._table.boxes.columns[self._table.currentIndex().column()]
        cells = pack_cells(self._table.boxes, self._table.selected_rows(), column)
        QGuiApplication.clipboard().setMimeData(cells)

    def paste(self) -> None:
        data = QGuiApplication.clipboard().mimeData()
        text, table = clipboard_text(data) if data else "", self._table
        if not text:
            raise StowageError("The clipboard holds no text. Copy cells or a list first.")
        lines = table.selected_lines() if table.isVisible() else []
        cells = cells_to_paste(text, table.boxes, lines, max(table.currentIndex().column(), 0))
        if cells is None:
            self.list_pasted.emit(text)
        else:
            table.boxes.enter(cells, f"Paste {count_of(len(cells), 'cell')}")

    def run(self, key: str) -> None:
        """For the panel's own buttons and menu, where a refusal shows in the panel."""
        if self.commands[key].enabled():
            self._table.messages.attempt(self.commands[key].run)

    def context_menu(self) -> QMenu:
        menu, rows = QMenu(self._table), self._table.selected_rows()
        for keys in (("add_boxes", "bulk_edit", "duplicate", "delete"), ("cut", "copy", "paste")):
            for command in map(self.commands.__getitem__, keys):
                action = menu.addAction(icon(command.icon), command.text, partial(self.run, command.key))
                action.setEnabled(command.enabled())
            menu.addSeparator()
        if rows:
            menu.addAction("Copy this column only", self.copy_column)
            self._add_port_menus(menu, rows)
        return menu

    def _add_port_menus(self, menu: QMenu, rows: list[int]) -> None:
        voyage = self._workspace.voyage
        for field, calls in (("load", pol_calls(voyage)), ("discharge", voyage.calls)):
            ports = menu.addMenu(f"Set {PORT_FIELDS[field]}")
            for call in calls:
                send = partial(set_ports, self._workspace, rows, **{field: call})
                ports.addAction(menu_text(pol_text(voyage, call)), send)

    def _report_added(self, first_row: int) -> None:
        self.added.emit(list(range(first_row, len(self._workspace.voyage.containers))))
