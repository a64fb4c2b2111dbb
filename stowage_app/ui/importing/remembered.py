"""The answers last given for each layout of list, told by its header."""

import hashlib
import json
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSettings

from stowage_app.files.lists.cells import Unit, key_of
from stowage_app.files.lists.choices import Choices
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.ports import PortFinder
from stowage_app.model.voyage import Voyage

_KEYS = {"weight_unit": "unit"}
_YES_OR_NO = ("weight_per_box", "as_above", "plug_in_doubt")
_PORTS = ("load_port", "discharge_port")
ANSWERS = ("columns", "weight_unit", "ports", "types", "skip_hidden", *_YES_OR_NO, *_PORTS)
"""The choices that are about a sender's way of writing lists, and not about one list."""


def has_answers(choices: Choices) -> bool:
    return any(getattr(choices, name) != getattr(Choices(), name) for name in ANSWERS)


def remember(layout: Layout, choices: Choices) -> None:
    if not layout.header.texts or layout.sheet.boxes:
        return
    if has_answers(choices):
        kept = {_KEYS.get(name, name): getattr(choices, name) for name in ANSWERS}
        QSettings().setValue(_key(layout), json.dumps(kept))
    else:
        QSettings().remove(_key(layout))


def recall(layout: Layout, choices: Choices, voyage: Voyage) -> Choices:
    """A port is recalled only if this route has it; its other name, only if that names no port here."""
    calls = PortFinder(voyage.ports).calls
    try:
        kept = json.loads(str(QSettings().value(_key(layout), "")))
        answers: dict[str, Any] = {
            name: bool(kept[name]) for name in _YES_OR_NO if kept.get(name) is not None
        }
        ports = {name: kept[name] for name in _PORTS if kept.get(name) and calls(kept[name])}
        return replace(
            choices,
            columns={Field(name): None if at is None else int(at) for name, at in kept["columns"].items()},
            weight_unit=Unit(kept["unit"]) if kept["unit"] else None,
            ports={text: port for text, port in kept["ports"].items() if calls(port) and not calls(text)},
            types={code: str(meant) for code, meant in kept.get("types", {}).items()},
            skip_hidden=bool(kept.get("skip_hidden")),
            **(answers | ports),
        )
    except (ValueError, TypeError, KeyError, AttributeError):
        return choices


def _key(layout: Layout) -> str:
    titles = "|".join(map(key_of, layout.header.texts))
    return "import/layouts/" + hashlib.sha256(titles.encode()).hexdigest()[:20]
