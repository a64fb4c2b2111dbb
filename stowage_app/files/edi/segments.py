"""What the segments of a BAPLIE or a COPRAR say about one box. Every version is read the same way."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

from stowage_app.files.edi.syntax import Segment
from stowage_app.model.details import DangerousGoods

LIVE_REEFER = "LIVE REEFER"
NOTHING_ON_TOP = "NOTHING ON TOP"
"""Instructions that we write where no temperature or over-height says the same."""

NET_WEIGHT = "NET WEIGHT"
"""Starts the remark in which we write a dangerous substance's weight: version 2 has no MEA for it."""

SIDES = {"5": "front", "6": "back", "7": "right", "8": "left", "9": "top"}
"""The qualifiers of DIM."""

_FIGURE = re.compile(r"[-+]?([0-9]{1,12}([.,][0-9]{0,6})?|[.,][0-9]{1,6})")
_KILOGRAMS = {"": 1, "KGM": 1, "KG": 1, "KGS": 1, "TNE": 1000, "TON": 1000, "MT": 1000}
_POUNDS = {"LBR": 1, "LBS": 1, "LB": 1, "STN": 2000, "LTN": 2240}
_KG_PER_POUND = Decimal("0.45359237")
_CENTIMETRES = {"MTR": Decimal(100), "MMT": Decimal("0.1"), "INH": Decimal("2.54"), "FOT": Decimal("30.48")}
_GROSS = ("", "G", "WT", "AET", "AAB", "AGW", "EGW")
_PORTS = ("6", "9", "11", "12", "76", "83")
_NO_SET_POINT = 999


@lru_cache(maxsize=4096)
def figure(text: str) -> Decimal | None:
    text = text.replace(" ", "")
    return Decimal(text.replace(",", ".")) if _FIGURE.fullmatch(text) else None


class Said:
    """Gathers one box's segments. Where a fact comes twice, the first counts."""

    def __init__(self, cell: str = "", shares_cell: bool = False) -> None:
        self.cell, self.shares_cell = cell, shares_cell
        self.equipment: Segment | None = None
        self.gross_kg = self.verified_kg = self.tare_kg = 0
        self.unreadable_weight = ""
        self.ports: dict[str, str] = {}
        """By qualifier. `leg_ports` are those that follow a TDT: of another ship, or a train."""
        self.leg_ports: dict[str, str] = {}
        self.operator = self.goods = ""
        self.temperature: Decimal | None = None
        self.temperature_range: tuple[Decimal, ...] = ()
        self.fahrenheit = self.blank_temperature = False
        self.oversize: dict[str, int] = {}
        self.substances: list[DangerousGoods] = []
        self.notes: list[str] = []
        self.instructions: list[tuple[str, str]] = []
        self.places: list[tuple[str, str]] = []
        self.references: list[tuple[str, str]] = []
        self.bundled: list[str] = []
        self.count = 1
        self.lost = self._other_leg = False

    @property
    def is_box(self) -> bool:
        """A cell with none of these is empty, or lost to a neighbour's cargo."""
        return bool(self.equipment or self.gross_kg or self.verified_kg or self.ports.keys() & {"11", "12"})

    def take(self, segment: Segment) -> None:
        if read := _READERS.get(segment.tag):
            read(self, segment)

    def _equipment(self, segment: Segment) -> None:
        self.equipment = segment

    def _count(self, segment: Segment) -> None:
        self.count = max(int(figure(segment.text(1)) or 1), 1)

    def _weight(self, segment: Segment) -> None:
        # The unit and the figure are element 3, unless the sender has miscounted.
        at = next((place for place in (3, 2, 4) if segment.text(place, 2)), 3)
        purpose, measured = segment.code(1), segment.code(2) if at > 2 else ""
        unit, text = segment.code(at), segment.text(at, 2)
        if self.substances and measured in ("AAA", "AAL"):
            self._amend_substance(net_weight=f"{text} {unit}".strip())
        verified = "VGM" in (purpose, measured)
        if not text or not (
            verified or (purpose in ("WT", "AAE", "AET", "G") and measured in ("T", *_GROSS))
        ):
            return
        per_unit = _KILOGRAMS.get(unit) or _POUNDS.get(unit, 0) * _KG_PER_POUND
        value = figure(text)
        if value is None or value < 0 or not per_unit:
            self.unreadable_weight = f"{text} {unit}"[:30].strip()
        elif verified:
            self.verified_kg = self.verified_kg or round(value * per_unit)
        elif measured == "T":
            self.tare_kg = self.tare_kg or round(value * per_unit)
        else:
            self.gross_kg = self.gross_kg or round(value * per_unit)

    def _place(self, segment: Segment) -> None:
        qualifier, code = segment.text(1), segment.code(2).replace(" ", "")
        if code and qualifier in _PORTS:
            (self.leg_ports if self._other_leg else self.ports).setdefault(qualifier, code)
        elif code and not self._other_leg:
            self.places.append((qualifier, code))

    def _transport(self, _: Segment) -> None:
        self._other_leg = True

    def _party(self, segment: Segment) -> None:
        if segment.code(1) in ("CA", "CF"):
            self.operator = self.operator or segment.text(2)

    def _set_point(self, segment: Segment) -> None:
        value = figure(segment.text(2))
        if value is None:
            self.blank_temperature = True
        elif self.temperature is None and abs(value) < _NO_SET_POINT:
            self.temperature, self.fahrenheit = value + 0, segment.code(2, 2).startswith("F")

    def _range(self, segment: Segment) -> None:
        low, high = figure(segment.text(2, 2)), figure(segment.text(2, 3))
        if low is not None and high is not None and max(abs(low), abs(high)) < _NO_SET_POINT:
            self.temperature_range = low, high
            if self.temperature is None:
                self.fahrenheit = segment.code(2).startswith("F")

    def _dimension(self, segment: Segment) -> None:
        qualifier, scale = segment.text(1), _CENTIMETRES.get(segment.code(2), 1)
        if side := SIDES.get("9" if qualifier == "13" else qualifier):
            # Length, width and height each have a place of their own, which not every sender keeps to.
            sizes = [figure(text) or 0 for text in segment.components(2)[1:]]
            if (largest := round(max(sizes, default=0) * scale)) > 0:
                self.oversize.setdefault(side, min(largest, 99_999))

    def _substance(self, segment: Segment) -> None:
        self.substances.append(
            DangerousGoods(
                imdg_class=segment.text(2) or "?",
                un_number=segment.text(3),
                flashpoint=" ".join(segment.components(4)[:2]).strip() if segment.text(4) else "",
                packing_group=segment.text(5),
                ems=segment.text(6),
                labels=tuple(filter(None, segment.components(10))),
            )
        )

    def _attribute(self, segment: Segment) -> None:
        if self.substances and segment.code(2) in ("PSN", "TNM") and not self.substances[-1].name:
            self._amend_substance(name=" ".join(filter(None, segment.components(3))))

    def _add_to_substance(self, text: str) -> None:
        if text.startswith(NET_WEIGHT):
            self._amend_substance(net_weight=text.removeprefix(NET_WEIGHT).strip())
        else:
            self._amend_substance(remark=f"{self.substances[-1].remark} {text}".strip())

    def _amend_substance(self, **facts: Any) -> None:
        self.substances[-1] = replace(self.substances[-1], **facts)

    def _free_text(self, segment: Segment) -> None:
        subject = segment.code(1)
        text = " ".join(filter(None, segment.components(4))) or segment.text(3)
        if subject == "AAD" and self.substances:
            self._amend_substance(name=f"{self.substances[-1].name} {text}".strip())
        elif subject == "AAC" and self.substances:
            self._add_to_substance(text)
        elif subject == "AAA" or not re.fullmatch("[A-Z]{3}", subject):
            # Some senders put the remark itself where its subject should be.
            self.notes += filter(None, [text or (segment.text(1) if subject != "AAA" else "")])
        elif subject == "AGW":
            self.lost = True
        elif text:
            self.instructions.append((subject, text))

    def _handling(self, segment: Segment) -> None:
        if text := segment.text(1) or segment.text(1, 4):
            self.instructions.append(("HAN", text))

    def _reference(self, segment: Segment) -> None:
        reference = segment.code(1), segment.text(1, 2)
        if reference[1] and reference != ("BM", "1") and reference[0] not in ("SQ", "EQ"):
            self.references.append(reference)

    def _seal(self, segment: Segment) -> None:
        if segment.text(1):
            self.references.append(("SN", segment.text(1)))

    def _goods(self, segment: Segment) -> None:
        self.goods = self.goods or segment.text(1)

    def _attached(self, segment: Segment) -> None:
        if segment.code(1) == "CN":
            self.bundled.append(box_number(segment.text(2)))
        elif segment.text(1):
            self.instructions.append(("AAI", f"WITH {segment.code(1)} {segment.text(2)}".strip()))


def box_number(text: str) -> str:
    """Version 1.5 puts a space after the owner's letters."""
    return text.replace(" ", "") if re.fullmatch(r"[A-Z]{3,4} +[0-9]{4,7} ?[0-9]?", text) else text


_READERS: dict[str, Callable[[Said, Segment], None]] = {
    "EQD": Said._equipment,
    "EQN": Said._count,
    "MEA": Said._weight,
    "LOC": Said._place,
    "TDT": Said._transport,
    "NAD": Said._party,
    "TMP": Said._set_point,
    "RNG": Said._range,
    "DIM": Said._dimension,
    "DGS": Said._substance,
    "ATT": Said._attribute,
    "FTX": Said._free_text,
    "HAN": Said._handling,
    "RFF": Said._reference,
    "SEL": Said._seal,
    "GDS": Said._goods,
    "EQA": Said._attached,
}
