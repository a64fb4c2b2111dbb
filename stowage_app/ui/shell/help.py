"""The Help menu."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QWidget

from stowage_app.ui.look.icons import app_icon
from stowage_app.ui.look.widgets import label
from stowage_app.ui.parts import Command
from stowage_app.ui.shell.crash import versions
from stowage_app.ui.shell.manual import Manual

_ABOUT = (
    "Finds the stowage plan with the lowest fees, and plays it crane move by crane move.\n\n"
    "Stowage is a planning aid, not an approved loading computer. It works offline and sends nothing "
    "anywhere.\n\nThe problem is that of Zhang et al. (2018). The window is built with Qt for Python (LGPL) "
    "and Material Design Icons; the solvers with Numba, PuLP and HiGHS."
)


class Help:
    def __init__(self, window: QWidget) -> None:
        self._window = window
        self._manual: Manual | None = None

    def commands(self) -> list[Command]:
        return [
            Command("guide", "Planner's &guide", lambda: self._read("guide.md"), "help-circle-outline", "F1"),
            Command(
                "shortcuts",
                "&Keyboard shortcuts",
                lambda: self._read("guide.md#keyboard"),
                "keyboard-outline",
            ),
            Command(
                "about", "&About Stowage", lambda: AboutDialog(self._window).exec(), "information-outline"
            ),
        ]

    def _read(self, link: str) -> None:
        self._manual = self._manual or Manual(self._window)
        self._manual.show()
        self._manual.raise_()
        self._manual.activateWindow()
        self._manual.follow(link)


class AboutDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("About Stowage")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        logo, built = label(), label(versions(), "muted", wrap=True)
        logo.setPixmap(app_icon().pixmap(80))
        built.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        grid = QGridLayout(self)
        grid.setContentsMargins(22, 20, 22, 16)
        grid.setHorizontalSpacing(20)
        grid.setVerticalSpacing(12)
        grid.setColumnMinimumWidth(1, 380)
        grid.addWidget(logo, 0, 0, 3, 1, Qt.AlignmentFlag.AlignTop)
        for row, widget in enumerate((label("Stowage", "figure"), label(_ABOUT, wrap=True), built, buttons)):
            grid.addWidget(widget, row, 1)
