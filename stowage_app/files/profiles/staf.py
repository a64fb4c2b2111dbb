"""STAF: a ship as tab-separated tables, each under a line such as *STACK and a line of **titles."""

import re
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate

from stowage_app.files.profiles.assembly import HalfBay, Profile, RowData, SlotData, assemble
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_SHIP_STACKS, MAX_TIER_NUMBER, MAX_TIERS
from stowage_app.model.ship import LOWEST_DECK_TIER, STANDARD_HEIGHT_M
from stowage_app.model.units import count_of

_START = re.compile(r'^"?\*(SHIP|SECTION|STACK)"?[\t ;,]*$', re.MULTILINE | re.IGNORECASE)
_FIGURE = re.compile(r"[-+]?([0-9]{1,9}([.,][0-9]{0,9})?|[.,][0-9]{1,9})")
_LENGTHS = (20, 24, 40, 45, 48)
_TITLE = re.compile(
    r"|(ACCEPTS|LCG|STACK WT) \d\d|\d\d (NAME|ISO STK)|STAF BAY|LEVEL|(ISO|CUSTOM) (STACK|TIER)"
    r"|(TOP|BOTTOM) TIER|(BOTTOM|TIER) VCG|TCG|MAX (HT|HEIGHT)|PAIRED BAY|REEFER (PLUGS|TYPE)|SLOT|SL \w+"
    r"|DOORS|ATHWARTSHIPS|BULKHEAD( LCG)?"
)
_AS_THE_BAY = "%"
_MOST_LINES = 3 * MAX_SHIP_STACKS * MAX_TIERS
# By the length of a position, the parts of it that may have three digits.
_THREE_DIGITS: dict[int, list[tuple[str, ...]]] = {6: [()], 7: [("TIER",), ("BAY",)], 8: [("BAY", "TIER")]}
_METRES_PER_FOOT, _KG_PER_LONG_TON = Decimal("0.3048"), Decimal("1016.047")
# A tier's VCG is that of its box, which is by custom this far above the floor.
_VCG_ABOVE_FLOOR_M = Decimal("0.45") * STANDARD_HEIGHT_M


def is_staf(text: str) -> bool:
    return _START.search(text.replace("\r", "\n")) is not None


@dataclass(frozen=True)
class _Line:
    number: int
    cells: dict[str, str]

    def text(self, title: str) -> str:
        text = self.cells.get(title, "")
        return "" if text == "-" else text

    def letter(self, title: str) -> str:
        return self.text(title)[:1].upper()

    def figure(self, title: str, otherwise: "_Line | None" = None, its_title: str = "") -> Decimal | None:
        """With a decimal point or comma; one file may have both."""
        text = self.text(title)
        if text in ("", _AS_THE_BAY):
            return otherwise.figure(its_title or title) if otherwise else None
        if not _FIGURE.fullmatch(text):
            raise self.fault(title, "a number")
        return Decimal(text.replace(",", "."))

    def whole(self, title: str, most: int) -> int:
        if not re.fullmatch("[0-9]{1,4}", text := self.text(title)) or int(text) > most:
            raise self.fault(title, f"a whole number up to {most}")
        return int(text)

    def tier(self, title: str, on_deck: bool) -> int:
        """Where only two digits are allowed, the deck goes on from 98 with 00 and 02."""
        tier = self.whole(title, MAX_TIER_NUMBER)
        if tier % 2:
            raise self.fault(title, "an even number")
        return tier + 100 if on_deck and tier < 20 else tier

    def lengths(self) -> frozenset[int]:
        return frozenset(feet for feet in _LENGTHS if self.letter(f"ACCEPTS {feet}") == "Y")

    @property
    def half(self) -> tuple[int, bool]:
        if self.letter("LEVEL") not in ("A", "B", "T"):
            raise self.fault("LEVEL", "A (above deck) or B (below)")
        bay = self.whole("STAF BAY", 997)
        return bay - (bay % 2 == 0 and bay > 0), self.letter("LEVEL") == "A"

    def fault(self, title: str, expected: str) -> StowageError:
        found = f'"{self.cells[title][:30]}"' if title in self.cells else "missing"
        return StowageError(f"line {self.number}: {title} must be {expected}, but it is {found}")


def read_staf(text: str) -> Profile:
    return _Reader(_tables(text)).profile()


def _tables(text: str) -> dict[str, list[_Line]]:
    if max(text.count("\n"), text.count("\r")) > _MOST_LINES:
        raise StowageError(f"it has over {_MOST_LINES:,} lines; the limit is {MAX_SHIP_STACKS:,} stacks")
    tables: defaultdict[str, list[_Line]] = defaultdict(list)
    name, titles, separator = "", list[str](), "\t"
    for number, line in enumerate(text.splitlines(), 1):
        start = line.lstrip('" ')
        if start.startswith("**"):
            # A spreadsheet may have saved it with other separators.
            separator = max("\t;,", key=line.count)
            titles = [" ".join(cell.strip('" *').upper().split()) for cell in line.split(separator)]
        elif start.startswith("*"):
            name, titles = start.strip('*"\t ;,').upper(), []
            if name == "END":
                return tables
        elif name and line.strip('"\t ;,'):
            if not titles:
                raise StowageError(f"line {number}: *{name[:20]} has no line of titles, which starts with **")
            cells = (cell.strip('" ') for cell in line.split(separator))
            tables[name].append(_Line(number, dict(zip(titles, cells, strict=False))))
    raise StowageError(f"it is cut off: it stops in *{name[:20]}, without its closing *END")


class _Reader:
    def __init__(self, tables: dict[str, list[_Line]]) -> None:
        self._tables = tables
        self._ship = tables["SHIP"][0] if tables["SHIP"] else _Line(0, {})
        british = self._ship.letter("UNITS") in ("B", "I", "E")
        self._metres, self._kg = (
            (_METRES_PER_FOOT, _KG_PER_LONG_TON) if british else (Decimal(1), Decimal(1000))
        )
        self._notes = ["Its figures were read as feet and long tons."] * british
        self._sections = {line.half: line for line in tables["SECTION"]}
        self._halves: dict[tuple[int, bool], HalfBay] = {}
        self._tiers = {(line.half, line.tier("ISO TIER", line.half[1])): line for line in tables["TIER"]}

    def profile(self) -> Profile:
        for line in self._tables["STACK"]:
            self._stack(line)
        strays = [
            slot
            for line in self._tables["SLOT"]
            for slot in line.text("SLOT").split()
            if not self._slot(line, slot)
        ]
        for line in self._tables["LID"]:
            if half := self._halves.get(line.half) or self._halves.get((line.half[0], not line.half[1])):
                half.lids.append((line.whole("PORT ISO STACK", 99), line.whole("STBD ISO STACK", 99)))
        if strays:
            self._notes.append(
                f"{count_of(len(strays), 'slot')} in no stack, such as {strays[0][:12]}: not used."
            )
        lines = [*self._tables["STACK"], *self._tables["TIER"]]
        if any(line.text("CUSTOM STACK") or line.text("CUSTOM TIER") for line in lines):
            self._notes.append(
                "The ship has its own numbers for some rows or tiers; the ISO numbers are used."
            )
        first = [line for name in ("SECTION", "STACK", "TIER", "SLOT") for line in self._tables[name][:1]]
        if unknown := [title[:30] for line in first for title in line.cells if not _TITLE.fullmatch(title)]:
            self._notes.append(f"Columns that are not understood, and not used: {', '.join(unknown[:20])}.")
        return assemble(list(self._halves.values()), self._ship.text("CLASS"), notes=self._notes)

    def _half(self, key: tuple[int, bool]) -> HalfBay:
        if key not in self._halves:
            section = self._sections.get(key, _Line(0, {}))
            paired = {"A": 1, "F": -1}.get(section.letter("PAIRED BAY"), 0)
            self._halves[key] = HalfBay(*key, paired, self._in_metres(section.figure("LCG 20")))
        return self._halves[key]

    def _stack(self, line: _Line) -> None:
        key = line.half
        if not line.text("TOP TIER") and not line.text("BOTTOM TIER"):
            return
        section, bottom, top = (
            self._sections.get(key),
            line.tier("BOTTOM TIER", key[1]),
            line.tier("TOP TIER", key[1]),
        )
        if top < bottom or any((tier >= LOWEST_DECK_TIER) != key[1] for tier in (bottom, top)):
            where = (
                f"{LOWEST_DECK_TIER} or more on deck" if key[1] else f"under {LOWEST_DECK_TIER} in the hold"
            )
            raise StowageError(
                f"line {line.number}: tiers {bottom:02d} to {top:02d} must rise, and be {where}"
            )
        tcg = self._in_metres(line.figure("TCG")) if self._ship.letter("TCG IN USE") != "N" else None
        weights = {feet: line.figure(f"STACK WT {feet}", section) for feet in _LENGTHS}
        row = self._half(key).rows.setdefault(line.whole("ISO STACK", 99), RowData())
        row.slots |= dict.fromkeys(range(bottom, top + 1, 2), SlotData(line.lengths()))
        row.tcg_m = -tcg if tcg and self._ship.letter("TCG + DIR") == "P" else tcg
        row.floor_m = self._floor(line, min(row.slots))
        row.max_height_m = self._in_metres(line.figure("MAX HT", section, "MAX HEIGHT"))
        row.max_weight_kg = {feet: round(limit * self._kg) for feet, limit in weights.items() if limit}

    def _floor(self, line: _Line, bottom: int) -> Decimal | None:
        own, tier = self._in_metres(line.figure("BOTTOM VCG")), self._tiers.get((line.half, bottom))
        centre = self._in_metres(tier.figure("TIER VCG")) if tier else None
        if centre and (not own or self._ship.letter("VCG IN USE") == "T"):
            return centre - _VCG_ABOVE_FLOOR_M
        return own or None

    def _slot(self, line: _Line, position: str) -> bool:
        """A slot's own line overrules its stack's. False if it is in no stack."""
        for bay, number, tier in self._readings(line, position):
            half = self._halves.get((bay - (bay % 2 == 0), tier >= LOWEST_DECK_TIER))
            if half and number in half.rows and tier % 2 == 0 and tier <= MAX_TIER_NUMBER:
                plug = line.letter("REEFER TYPE") not in ("", "N")
                half.rows[number].slots[tier] = SlotData(line.lengths(), plug)
                return True
        return False

    def _readings(self, line: _Line, position: str) -> list[tuple[int, int, int]]:
        """Bay, row and tier. Of seven digits, the bay or the tier may have three."""
        if not re.fullmatch("[0-9]{5,8}", position):
            raise line.fault("SLOT", "bay, row and tier in digits")
        order = re.findall("BAY|STACK|TIER", self._ship.text("POSITION FORMAT").upper())
        order = order if sorted(order) == ["BAY", "STACK", "TIER"] else ["BAY", "STACK", "TIER"]
        digits, found = position.zfill(6), []
        for wide in _THREE_DIGITS[len(digits)]:
            cuts = list(accumulate((2 + (part in wide) for part in order), initial=0))
            parts = {part: int(digits[cuts[k] : cuts[k + 1]]) for k, part in enumerate(order)}
            if "TIER" not in wide or len(digits) == 8 or 100 <= parts["TIER"] < 120:
                found.append((parts["BAY"], parts["STACK"], parts["TIER"]))
        return found

    def _in_metres(self, figure: Decimal | None) -> Decimal | None:
        return None if figure is None else figure * self._metres
