"""Which theme is in force, and how it is put on the application."""

from dataclasses import asdict
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from stowage_app.assets import RESOURCES
from stowage_app.drawing.theme import DARK, LIGHT, Theme

_FOLDER = RESOURCES / "theme"
_PICTURE_GREY = "#74869c"
"""The colour of the arrows in the theme's folder; it stands out from both backgrounds."""
_FALLBACK_FAMILIES = ("Inter", "Noto Sans", "Liberation Sans")
_live_colours: dict[str, QColor] = {}


def current_theme() -> Theme:
    """Read it when painting. When it changes, every widget gets a PaletteChange event."""
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def live_colour(role: str) -> QColor:
    """A colour that `apply_theme` changes in place, for those who keep it instead of asking again."""
    if role not in _live_colours:
        _live_colours[role] = QColor(_colours(current_theme())[role])
    return _live_colours[role]


def apply_theme(app: QApplication, dark: bool | None = None) -> None:
    """`None` takes the system's choice."""
    if dark is None:
        dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = DARK if dark else LIGHT
    colours = _colours(theme)
    for role, colour in _live_colours.items():
        colour.setRgb(QColor(colours[role]).rgb())
    # While a sheet is in force, widgets keep the palette they were polished with.
    app.setStyleSheet("")
    if app.style().name() != "fusion":
        app.setStyle("Fusion")
    app.setPalette(_palette(colours))
    _replace_generic_font(app)
    points = app.font().pointSizeF()
    sheet = Template((_FOLDER / "style.qss").read_text(encoding="utf-8")).substitute(
        colours,
        pictures=_FOLDER.as_posix(),
        shade="dark" if dark else "light",
        title_size=round(points * 1.4),
        figure_size=round(points * 2.1),
    )
    app.setStyleSheet(sheet)


def _replace_generic_font(app: QApplication) -> None:
    """A desktop that names no font gets a very wide one, which would crowd the docks."""
    if app.font().family() == "Sans Serif":
        family = next(filter(QFontDatabase.hasFamily, _FALLBACK_FAMILIES), None)
        if family:
            app.setFont(QFont(family, 10))


def _colours(theme: Theme) -> dict[str, str]:
    return {name: value for name, value in asdict(theme).items() if name != "dark"} | {
        "picture_grey": _PICTURE_GREY,
        "outline": _blend(theme.border, theme.text, 0.12),
        "grid": _blend(theme.surface, theme.border, 0.5),
        "hover": _blend(theme.window, theme.border, 0.65 if theme.dark else 0.4),
        "disabled": _blend(theme.surface, theme.muted, 0.55),
        "accent_hover": _blend(theme.accent, theme.text, 0.2),
        "progress": _blend(theme.surface, theme.accent, 0.45),
        "banner": _blend(theme.surface, theme.warning, 0.1),
        "banner_border": _blend(theme.surface, theme.warning, 0.45),
    }


def _blend(base: str, tint: str, share: float) -> str:
    channels = zip(bytes.fromhex(base[1:]), bytes.fromhex(tint[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()


def _palette(colours: dict[str, str]) -> QPalette:
    role = QPalette.ColorRole
    text_roles = (role.WindowText, role.Text, role.ButtonText)
    roles = {
        "window": (role.Window,),
        "surface": (role.Base, role.Button, role.ToolTipBase, role.Light),
        "raised": (role.AlternateBase, role.Midlight),
        "border": (role.Mid,),
        "outline": (role.Dark, role.Shadow),
        "text": (*text_roles, role.ToolTipText, role.HighlightedText),
        "muted": (role.PlaceholderText,),
        "accent": (role.Accent, role.Link, role.LinkVisited),
        "selection": (role.Highlight,),
        "danger": (role.BrightText,),
    }
    palette = QPalette()
    for name, coloured in roles.items():
        for each in coloured:
            palette.setColor(each, QColor(colours[name]))
    for each in text_roles:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(colours["disabled"]))
    return palette
