"""Icons that follow the theme."""

import qtawesome
from PySide6.QtGui import QIcon

from stowage_app.ui.look.themes import current_theme


def icon(name: str, role: str = "text") -> QIcon:
    """The Material Design icon `name`, in the theme's colour `role`."""
    drawn: QIcon = qtawesome.icon(f"mdi6.{name}", color=getattr(current_theme(), role))
    return drawn
