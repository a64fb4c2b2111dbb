"""The panels around the bay, and the remembered layout."""

from collections.abc import Iterable
from itertools import pairwise

from PySide6.QtCore import QByteArray, QObject, QSettings, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QTabBar, QTabWidget, QWidget

from stowage_app.ui.look.icons import icon
from stowage_app.ui.parts import Command, Panel

_LEFT = ("containers", "route", "bay", "matrix", "problems")
_UPPER_RIGHT = ("solver", "changes", "charts")
_LOWER_RIGHT = ("moves", "cranes", "recap", "balance")
_LEAST_HEIGHT_TO_SPLIT = 1000
_LARGEST_FIRST_SIZE = QSize(1920, 1080)
_GEOMETRY, _STATE = "window/geometry", "window/docks"


class Docks(QObject):
    state_changed = Signal()

    def __init__(self, window: QMainWindow, panels: Iterable[Panel]) -> None:
        super().__init__(window)
        self._window = window
        self._unlocked = False
        self._first_layout = QByteArray()
        self._hidden_by_choice = self._hidden_for_start = False
        self._put_away: QByteArray | None = None
        """The layout to come back to, while all panels are hidden."""
        self._tidy_soon = QTimer(self, singleShot=True, interval=0)
        self._tidy_soon.timeout.connect(self._tidy)
        self._docks = {panel.key: self._dock(panel) for panel in panels}
        self.menu = QMenu("&Panels", window, icon=icon("dock-left"))
        self.menu.addActions([dock.toggleViewAction() for dock in self._docks.values()])
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)

    def commands(self) -> list[Command]:
        return [
            Command(
                "hide_panels",
                "&Hide panels",
                lambda: self._hide_by_choice(not self._hidden_by_choice),
                "arrow-expand-horizontal",
                "F10",
                "Give the whole window to the plan",
                checked=lambda: self._hidden_by_choice,
            ),
            Command(
                "unlock_panels",
                "&Rearrange panels",
                self._toggle_lock,
                tip="Show each panel's title bar, to drag it elsewhere, float it or close it",
                checked=lambda: self._unlocked,
            ),
            Command(
                "reset_layout", "Reset &layout", self.reset, tip="Put every panel back in its first place"
            ),
        ]

    def make_way_for_start(self, shown: bool) -> None:
        self._hidden_for_start = shown
        self._hide_by_choice(self._hidden_by_choice)

    def reveal(self, key: str) -> None:
        self._hide_by_choice(False)
        if self._hidden_for_start:
            return
        self._docks[key].show()
        self._docks[key].raise_()
        self._docks[key].widget().show()

    def restore(self) -> None:
        geometry, state = QSettings().value(_GEOMETRY), QSettings().value(_STATE)
        if not (isinstance(geometry, QByteArray) and self._window.restoreGeometry(geometry)):
            self._take_first_size()
        self._lay_out_afresh()
        if isinstance(state, QByteArray):
            # For a hidden, maximised window Qt keeps a copy of the layout, and crashes on it after a reset.
            shape = self._window.windowState()
            self._window.setWindowState(Qt.WindowState.WindowNoState)
            self._window.restoreState(state)
            self._window.setWindowState(shape)
            self._seat_new_panels(bytes(state.data()))
        self._tidy()

    def remember(self) -> None:
        QSettings().setValue(_GEOMETRY, self._window.saveGeometry())
        QSettings().setValue(_STATE, self._put_away or self._window.saveState())

    def reset(self) -> None:
        self._hide_by_choice(False)
        self._window.restoreState(self._first_layout)
        self._share_room()
        self._tidy()

    def _hide_by_choice(self, hidden: bool) -> None:
        self._hidden_by_choice = hidden
        hidden |= self._hidden_for_start
        if hidden == (self._put_away is not None):
            return
        if self._put_away is None:
            self._put_away = self._window.saveState()
            for dock in self._docks.values():
                dock.hide()
        else:
            self._window.restoreState(self._put_away)
            self._put_away = None
            self._tidy()
        self.menu.setEnabled(not hidden)
        self.state_changed.emit()

    def _lay_out_afresh(self) -> None:
        area = Qt.DockWidgetArea
        others = tuple(key for key in self._docks if key not in _LEFT + _UPPER_RIGHT + _LOWER_RIGHT)
        self._place(area.LeftDockWidgetArea, _LEFT)
        if self._window.screen().availableSize().height() >= _LEAST_HEIGHT_TO_SPLIT:
            self._place(area.RightDockWidgetArea, _UPPER_RIGHT)
            self._place(area.RightDockWidgetArea, _LOWER_RIGHT + others)
        else:
            self._place(area.RightDockWidgetArea, _UPPER_RIGHT + _LOWER_RIGHT + others)
            # So many tabs fit only down the side.
            self._window.setTabPosition(area.RightDockWidgetArea, QTabWidget.TabPosition.East)
        self._share_room()
        self._first_layout = self._window.saveState()

    def _seat_new_panels(self, stored_layout: bytes) -> None:
        """Those that an earlier release did not have join the tabs of their group."""
        for first, *others in (_LEFT, _LOWER_RIGHT, _UPPER_RIGHT):
            for key in others:
                if key in self._docks and key.encode("utf-16-be") not in stored_layout:
                    self._window.tabifyDockWidget(self._docks[first], self._docks[key])
                    self._docks[first].raise_()

    def _share_room(self) -> None:
        window = self._window
        left, upper, lower = (self._docks[keys[0]] for keys in (_LEFT, _UPPER_RIGHT, _LOWER_RIGHT))
        widths = [max(376, window.width() * 23 // 100), max(336, window.width() * 18 // 100)]
        window.resizeDocks([left, upper], widths, Qt.Orientation.Horizontal)
        heights = [window.height() * 12 // 20, window.height() * 6 // 20]
        window.resizeDocks([upper, lower], heights, Qt.Orientation.Vertical)

    def _dock(self, panel: Panel) -> QDockWidget:
        dock = QDockWidget(panel.title, self._window)
        dock.setObjectName(panel.key)
        dock.setWidget(panel.widget)
        _rest_behind_other_tabs(dock)
        panel.widget.windowTitleChanged.connect(dock.setWindowTitle)
        for signal in (dock.topLevelChanged, dock.dockLocationChanged, dock.toggleViewAction().toggled):
            signal.connect(lambda _: self._tidy_soon.start())
        return dock

    def _place(self, area: Qt.DockWidgetArea, keys: tuple[str, ...]) -> None:
        docks = [self._docks[key] for key in keys if key in self._docks]
        self._window.addDockWidget(area, docks[0])
        for first, second in pairwise(docks):
            self._window.tabifyDockWidget(first, second)
        docks[0].raise_()

    def _take_first_size(self) -> None:
        room = self._window.screen().availableGeometry()
        self._window.resize(room.size().boundedTo(_LARGEST_FIRST_SIZE))
        if self._window.size() == room.size():
            self._window.setWindowState(Qt.WindowState.WindowMaximized)

    def _toggle_lock(self) -> None:
        self._unlocked = not self._unlocked
        self._tidy()

    def _tidy(self) -> None:
        """A title bar under a tab says the same thing twice, so it shows only as a handle to drag."""
        for dock in self._docks.values():
            tabbed = any(not other.isHidden() for other in self._window.tabifiedDockWidgets(dock))
            bare, blank = tabbed and not self._unlocked, dock.titleBarWidget()
            if bare and blank is None:
                dock.setTitleBarWidget(QWidget(dock))
            elif not bare and blank is not None:
                dock.setTitleBarWidget(None)  # type: ignore[arg-type]
                blank.deleteLater()
        for tabs in self._window.findChildren(QTabBar, options=Qt.FindChildOption.FindDirectChildrenOnly):
            tabs.setDrawBase(False)
            tabs.setExpanding(True)


def _rest_behind_other_tabs(dock: QDockWidget) -> None:
    """Qt only moves such a dock off the screen, where its panel would go on redrawing its charts."""
    panel = dock.widget()
    policy = panel.sizePolicy()
    policy.setRetainSizeWhenHidden(True)
    panel.setSizePolicy(policy)
    panel.hide()
    dock.visibilityChanged.connect(panel.setVisible)
