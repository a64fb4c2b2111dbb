"""Pages laid out from the top down before any is painted, so that each can say how many there are.

Lengths are in half points. Nothing is ever scaled to fit the paper, so a size here is the size in print.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.text import LEFT, draw_text, text_width
from stowage_app.reports.checked_plan import Progress

UNITS_A_POINT = 2
SMALL, BODY, SUBHEADING, HEADING = 14, 16, 21, 30
"""Sizes of text. The least is 7 pt."""
LEADING = 1.3
INK, MUTED, RULE, SHADE = "#000000", "#3a3a3a", "#b4b4b4", "#e8e8e8"
HEADER_HEIGHT = 80
GAP = 28

Block = Callable[[QPainter, QRectF], object]


@dataclass(frozen=True)
class Paper:
    """The part of a sheet that lies within its margins."""

    width: float
    height: float


@dataclass(frozen=True)
class Stamp:
    """What every page carries, since the sheets get handed to different people."""

    name: str
    description: str
    revision: str
    notices: Sequence[str]


@dataclass
class Page:
    """Its heading, and what is to be painted where."""

    paper: Paper
    title: str
    subtitle: str
    blocks: list[tuple[Block, QRectF]] = field(default_factory=list)


class Pages:
    """A document being laid out on some `papers`, the usual one first. New pages get the current `title`."""

    def __init__(self, papers: tuple[Paper, ...], stamp: Stamp) -> None:
        self.papers, self.stamp = papers, stamp
        self.title = self._subtitle = ""
        self.pages: list[Page] = []
        self._top = 0.0

    @property
    def paper(self) -> Paper:
        return self.pages[-1].paper

    @property
    def room(self) -> float:
        """The height that is left on this page."""
        return HEADER_HEIGHT + self.body_height(self.paper) - self._top

    def notice_lines(self, paper: Paper) -> list[str]:
        notices = self.stamp.notices
        return wrapped(" ".join(notices), paper.width, SMALL, bold=True) if notices else []

    def body_height(self, paper: Paper) -> float:
        return paper.height - HEADER_HEIGHT - (len(self.notice_lines(paper)) + 1.6) * SMALL * LEADING

    def start(self, subtitle: str, paper: Paper | None = None) -> None:
        self.pages.append(Page(paper or self.papers[0], self.title, subtitle))
        self._top, self._subtitle = HEADER_HEIGHT, subtitle

    def carry_on(self, subtitle: str, paper: Paper | None = None) -> None:
        """As `start`, but on what is left of this page if that has the same title and paper."""
        if self.pages and (self.pages[-1].title, self.paper) == (self.title, paper or self.papers[0]):
            self._subtitle = subtitle
        else:
            self.start(subtitle, paper)

    def keep(self, height: float) -> None:
        """Turn the page unless this much fits on it."""
        if height > self.room + 0.01 and self.pages[-1].blocks:
            self.start(self._subtitle, self.paper)

    def skip(self, height: float = GAP) -> None:
        self._top += height

    def add(self, height: float, *blocks: Block, shares: Sequence[float] = ()) -> None:
        """Blocks side by side, in equal widths unless their `shares` are given."""
        self.keep(height)
        shares, left = shares or [1] * len(blocks), 0.0
        for block, share in zip(blocks, shares, strict=True):
            width = (self.paper.width - GAP * (len(blocks) - 1)) * share / sum(shares)
            self.pages[-1].blocks.append((block, QRectF(left, self._top, width, height)))
            left += width + GAP
        self._top += height

    def add_text(self, text: str, size: int = BODY, bold: bool = False) -> None:
        look = partial(draw_text, size=size, colour=INK if bold else MUTED, bold=bold, align=LEFT)
        for line in wrapped(text, self.paper.width, size, bold):
            self.add(size * 1.5, partial(look, text=line))


LayOut = Callable[[tuple[Paper, ...], Progress], Pages]
"""Lays a document out once its papers are known."""


def wrapped(text: str, width: float, size: int, bold: bool = False) -> list[str]:
    """The text in lines no wider than `width`. A word that is wider still is broken."""
    lines, line = [], ""
    for word in text.split():
        joined = f"{line} {word}" if line else word
        if text_width(joined, size, bold) <= width:
            line = joined
            continue
        lines += [line] if line else []
        line = ""
        for letter in word:
            if line and text_width(line + letter, size, bold) > width:
                lines.append(line)
                line = ""
            line += letter
    return [*lines, line]


def draw_rule(painter: QPainter, left: float, right: float, y: float, strong: bool = False) -> None:
    painter.setPen(QPen(QColor(INK), 1.6) if strong else QPen(QColor(RULE), 0.7))
    painter.drawLine(QLineF(left, y, right, y))
