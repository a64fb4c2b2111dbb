"""The palette as Qt colours."""

from PySide6.QtGui import QColor

from stowage_app.drawing.palette import ink_hex, port_hex


def port_colour(call: int) -> QColor:
    return QColor(port_hex(call))


def ink_on(fill: QColor) -> QColor:
    return QColor(ink_hex(fill.name()))
