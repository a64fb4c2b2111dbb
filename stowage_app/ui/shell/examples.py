"""The voyages that come with the program. Each is stored with its plan, so that it plays with no solve."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from stowage_app.assets import EXAMPLES
from stowage_app.ui.look.icons import icon


@dataclass(frozen=True)
class Example:
    """`name` is the stem of its file, and `pictured_call` the departure that the start screen shows."""

    name: str
    title: str
    story: str
    pictured_call: int

    @property
    def path(self) -> Path:
        return EXAMPLES / f"{self.name}.json"


SHIP = Example(
    "feeder",
    "A whole ship",
    "A 1,500 TEU feeder from Thailand to Sri Lanka, with hatch covers, ballast and mixed cargo. "
    "See the cranes work side by side, and why each box is restowed.",
    1,
)
BAY = Example("coastal-bay-22", "One bay", "See why it pays to restow two boxes early, at a cheap port.", 1)
PAPER = Example(
    "zhang-2018-table-1",
    "The paper's Table 1",
    "The worked example of Zhang et al. (2018), to try every method on.",
    2,
)
ALL_EXAMPLES = {example.name: example for example in (SHIP, BAY, PAPER)}


def is_example(path: Path) -> bool:
    return path.resolve().parent == EXAMPLES.resolve()


def examples_menu(parent: QWidget, play: Callable[[str], object]) -> QMenu:
    menu = QMenu("E&xamples", parent, icon=icon("play-box-outline"))
    for example in ALL_EXAMPLES.values():
        menu.addAction(example.title, partial(play, example.name)).setStatusTip(example.story)
    return menu
