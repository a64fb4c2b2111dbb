"""The middle of the window. It lays out the parts of the bay view and joins them."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStackedLayout, QVBoxLayout, QWidget

from stowage_app.ui.bay.balance_panel import BalancePanel
from stowage_app.ui.bay.banner import Banner
from stowage_app.ui.bay.caption_strip import CaptionStrip
from stowage_app.ui.bay.commands import (
    colour_commands,
    player_commands,
    ship_commands,
    zoom_commands,
)
from stowage_app.ui.bay.context_menu import ContextMenu
from stowage_app.ui.bay.crane_panel import CranePanel
from stowage_app.ui.bay.editing_canvas import EditingCanvas
from stowage_app.ui.bay.finder import Finder
from stowage_app.ui.bay.keys import drive
from stowage_app.ui.bay.legend_strip import LegendStrip
from stowage_app.ui.bay.move_list import MoveList
from stowage_app.ui.bay.overview_canvas import OverviewCanvas
from stowage_app.ui.bay.player_bar import PlayerBar
from stowage_app.ui.bay.presentation import Presentation
from stowage_app.ui.bay.recap_panel import RecapPanel
from stowage_app.ui.bay.rotation_bar import RotationBar
from stowage_app.ui.bay.scrubber import Scrubber
from stowage_app.ui.bay.ship_bar import ShipBar
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.document import Document
from stowage_app.ui.parts import Command, Panel


class BayView(QWidget):
    state_changed = Signal()
    solve_requested = Signal()
    replan_requested = Signal(int)

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent, focusPolicy=Qt.FocusPolicy.ClickFocus)
        self.stage = stage = Stage(document, self)
        self.banner = Banner(stage)
        self.rotation = RotationBar(stage)
        self.ship_bar = ShipBar(stage)
        self.canvas = EditingCanvas(stage)
        self.overview = OverviewCanvas(stage)
        self.legend = LegendStrip(stage)
        self.caption = CaptionStrip(stage)
        self.scrubber = Scrubber(stage)
        self.finder = Finder(stage)
        self.moves = MoveList(stage)
        self.balance = BalancePanel(stage)
        self.recap = RecapPanel(stage)
        self.cranes = CranePanel(stage)
        self.presentation: Presentation | None = None
        self._pictures = QStackedLayout()
        self._commands = {command.key: command for command in self._all_commands()}
        self.player = PlayerBar(stage, self._commands, self.finder)
        self._lay_out()
        self._join_parts()
        for part in (self.banner, self.ship_bar, self.player):
            part.refresh()

    @property
    def current_call(self) -> int:
        return max(self.stage.playback.call, 1)

    def commands(self) -> list[Command]:
        return list(self._commands.values())

    def panels(self) -> list[Panel]:
        return [
            Panel("moves", "Moves", self.moves),
            Panel("cranes", "Cranes", self.cranes),
            Panel("recap", "Recap", self.recap),
            Panel("balance", "Balance", self.balance),
        ]

    def play_from_start(self) -> None:
        if self.stage.has_plan:
            self.stage.playback.play_from_start()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        drive(self.stage, event)

    def _all_commands(self) -> list[Command]:
        stage = self.stage
        return [
            *player_commands(stage),
            *ship_commands(stage),
            *zoom_commands(self.canvas),
            *colour_commands(stage),
            *self.canvas.commands(),
            Command(
                "overview",
                "O&verview",
                lambda: self._show_overview(not self._in_overview()),
                "view-grid-outline",
                "F9",
                "All departures side by side",
                checked=self._in_overview,
            ),
            Command("find_box", "&Find a box", self._start_finding, "magnify", "Ctrl+F"),
            Command(
                "present",
                "Pre&sent",
                self._present,
                "presentation-play",
                "F11",
                "Show the plan on the whole screen",
                lambda: stage.has_plan,
            ),
        ]

    def _lay_out(self) -> None:
        self._pictures.addWidget(self.canvas)
        self._pictures.addWidget(self.overview)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 5, 4, 5)
        column.setSpacing(4)
        column.addWidget(self.banner)
        column.addWidget(self.rotation)
        column.addWidget(self.ship_bar)
        column.addLayout(self._pictures, 1)
        column.addWidget(self.canvas.tray)
        for part in (self.legend, self.caption, self.scrubber, self.player):
            column.addWidget(part)
        self.setFocusProxy(self.canvas)
        self.rotation.setAcceptDrops(True)

    def _join_parts(self) -> None:
        stage = self.stage
        for signal in (stage.reloaded, stage.restyled, stage.refocused, stage.playback.state_changed):
            signal.connect(self.state_changed)
        self.state_changed.connect(self.player.refresh)
        stage.reloaded.connect(self._make_room)
        stage.playback.state_changed.connect(self._show_the_crane_at_work)
        stage.document.opened.connect(self.canvas.zoom_to_fit)
        self.banner.solve_requested.connect(self.solve_requested)
        self.overview.opened.connect(lambda: self._show_overview(False))
        self.finder.found.connect(self.canvas.reveal)
        self.canvas.dragged_to.connect(self.ship_bar.profile.drag_to)
        stage.refocused.connect(lambda: self._show_overview(False))
        self.finder.dismissed.connect(self.setFocus)
        self.canvas.replan_requested.connect(self.replan_requested)
        self.canvas.cursor_moved.connect(self.state_changed)
        self.rotation.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.rotation.customContextMenuRequested.connect(self._open_rotation_menu)

    def _make_room(self) -> None:
        """A ship's picture needs the height, and without a plan there is nothing to tell or to play."""
        for part in (self.caption, self.scrubber):
            part.setVisible(self.stage.has_plan or not self.stage.is_ship)

    def _in_overview(self) -> bool:
        return self._pictures.currentWidget() is self.overview

    def _show_overview(self, shown: bool) -> None:
        picture = self.overview if shown else self.canvas
        if shown:
            self.stage.playback.go_to_call(self.stage.playback.call)
        self._pictures.setCurrentWidget(picture)
        self.setFocusProxy(picture)
        self.state_changed.emit()

    def _show_the_crane_at_work(self) -> None:
        if self._in_overview() and (self.stage.playback.running or self.stage.playback.fraction):
            self._show_overview(False)

    def _start_finding(self) -> None:
        self.finder.setFocus()
        self.finder.selectAll()

    def _present(self) -> None:
        if self.presentation is None:
            self.presentation = Presentation(self.stage, self)
            self.presentation.closed.connect(self._end_presentation)
            # The canvas behind would take half of the time for painting.
            self.canvas.setUpdatesEnabled(False)
        self.presentation.showFullScreen()
        self.presentation.activateWindow()

    def _end_presentation(self) -> None:
        self.presentation = None
        self.canvas.setUpdatesEnabled(True)
        self.setFocus()

    def _open_rotation_menu(self, point: QPoint) -> None:
        self.stage.playback.pause()
        menu = ContextMenu(self.stage, self)
        menu.offer_commands([self._commands["lock_calls"]])
        menu.offer_replan(self.current_call, self.replan_requested.emit)
        menu.popup(self.rotation.mapToGlobal(point))
