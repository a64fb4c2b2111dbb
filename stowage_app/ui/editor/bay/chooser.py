"""The row that chooses a ship's bay, with what can be done to whole bays and to the ship."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFileDialog, QListWidget, QListWidgetItem, QMenu, QToolButton, QWidget

from stowage_app.files.voyage_file import write_voyage_file
from stowage_app.model.plan import VoyageFile
from stowage_app.model.voyage_edits import ship as edits
from stowage_app.model.voyage_edits.painting import mirrored
from stowage_app.ui.editor.controls import EditDialog, MessageLine, row_of, tool_button
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.file_places import file_stem, starting_folder
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import Choice, label


class BayChooser(QWidget):
    chosen = Signal(int)
    """The index of a bay."""
    other_ship_requested = Signal()

    def __init__(self, workspace: Workspace, messages: MessageLine) -> None:
        super().__init__()
        self._workspace, self._messages = workspace, messages
        self.bays = Choice()
        self.bays.setAccessibleName("Bay")
        self.bays.setMaxVisibleItems(24)
        self.bays.setMinimumWidth(84)
        self.bays.activated.connect(self.chosen)
        self.forward = tool_button("chevron-left", "The bay forward", lambda: self.chosen.emit(self._bay - 1))
        self.aft = tool_button("chevron-right", "The bay aft", lambda: self.chosen.emit(self._bay + 1))
        self.add = self._button("plus", "Add a plain bay aft of this one", partial(self._insert, plain=True))
        self.copy = self._button("content-duplicate", "Add a copy of this bay", self._insert)
        self.mirror = self._menu_button(
            "flip-horizontal",
            "Make this bay symmetric",
            ("arrow-right", "Mirror port to starboard", partial(self._mirror, from_port=True)),
            ("arrow-left", "Mirror starboard to port", partial(self._mirror, from_port=False)),
        )
        self.remove = self._button("trash-can-outline", "Remove this bay", self._remove)
        self.more = self._menu_button(
            "dots-horizontal",
            "More for this bay and the ship",
            (
                "content-copy",
                "Copy this bay's shape to…",
                lambda: CopyShapeDialog(workspace, self._bay, self).open(),
            ),
            ("content-save-outline", "Save the ship for other voyages…", self._save),
            ("folder-open-outline", "Use a saved ship…", self.other_ship_requested.emit),
        )
        row = row_of(
            self.forward, self.bays, self.aft, None, self.add, self.copy, self.mirror, self.remove, self.more
        )
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        self.setLayout(row)

    def show_bay(self, index: int) -> None:
        bays = self._workspace.voyage.layout.ship.bays
        self.bays.clear()
        self.bays.addItems([f"Bay {bay.number:02d}" for bay in bays])
        self.bays.setCurrentIndex(index)
        self.forward.setEnabled(index > 0)
        self.aft.setEnabled(index < len(bays) - 1)
        self.remove.setEnabled(len(bays) > 1)
        for button in (self.copy, self.mirror):
            button.setEnabled(bool(bays))

    @property
    def _bay(self) -> int:
        return self.bays.currentIndex()

    def _button(self, symbol: str, tip: str, run: Callable[[], object]) -> QToolButton:
        return tool_button(symbol, tip, lambda: self._messages.attempt(run))

    def _menu_button(
        self, symbol: str, tip: str, *entries: tuple[str, str, Callable[[], object]]
    ) -> QToolButton:
        button, menu = tool_button(symbol, tip, lambda: None), QMenu(self)
        for entry_symbol, text, run in entries:
            menu.addAction(icon(entry_symbol), text, partial(self._messages.attempt, run))
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return button

    def _insert(self, *, plain: bool = False) -> None:
        voyage, index = edits.insert_bay(self._workspace.voyage, self._bay, plain=plain)
        self._workspace.apply(f"Add bay {voyage.layout.bay_number(index):02d}", voyage)
        self.chosen.emit(index)

    def _mirror(self, *, from_port: bool) -> None:
        voyage = self._workspace.voyage
        bay = mirrored(voyage.layout.ship.bays[self._bay], from_port=from_port)
        self._workspace.apply(f"Mirror bay {bay.number:02d}", edits.update_bays(voyage, {self._bay: bay}))

    def _remove(self) -> None:
        voyage = self._workspace.voyage
        number = voyage.layout.bay_number(self._bay)
        self._workspace.apply(f"Remove bay {number:02d}", edits.remove_bay(voyage, self._bay))

    def _save(self) -> None:
        voyage = edits.ship_alone(self._workspace.voyage)
        proposed = self._folder() / f"{file_stem(f'{voyage.name} ship')}.json"
        if name := QFileDialog.getSaveFileName(self, "Save the ship", str(proposed), "Ships (*.json)")[0]:
            path = Path(name if name.lower().endswith(".json") else f"{name}.json")
            write_voyage_file(path, VoyageFile(voyage))
            self._workspace.document.notice.emit(f"Saved the ship, without route or cargo, as {path.name}")

    def _folder(self) -> Path:
        path = self._workspace.document.path
        return starting_folder(path.parent if path else None)


class CopyShapeDialog(EditDialog):
    def __init__(self, workspace: Workspace, source: int, parent: QWidget) -> None:
        layout = workspace.voyage.layout
        super().__init__(f"Copy the shape of bay {layout.bay_number(source):02d}", "Copy", parent)
        self._workspace, self._source = workspace, source
        self._others = [bay for bay in range(len(layout.bays)) if bay != source]
        self.list, self._messages = QListWidget(), MessageLine()
        self.list.setAccessibleName("Bays")
        for bay in self._others:
            item = QListWidgetItem(f"Bay {layout.bay_number(bay):02d}", self.list)
            item.setCheckState(Qt.CheckState.Unchecked)
        self.body.addWidget(label("The ticked bays get its slots, plugs, covers and limits.", "muted"))
        self.body.addWidget(self.list)
        self.body.addWidget(self._messages)
        self.list.itemChanged.connect(lambda: self.go_button.setEnabled(bool(self._ticked())))
        self.go_button.setEnabled(False)

    def accept(self) -> None:
        def copy() -> None:
            voyage = edits.copy_shape(self._workspace.voyage, self._source, self._ticked())
            self._workspace.apply(self.windowTitle(), voyage)

        if self._messages.attempt(copy):
            super().accept()

    def _ticked(self) -> list[int]:
        ticked = Qt.CheckState.Checked
        return [bay for line, bay in enumerate(self._others) if self.list.item(line).checkState() == ticked]
