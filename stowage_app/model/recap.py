"""Boxes, TEU and tonnes of some cargo, to check against a sender's totals."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.voyage import Container, Voyage

_Key = TypeVar("_Key", bound=Hashable)


@dataclass(frozen=True)
class Totals:
    """A 45 ft box counts as 2 TEU: it takes the slots of a 40."""

    boxes: int
    teu: int
    weight_kg: int
    reefers: int
    empties: int
    dangerous: int
    oversize: int


def teu_of(voyage: Voyage, cargo: Iterable[Container]) -> int:
    return sum(voyage.length_of(box) // 20 for box in cargo)


def totals(voyage: Voyage, cargo: Iterable[Container]) -> Totals:
    boxes = list(cargo)
    return Totals(
        len(boxes),
        teu_of(voyage, boxes),
        sum(box.weight_kg for box in boxes),
        sum(box.reefer for box in boxes),
        sum(box.details.empty for box in boxes),
        sum(bool(box.details.dangerous_goods) for box in boxes),
        sum(bool(box.on_top or box.details.oversize) for box in boxes),
    )


def recap(voyage: Voyage, cargo: Iterable[Container], key: Callable[[Container], _Key]) -> dict[_Key, Totals]:
    """The totals of each group, such as a POD or a size."""
    groups = defaultdict(list)
    for box in cargo:
        groups[key(box)].append(box)
    return {group: totals(voyage, boxes) for group, boxes in groups.items()}


def size_name(voyage: Voyage, box: Container) -> str:
    """'20', '40 HC' and so on, which sort by size."""
    return f"{voyage.length_of(box)}{' HC' if box.height_m > STANDARD_HEIGHT_M else ''}"
