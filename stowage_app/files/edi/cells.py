"""From the cells of a BAPLIE to one box a place: bundles, lengths that disagree with the bay, overlaps."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from stowage_app.files.edi.load_list import stow_asked
from stowage_app.files.edi.oddities import Oddities
from stowage_app.files.edi.reading import Reported
from stowage_app.files.lists.cells import has_wrong_check_digit
from stowage_app.model.limits import MAX_BOX_KG, MAX_TIER_NUMBER
from stowage_app.model.ship import LOWEST_DECK_TIER, STANDARD_HEIGHT_M
from stowage_app.model.size_types import Build, size_type
from stowage_app.model.units import format_weight
from stowage_app.model.voyage import Container, Stow

_HALF_HEIGHT_M = Decimal("1.3")
# For a box with no weight, by its number of ends.
_TARE_KG = 2_200
_FULL_KG = 12_000
_USUAL_KG = range(1_000, 60_001)


class Cell(NamedTuple):
    bay: int
    row: int
    tier: int

    @property
    def on_deck(self) -> bool:
        return self.tier >= LOWEST_DECK_TIER

    @property
    def halves(self) -> tuple["Cell", ...]:
        """The 20 ft cells that it takes."""
        bay, row, tier = self
        return (self,) if bay % 2 else (Cell(bay - 1, row, tier), Cell(bay + 1, row, tier))

    def __str__(self) -> str:
        return f"{self.bay:03d}{self.row:02d}{self.tier:02d}"


class Stowed(NamedTuple):
    """A box with an id, a weight and a length. If `adrift`, its cell only says where to look for room."""

    box: Container
    cell: Cell
    pod: str
    adrift: str = ""
    """Why it cannot stand in its cell."""


EvenBay = Callable[[Cell], int | None]
"""The 40 ft bay of the ship that a cell is in, if there is one."""


@lru_cache(maxsize=1 << 15)
def parse_cell(text: str) -> Cell | None:
    """BBBRRTT, with fewer digits for the bay, or with three for the tier."""
    if not (text.isascii() and text.isdigit() and 5 <= len(text) <= 8):
        return None
    digits = text.zfill(7)
    cell = Cell(int(digits[:3]), int(digits[3:5]), int(digits[5:]))
    return cell if 0 < cell.bay < 999 and cell.tier <= MAX_TIER_NUMBER else None


def bundled(boxes: Iterable[Reported], odd: Oddities) -> list[Reported]:
    """Flat racks in one cell are lifted as one box, which carries the numbers and weight of the others."""
    kept: list[Reported] = []
    leads: dict[str, int] = {}
    for each in _joined_halves(boxes, odd):
        index = leads.setdefault(each.cell, len(kept)) if each.cell else len(kept)
        if index == len(kept):
            kept.append(each)
        elif each.box.id and each.box.id == kept[index].box.id:
            odd.add("Listed twice in one slot, and counted once", each.place)
        elif _are_a_pair(kept[index], each):
            fore, aft = _halves(each.cell)
            kept[index] = kept[index]._replace(cell=fore)
            kept.append(each._replace(cell=aft))
            odd.add("Two 20 ft boxes in one 40 ft slot; the second takes the aft end", each.place)
            del leads[each.cell]
        elif each.shares_cell or (_stacks_flat(each.box) and _stacks_flat(kept[index].box)):
            if each.pod not in ("", kept[index].pod):
                odd.add(
                    "Bundled with a box for another port, which it goes to", f"{each.place} for {each.pod}"
                )
            kept[index] = kept[index]._replace(box=_with_rider(kept[index].box, each.box))
        else:
            kept.append(each)
    for each in kept:
        if riders := each.box.details.bundled:
            place = f"{each.place} with {', '.join(rider or 'another' for rider in riders[:9])}"
            odd.add("Several units bundled in one slot, planned as one box", place)
    return kept


def _joined_halves(boxes: Iterable[Reported], odd: Oddities) -> list[Reported]:
    """Some senders list a long box at both of its ends."""
    kept: list[Reported] = []
    halves: dict[tuple[str, Cell], int] = {}
    for each in boxes:
        cell = parse_cell(each.cell)
        if cell and cell.bay % 2 and each.box.id and each.box.length >= 40:
            ends = (
                (halves.pop((each.box.id, cell._replace(bay=cell.bay + 2 * way)), None), way)
                for way in (-1, 1)
            )
            if other := next(((index, way) for index, way in ends if index is not None), None):
                index, way = other
                kept[index] = kept[index]._replace(cell=str(cell._replace(bay=cell.bay + way)))
                odd.add("Listed at both of its ends, and counted once", kept[index].place)
                continue
            halves[each.box.id, cell] = len(kept)
        kept.append(each)
    return kept


def _halves(text: str) -> list[str]:
    return [str(half) for half in cell.halves] if (cell := parse_cell(text)) else []


def _are_a_pair(one: Reported, other: Reported) -> bool:
    short = all(each.box.length == 20 and not _stacks_flat(each.box) for each in (one, other))
    return short and len(_halves(one.cell)) == 2


def _stacks_flat(box: Container) -> bool:
    return size_type(box.type).build is Build.FLAT or box.height_m <= _HALF_HEIGHT_M or not box.type


def _with_rider(lead: Container, rider: Container) -> Container:
    ours, theirs = lead.details, rider.details
    details = replace(
        ours,
        bundled=(*ours.bundled, rider.id, *theirs.bundled),
        empty=ours.empty and theirs.empty,
        verified=ours.verified and theirs.verified,
        dangerous_goods=ours.dangerous_goods + theirs.dangerous_goods,
        oversize=ours.oversize or theirs.oversize,
    )
    return replace(
        lead,
        weight_kg=min(lead.weight_kg + rider.weight_kg, MAX_BOX_KG),
        reefer=lead.reefer or rider.reefer,
        on_top=lead.on_top or rider.on_top,
        details=details,
    )


def settle(boxes: list[Reported], even_bay: EvenBay, odd: Oddities) -> list[Stowed]:
    """Each box has a cell or none. Boxes whose type suits their bay have the first claim to a place."""
    cells = [parse_cell(each.cell) for each in boxes]
    doubted = [cell is None or _misfits(each.box, cell) for each, cell in zip(boxes, cells, strict=True)]
    claims = _Claims(even_bay, odd)
    found = {
        index: claims.claim(boxes[index], cells[index])
        for index in sorted(range(len(boxes)), key=doubted.__getitem__)
    }
    names = _Names(odd)
    return [_completed(each, *found[index], names, odd) for index, each in enumerate(boxes)]


def _misfits(box: Container, cell: Cell) -> bool:
    return box.length == 20 if cell.bay % 2 == 0 else box.length >= 40


class _Claims:
    def __init__(self, even_bay: EvenBay, odd: Oddities) -> None:
        self._even_bay, self._odd = even_bay, odd
        self._holders: dict[Cell, str] = {}

    def claim(self, each: Reported, cell: Cell | None) -> tuple[Cell, str]:
        """The cell that the box takes, or else why it is adrift."""
        if cell is None:
            return Cell(1 if each.box.length == 20 else 2, 0, 82), "It has no position"
        if cell.tier % 2 or not cell.tier:
            return cell, "Its tier is not one of 02, 04 and so on"
        if cell.bay % 2 == 0 and self._even_bay(cell) not in (None, cell.bay):
            return cell, "Its bay overlaps the next 40 ft bay"
        choices = self._choices(each.box, cell)
        for choice in choices:
            if not any(half in self._holders for half in choice.halves):
                self._holders |= dict.fromkeys(choice.halves, each.place)
                if choice != cell:
                    self._odd.add(
                        "The type does not suit the bay, so it is moved", f"{each.place} to {choice}"
                    )
                return choice, ""
        holder = next(self._holders[half] for half in cell.halves if half in self._holders)
        return cell, f"Two boxes in one place ({holder} stays)"

    def _choices(self, box: Container, cell: Cell) -> tuple[Cell, ...]:
        if not _misfits(box, cell):
            return (cell,)
        if cell.bay % 2 == 0:
            return (cell, *cell.halves)
        even = self._even_bay(cell)
        return (cell,) if even is None else (cell._replace(bay=even), cell)


class _Names:
    """Gives every box an id of its own."""

    def __init__(self, odd: Oddities) -> None:
        self._odd = odd
        self._taken: set[str] = set()
        self._times: Counter[str] = Counter()

    def name(self, each: Reported, cell: Cell) -> Container:
        box = each.box
        wanted = box_id = box.id or f"SLOT-{cell}"
        while box_id in self._taken:
            self._times[wanted] += 1
            box_id = f"{wanted}-{self._times[wanted] + 1}"
        self._taken.add(box_id)
        if box_id == box.id:
            return box
        if box.id:
            self._odd.add("A box number that is used twice", f"{each.place}, now {box_id}")
        else:
            self._odd.add("No box number; named after its slot", str(cell))
        return replace(box, id=box_id, details=replace(box.details, unnumbered=not box.id, number=box.id))


def _completed(each: Reported, cell: Cell, adrift: str, names: _Names, odd: Oddities) -> Stowed:
    box = names.name(each, cell)
    length = 20 if cell.bay % 2 else 45 if box.length >= 45 else 40
    if length != box.length:
        what = "A type of another length than its slot" if box.length else "No type that tells the size"
        odd.add(f"{what}; planned as {length} ft", f"{each.place} {box.type[:12]}".strip())
        box = replace(box, length=length)
    if not box.weight_kg:
        kg = (_TARE_KG if box.details.empty else _FULL_KG) * (length // 20)
        odd.add(f"No weight; taken as {format_weight(kg)}", each.place)
        box = replace(box, weight_kg=kg)
    elif box.weight_kg not in _USUAL_KG:
        odd.add("An unlikely weight, taken as it is", f"{each.place} {format_weight(box.weight_kg)}")
    if (stow := stow_asked(box)) == (Stow.DECK if cell.on_deck else Stow.HOLD):
        box = replace(box, stow=stow)
    if has_wrong_check_digit(box.id):
        odd.add("A box number whose check digit is wrong", each.place)
    if box.details.bundled and box.height_m < STANDARD_HEIGHT_M:
        box = replace(box, height_m=STANDARD_HEIGHT_M)
    return Stowed(box, cell, each.pod, adrift)
