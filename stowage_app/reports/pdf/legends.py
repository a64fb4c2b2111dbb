"""How drawings look on paper, and the key to them."""

from dataclasses import replace

from stowage_app.drawing.legend import Legend
from stowage_app.drawing.style import PRINT_STYLE
from stowage_app.model.voyage import Voyage
from stowage_app.reports.pdf.pages import SMALL, Pages, Paper

PAPER_STYLE = replace(PRINT_STYLE, smallest_text=SMALL)
HALVES = " · of two 20s in a cell, the fore one is on the left"
# Large enough for the sign of a 45 to hold its figures.
_LEGEND_SIZE = 18


class Legends(dict[Paper, Legend]):
    """The legend for each paper, made once: it looks at every box."""

    def __init__(self, voyage: Voyage) -> None:
        self._voyage = voyage

    def __missing__(self, paper: Paper) -> Legend:
        return self.setdefault(paper, Legend(self._voyage, PAPER_STYLE, paper.width, _LEGEND_SIZE))


def add_legend(pages: Pages, legend: Legend) -> None:
    pages.add(legend.height, lambda painter, rect: legend.paint(painter, rect.topLeft()))
