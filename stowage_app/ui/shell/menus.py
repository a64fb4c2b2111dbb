"""Where each command appears: the menu bar and the toolbar, as tables of command keys."""

from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMainWindow, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import set_role
from stowage_app.ui.shell.actions import Actions


class Menu(NamedTuple):
    """`entries` are keys parted by spaces: of commands or other menus. A bar draws a line."""

    title: str
    entries: str
    icon: str = ""


MENU_BAR = "file edit plan playback view help"
MENUS = {
    "file": Menu(
        "&File",
        "start new open open_baplie recent examples generate | save save_as "
        "| import_list ship | export print | quit",
    ),
    "ship": Menu("Ship and &hull", "use_ship | import_hull hull_template", "ferry"),
    "export": Menu(
        "&Export",
        "export_pdf export_baplie export_movins | export_xlsx export_csv "
        "| export_picture export_gif export_html",
        "export",
    ),
    "edit": Menu(
        "&Edit",
        "undo redo | cut copy paste | add_boxes duplicate bulk_edit delete "
        "| select_all select_stack find_box | move_boxes leave_ashore",
    ),
    "plan": Menu(
        "&Plan",
        "solve solve_afresh stop | locks | show_changes issue | replan compare_goals",
    ),
    "locks": Menu(
        "&Pin, lock and block",
        "lock_boxes pin lock_bay lock_calls clear_pins | block_slot block_above unblock_all | resolve_pins",
        "lock-outline",
    ),
    "playback": Menu(
        "Play&back", "play | previous_move next_move previous_call next_call | restows_only | present"
    ),
    "view": Menu(
        "&View",
        "show_ship show_plan show_bay overview | previous_bay next_bay | colour "
        "| zoom_in zoom_out zoom_fit "
        "| hide_panels panels unlock_panels reset_layout | theme",
    ),
    "colour": Menu(
        "&Colour by", "colour_pod colour_pol colour_weight colour_size colour_special", "palette-outline"
    ),
    "theme": Menu("&Theme", "theme_system theme_light theme_dark", "theme-light-dark"),
    "help": Menu("&Help", "guide shortcuts | about"),
}
TOOLBAR = (
    "start new open save | import_list export | undo redo | solve stop issue ~ overview hide_panels present"
)
"""A tilde pushes what follows it to the far end."""
_ICON_SIZE = QSize(20, 20)
_TOOL_LABELS = {
    "start": "Start",
    "open": "Open",
    "save": "Save",
    "import_list": "Import list",
    "export": "Export",
    "solve": "Solve",
    "stop": "Stop",
    "issue": "Issue",
    "overview": "Overview",
    "hide_panels": "Hide panels",
    "present": "Present",
}


def build_menus(window: QMainWindow, actions: Actions, ready_made: Mapping[str, QMenu]) -> dict[str, QMenu]:
    """`ready_made` are the menus that fill themselves, by the key that the tables know them by."""
    menus = {key: QMenu(menu.title, window) for key, menu in MENUS.items()} | dict(ready_made)
    for key, menu in MENUS.items():
        if menu.icon:
            menus[key].setIcon(icon(menu.icon))
        for entry in menu.entries.split():
            if entry == "|":
                menus[key].addSeparator()
            elif entry in menus or entry in actions:
                menus[key].addAction(menus[entry].menuAction() if entry in menus else actions[entry])
        _give_each_a_letter(menus[key])
    for key in MENU_BAR.split():
        window.menuBar().addMenu(menus[key])
    window.addToolBar(_toolbar(window, actions, menus))
    return menus


def _give_each_a_letter(menu: QMenu) -> None:
    """The parts choose their Alt letters without knowing each other's. A later claim takes a free one."""
    entries = [action for action in menu.actions() if "&" in action.text()]
    wishes = [action.text().partition("&")[2][:1].lower() for action in entries]
    taken = set(wishes)
    for index, action in enumerate(entries):
        if wishes[index] in wishes[:index]:
            text = action.text().replace("&", "", 1)
            free = (at for at, letter in enumerate(text.lower()) if letter.isalpha() and letter not in taken)
            if (at := next(free, None)) is not None:
                taken.add(text[at].lower())
                text = f"{text[:at]}&{text[at:]}"
            action.setText(text)


def _toolbar(window: QMainWindow, actions: Actions, menus: Mapping[str, QMenu]) -> QToolBar:
    bar = QToolBar("Toolbar", window, movable=False, iconSize=_ICON_SIZE)
    bar.setObjectName("toolbar")
    bar.toggleViewAction().setVisible(False)
    for entry in TOOLBAR.split():
        if entry == "|":
            bar.addSeparator()
        elif entry == "~":
            gap = QWidget()
            gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
            bar.addWidget(gap)
        elif entry in menus or entry in actions:
            bar.addWidget(_tool(entry, actions, menus))
    return bar


def _tool(key: str, actions: Actions, menus: Mapping[str, QMenu]) -> QToolButton:
    button = QToolButton()
    button.setObjectName(f"tool_{key}")
    button.setIconSize(_ICON_SIZE)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    action = menus[key].menuAction() if key in menus else actions[key]
    if key in _TOOL_LABELS:
        # The style leaves no room between an icon and its text.
        action.setIconText(f" {_TOOL_LABELS[key]}")
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if key == "solve":
        action.setIcon(icon("rocket-launch-outline", "on_accent"))
        action.setIconVisibleInMenu(False)
        set_role(button, "primary")
    button.setDefaultAction(action)
    if key in menus:
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button
