"""Icons that follow the theme."""

import qtawesome
from PySide6.QtGui import QIcon

from stowage_app.assets import RESOURCES
from stowage_app.ui.look.themes import live_colour


def icon(name: str, role: str = "text") -> QIcon:
    """The Material Design icon `name`, in the colour `role` of whichever theme is in force when painted."""
    drawn: QIcon = qtawesome.icon(
        f"mdi6.{name}", color=live_colour(role), color_disabled=live_colour("disabled"), scale_factor=1.1
    )
    return drawn


def app_icon() -> QIcon:
    return QIcon(str(RESOURCES / "icons" / "stowage.svg"))
