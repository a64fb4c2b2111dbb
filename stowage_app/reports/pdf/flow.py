"""Pages laid out from the top down before any is painted, so that each can say how many there are."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowage_app.drawing.style import PRINT_STYLE
from stowage_app.drawing.text import LEFT, draw_text

# About a fifth of a millimetre each on A4, landscape.
PAGE_WIDTH = 1320
PAGE_HEIGHT = 900
BODY_HEIGHT = PAGE_HEIGHT - 30
INK, MUTED, RULE = PRINT_STYLE.theme.text, PRINT_STYLE.theme.muted, PRINT_STYLE.theme.border

Block = Callable[[QPainter, QRectF], object]
Page = list[tuple[Block, QRectF]]


def line_of(text: str, size: int, bold: bool = False) -> Block:
    return partial(draw_text, text=text, size=size, colour=INK if bold else MUTED, bold=bold, align=LEFT)


class Flow:
    def __init__(self) -> None:
        self.pages: list[Page] = []
        self._top = 0.0
        self._heading = ("", "")

    @property
    def room(self) -> float:
        return BODY_HEIGHT - self._top

    def start_section(self, title: str, subtitle: str) -> None:
        """Every page of a section has its heading, since the sheets get handed to different people."""
        self._heading = (title, subtitle)
        self.turn_page()

    def turn_page(self) -> None:
        self.pages.append([])
        self._top = 0
        self.add(34, line_of(self._heading[0], 26, bold=True))
        self.add(24, line_of(self._heading[1], 15))
        self.skip(6)

    def keep(self, height: float) -> None:
        """Turn the page unless this much fits on it."""
        if height > self.room:
            self.turn_page()

    def skip(self, height: float) -> None:
        self._top += height

    def add(self, height: float, *blocks: Block, gap: float = 32) -> None:
        """Blocks side by side, in equal widths."""
        self.keep(height)
        width = (PAGE_WIDTH + gap) / len(blocks)
        for index, block in enumerate(blocks):
            self.pages[-1].append((block, QRectF(index * width, self._top, width - gap, height)))
        self._top += height
