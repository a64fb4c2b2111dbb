"""The choices last made for each layout of list, told by its header."""

import hashlib
import json
from dataclasses import replace

from PySide6.QtCore import QSettings

from stowage_app.files.lists.cells import Unit, key_of
from stowage_app.files.lists.choices import Choices
from stowage_app.files.lists.columns import Layout
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.titles import Field
from stowage_app.model.voyage import Voyage


def remember(layout: Layout, choices: Choices) -> None:
    if not layout.header.texts:
        return
    kept = {"columns": dict(choices.columns), "unit": choices.weight_unit, "ports": dict(choices.ports)}
    if any(kept.values()):
        QSettings().setValue(_key(layout), json.dumps(kept))
    else:
        QSettings().remove(_key(layout))


def recall(layout: Layout, choices: Choices, voyage: Voyage) -> Choices:
    """A port's other name is recalled only if this route has that port and nothing by that name."""
    finder = PortFinder(voyage.ports)
    try:
        kept = json.loads(str(QSettings().value(_key(layout), "")))
        return replace(
            choices,
            columns={Field(name): None if at is None else int(at) for name, at in kept["columns"].items()},
            weight_unit=Unit(kept["unit"]) if kept["unit"] else None,
            ports={
                text: port
                for text, port in kept["ports"].items()
                if finder.calls(port) and not finder.calls(text)
            },
        )
    except (ValueError, TypeError, KeyError, AttributeError):
        return choices


def _key(layout: Layout) -> str:
    titles = "|".join(map(key_of, layout.header.texts))
    return "import/layouts/" + hashlib.sha256(titles.encode()).hexdigest()[:20]
