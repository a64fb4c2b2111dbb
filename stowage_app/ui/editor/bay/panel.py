"""The Bay or Ship panel: one bay's shape over the fields and the table that change it."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from stowage_app.model.ship import ShipStack
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.bay import insert_stacks, remove_stacks
from stowage_app.model.voyage_edits.painting import Area
from stowage_app.model.voyage_edits.ship import as_ship, change_ship, change_ship_bay, update_bays
from stowage_app.ui.editor.bay.brushes import Brush, Brushes
from stowage_app.ui.editor.bay.chooser import BayChooser
from stowage_app.ui.editor.bay.form import BayForm
from stowage_app.ui.editor.bay.shape import BayShape, Cell
from stowage_app.ui.editor.bay.stacks import StackModel
from stowage_app.ui.editor.controls import GuessLine, MessageLine, panel_layout, row_of, tool_button
from stowage_app.ui.editor.table.view import RecordView
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label

_SECTION_GAP = 6
_GUESS = "This ship is a guess from the slots in use. Check its slots, covers and plugs."


class BayPanel(QWidget):
    bay_chosen = Signal(int)
    """The planner has turned to another bay of the ship."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.messages = MessageLine()
        self.guess = GuessLine(_GUESS, self._confirm)
        self.stacks = StackModel(workspace)
        self.bar, self.brushes, self.shape = (
            BayChooser(workspace, self.messages),
            Brushes(workspace),
            BayShape(),
        )
        self.form = BayForm(workspace, self.messages, lambda: self.stacks.bay, self)
        self.table = RecordView(self.stacks, self.messages)
        self.table.setAccessibleName("Stacks")
        self.table.horizontalHeader().setSectionsClickable(False)
        self.table.setMinimumHeight(10 * self.fontMetrics().height())
        self.capacity, self._ship_capacity = label(role="muted"), label(role="muted")
        self.add_button = tool_button("plus", "Add a stack after the selected one", self._insert)
        self.remove_button = tool_button("trash-can-outline", "Remove the selected stacks", self._remove)
        self.ship_button = QPushButton(icon("ferry", "accent"), "Make it a ship")
        self.ship_button.setToolTip("This bay becomes the first of a whole ship, to which bays can be added")
        self.saved_button = QPushButton(icon("folder-open-outline", "accent"), "Use a saved ship…")
        self._for_bays: list[QWidget] = [self.add_button]
        self._for_ships: list[QWidget] = [self.bar, self.brushes]
        scroller = QScrollArea(widgetResizable=True)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setWidget(self._sections())
        layout = panel_layout(self)
        for part in (self.guess, self.bar, self.shape, self.brushes):
            layout.addWidget(part)
        layout.addWidget(scroller, 1)
        layout.addWidget(self.messages)
        self._connect()
        self._show()

    def show_bay(self, bay: int) -> None:
        if bay != self.stacks.bay:
            self.stacks.show_bay(bay)

    def go_to(self, stack: int, field: str) -> None:
        """`stack` counts through the whole ship."""
        layout = self._workspace.voyage.layout
        if stack < len(layout.stacks):
            self._choose_bay(layout.bay_of[stack])
            self.table.go_to(stack - layout.bays[self.stacks.bay].start, field)

    def _connect(self) -> None:
        self.form.previewed.connect(self._show_shape)
        self.bar.chosen.connect(self._choose_bay)
        self.brushes.changed.connect(self._take_brush)
        self.shape.picked.connect(self._pick)
        self.shape.stretched.connect(lambda *stack: self.messages.attempt(lambda: self._reshape(*stack)))
        self.shape.painted.connect(lambda *stroke: self.messages.attempt(lambda: self._paint(*stroke)))
        self.ship_button.clicked.connect(lambda: self.messages.attempt(self._make_ship))
        self.saved_button.clicked.connect(self.bar.other_ship_requested)
        self.table.delete_pressed.connect(self._remove)
        self.table.selectionModel().selectionChanged.connect(self._show_selection)
        self.stacks.followed.connect(self._show)
        self._workspace.document.opened.connect(lambda: self.show_bay(0))

    def _sections(self) -> QWidget:
        form, sections = self.form, QWidget()
        layout = QVBoxLayout(sections)
        layout.setContentsMargins(0, 0, 2, 0)
        layout.setSpacing(_SECTION_GAP + 4)

        def add(
            only: list[QWidget], heading: QLayout | QWidget | str, *parts: QLayout | QWidget, stretch: int = 0
        ) -> None:
            only.append(section := QWidget())
            column = QVBoxLayout(section)
            column.setContentsMargins(0, 0, 0, 0)
            column.setSpacing(4)
            for part in (label(heading, "heading") if isinstance(heading, str) else heading, *parts):
                if isinstance(part, QLayout):
                    column.addLayout(part)
                else:
                    column.addWidget(part)
            layout.addWidget(section, stretch)

        buttons = (self.add_button, self.remove_button)
        add(self._for_bays, row_of(label("All stacks", "heading"), None, self.capacity), form.all_stacks())
        add([], row_of(label("Stack by stack", "heading"), None, *buttons), self.table, stretch=1)
        add(self._for_ships, "This bay", form.ship_bay())
        add([], "Rules", form.rules())
        add(self._for_ships, *form.ship_rules())
        add(self._for_bays, "Particulars", *form.particulars())
        add(self._for_bays, "Whole ship", row_of(self.ship_button, self.saved_button))
        add(self._for_ships, row_of(label("Ship", "heading"), None, self._ship_capacity), form.ship())
        return sections

    def _show(self) -> None:
        voyage = self._workspace.voyage
        layout, lone = voyage.layout, voyage.ship is None
        self.setWindowTitle(layout.noun.capitalize())
        for part in self._for_bays:
            part.setVisible(lone)
        for part in self._for_ships:
            part.setVisible(not lone)
        self.guess.setVisible(layout.ship.guessed)
        self.table.verticalHeader().setVisible(lone)
        mode = QHeaderView.ResizeMode
        self.table.horizontalHeader().setSectionResizeMode(mode.Stretch if lone else mode.Interactive)
        self.bar.show_bay(self.stacks.bay)
        plugs = count_of(sum(len(stack.plugs) for stack in layout.stacks), "plug")
        self._ship_capacity.setText(f"{count_of(len(layout.bays), 'bay')}, {layout.teu:,} TEU, {plugs}")
        self.form.show_values()
        self._take_brush()
        self._show_shape(voyage)
        self._show_selection()

    def _show_shape(self, voyage: Voyage) -> None:
        self.shape.show_bay(voyage, self.stacks.bay)
        bay = voyage.bay
        self.capacity.setText(f"{count_of(bay.slot_count, 'slot')}, {count_of(bay.plug_count, 'plug')}")

    def _show_selection(self) -> None:
        self.shape.show_selection(set(self.table.selected_rows()))
        self.remove_button.setEnabled(self.table.has_selection())

    def _take_brush(self) -> None:
        painting = self._workspace.voyage.ship is not None and self.brushes.brush is not Brush.SELECT
        self.shape.stroke = self.brushes.preview if painting else None
        self.shape.stands_out = self.brushes.has_value
        self.shape.setCursor(Qt.CursorShape.CrossCursor if painting else Qt.CursorShape.SizeVerCursor)
        self.shape.setToolTip("A dot marks a plug, a line a 45 ft slot, and a dark corner a step.")
        self.shape.update()

    def _choose_bay(self, bay: int) -> None:
        self.show_bay(bay)
        self.bay_chosen.emit(bay)

    def _pick(self, index: int) -> None:
        self.table.go_to(index, "tiers")
        self.brushes.take_value(self.shape.bay.stacks[index])

    def _reshape(self, index: int, shape: ShipStack) -> None:
        voyage, stack = self._workspace.voyage, self.stacks.records()[index]
        base = (shape.first_tier - voyage.bay.first_tier) // 2
        new = shape if voyage.ship else replace(stack, base=base, tiers=shape.tiers)
        self._workspace.apply(
            f"Reshape {self.stacks.name_of(index).lower()}", self.stacks.updated({index: new})
        )

    def _paint(self, start: Cell, area: Area) -> None:
        bay = self.brushes.stroke(self.shape.bay, start, area)
        voyage = update_bays(self._workspace.voyage, {self.stacks.bay: bay})
        self._workspace.apply(f"Paint {self.brushes.brush.lower()} in bay {bay.number:02d}", voyage)

    def _make_ship(self) -> None:
        self._workspace.apply("Make the bay a ship", as_ship(self._workspace.voyage))

    def _confirm(self) -> None:
        self._workspace.apply("Confirm the ship", change_ship(self._workspace.voyage, guessed=False))

    def _insert(self) -> None:
        voyage = self._workspace.voyage
        index = max(self.table.selected_rows(), default=len(voyage.bay.stacks) - 1) + 1
        if self.messages.attempt(lambda: self._workspace.apply("Add a stack", insert_stacks(voyage, index))):
            self.table.go_to(index, "tiers")

    def _remove(self) -> None:
        def remove() -> Voyage:
            if (voyage := self._workspace.voyage).ship is None:
                return remove_stacks(voyage, rows)
            kept = tuple(stack for row, stack in enumerate(self.stacks.records()) if row not in rows)
            return change_ship_bay(voyage, self.stacks.bay, stacks=kept)

        if rows := self.table.selected_rows():
            self.messages.attempt(
                lambda: self._workspace.apply(f"Remove {count_of(len(rows), 'stack')}", remove())
            )
