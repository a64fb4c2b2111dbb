"""Which theme is in force."""

from PySide6.QtGui import QGuiApplication

from stowage_app.drawing.theme import DARK, LIGHT, Theme


def current_theme() -> Theme:
    """Read it when painting. When it changes, every widget gets a PaletteChange event."""
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT
