"""From parsed JSON to a voyage. Types and limits are checked here; a half-finished voyage passes."""

from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from typing import Literal

from stowage_app.files.details_json import decode_details
from stowage_app.files.json_record import Record, as_list, as_stowage, expected
from stowage_app.files.ship_json import decode_bay, decode_ship
from stowage_app.files.voyage_encoding import AS_BEFORE, FORMAT, VERSION
from stowage_app.model import limits
from stowage_app.model.details import NO_DETAILS
from stowage_app.model.errors import StowageError
from stowage_app.model.layout import Layout
from stowage_app.model.plan import Plan, SavedPlan, VoyageFile, priced_plan
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.slots import Slot, stowage_of
from stowage_app.model.stows import departures_from
from stowage_app.model.units import MEASURE_PLACES, MONEY_PLACES, WEIGHT_PLACES, count_of
from stowage_app.model.voyage import Container, Locks, Pin, Port, Rules, Stow, Stowage, Voyage

_MAX_PINS = limits.MAX_STACKS * limits.MAX_TIERS * limits.MAX_CALLS
_MAX_TOTAL_CENTS = limits.MAX_FEE_CENTS * _MAX_PINS
_MAX_SAVED_PLANS = 10_000
_TALLEST_BOX_M = 30
# In a version 1 file a larger "height" is its author's own key, in feet or millimetres.
_TALLEST_IN_VERSION_1_M = 4


class _NoSuchSlot(StowageError):
    pass


def decode_file(value: object) -> VoyageFile:
    top = Record(value, "")
    reader = _Reader(_version(top))
    plan = top.record("plan") if top.has("plan") else None
    draft = top.record("draft") if top.has("draft") else None
    history = _history(top) if reader.version > 1 else top.if_readable("history", _history)
    voyage = reader.voyage(top)
    draft_voyage = reader.voyage(draft.record("voyage")) if draft and draft.has("voyage") else None
    its_plan = reader.plan(plan, voyage) if plan else None
    outdated = bool(reader.lost)
    its_draft = reader.plan(draft, draft_voyage or voyage) if draft else None
    if outdated:
        its_plan, its_draft, draft_voyage = None, its_plan, None
    more = f" (and {count_of(len(reader.lost) - 1, 'more slot')} like it)" * (len(reader.lost) > 1)
    lost = (f"{first}{more}, so the plan is only a draft." for first in reader.lost[:1])
    return VoyageFile(
        voyage, its_plan, its_draft, draft_voyage, history or (), (*top.slips.warnings(), *lost)
    )


def _version(top: Record) -> int:
    if top.take("format", "") != FORMAT:
        if top.has("baysData"):
            raise StowageError("it is a ship profile, not a voyage file; import it instead")
        raise StowageError(f'it is not a voyage file: "format" must be "{FORMAT}"')
    version = top.whole("version", 1, 10**9)
    if version > VERSION:
        raise StowageError(
            f"it is a version {version} file, from a newer Stowage; this one reads up to version {VERSION}"
        )
    return version


def _history(top: Record) -> tuple[SavedPlan, ...]:
    history: list[SavedPlan] = []
    for record in top.records("history", "saved plan", _MAX_SAVED_PLANS, []):
        reader = _Reader(record.whole("version", 1, VERSION), history[-1].voyage if history else None)
        voyage = reader.voyage(record.record("voyage"))
        saved = SavedPlan(
            voyage,
            reader.plan(record.record("plan"), voyage),
            _time(record, "made_at"),
            record.whole("revision", 1, 10**9) if record.has("revision") else None,
            record.text("note", ""),
            float(record.measure("seconds", 0, 10**9, 0)),
            extra=record.extra(),
        )
        if reader.lost:
            raise StowageError(reader.lost[0])
        history.append(saved)
    return tuple(history)


def _time(record: Record, key: str) -> datetime:
    text = record.text(key)
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise expected(record.place_of(key), "a time such as 2026-03-01T14:30:00", text) from None


class _Reader:
    """Version 2's keys mean nothing in a version 1 file. `before` is the previous voyage of a history."""

    def __init__(self, version: int, before: Voyage | None = None) -> None:
        self.version, self._before = version, before
        self.lost: list[str] = []
        """The stows that name a slot which the ship lacks, as after another program has edited the ship."""

    def voyage(self, top: Record) -> Voyage:
        vessel = self._vessel(top)
        layout = vessel.layout
        voyage = replace(
            vessel,
            name=top.text("name", ""),
            currency=top.text("currency", ""),
            ports=tuple(map(self._port, top.records("ports", "call", limits.MAX_CALLS))),
            rules=self._rules(top.record("rules", {}), layout.lone),
            containers=self._containers(top, vessel),
            arrival=self._arrival(top, layout),
            pins=tuple(self._pin(pin, layout) for pin in top.records("pins", "pin", _MAX_PINS, [])),
        )
        if self.version > 1:
            voyage = replace(
                voyage,
                blocked=top.each("blocked", _MAX_PINS, lambda entry, key: _slot_at(entry, key, layout)),
                locks=_locks(top.record("locks", {})),
                number=top.text("voyage_number", ""),
                route_guessed=top.flag("route_guessed"),
            )
        return replace(voyage, extra=top.extra())

    def _vessel(self, top: Record) -> Voyage:
        if self.version == 1:
            return Voyage((), decode_bay(top.record("bay")))
        value = top.take("ship")
        if value == AS_BEFORE and self._before is not None:
            return Voyage((), self._before.bay, ship=self._before.ship)
        ship = decode_ship(Record(value, top.place_of("ship"), top.slips))
        bay = decode_bay(top.record("bay")) if top.has("bay") else None
        if bay is not None and bay.layout.ship != ship:
            raise StowageError(f'{top.place_of("bay")} and "ship" differ; take "bay" out to plan on "ship"')
        return Voyage((), ship=ship) if bay is None else Voyage((), bay)

    def _port(self, record: Record) -> Port:
        code, fee, name = record.text("code"), _money(record, "shift_fee"), record.text("name", "")
        if self.version == 1:
            record.lacks("cover_fee", "cranes", "delay_fee")
            return Port(code, fee, name, extra=record.extra())
        cover, delay = _money(record, "cover_fee", 0), _money(record, "delay_fee", 0)
        cranes = record.whole("cranes", 0, limits.MAX_CRANES, 0)
        return Port(code, fee, name, cover, cranes, delay, extra=record.extra())

    def _rules(self, record: Record, lone: bool) -> Rules:
        rules = Rules(_tolerance(record, "weight_tolerance"))
        if record.has("max_moment"):
            limit = record.number("max_moment", 0, limits.MAX_MOMENT_TM, MEASURE_PLACES)
            rules = replace(rules, max_moment_tm=limit)
        if self.version == 1:
            record.lacks("deck_weight_tolerance", "roll_fee")
        else:
            key = "deck_weight_tolerance"
            deck: int | Literal["same"] | None = "same"
            if record.is_null(key) or record.has(key):
                deck = _tolerance(record, key)
            rules = replace(
                rules,
                deck_weight_tolerance_kg=deck,
                trust_arrival=record.flag("trust_arrival", True) or lone,
                roll_fee_cents=_money(record, "roll_fee") if record.has("roll_fee") else None,
                ballast_fee_cents=_money(record, "ballast_fee", 0),
            )
        return replace(rules, extra=record.extra())

    def _containers(self, top: Record, vessel: Voyage) -> tuple[Container, ...]:
        place, most = top.place_of("containers"), limits.MAX_CONTAINERS
        boxes: list[Container] = []
        for number, entry in enumerate(as_list(top.take("containers", []), place, most, "containers"), 1):
            record = Record(entry, f"{place}, container {number}", top.slips)
            if self._before is not None and record.has(AS_BEFORE):
                first = record.whole(AS_BEFORE, 1, most) - 1
                boxes += self._before.containers[first : first + record.whole("count", 1, most - len(boxes))]
            else:
                boxes.append(self._container(record, vessel))
        return tuple(boxes)

    def _container(self, record: Record, vessel: Voyage) -> Container:
        box_id = record.text("id")
        record.place += f" ({box_id[:40]})"
        weight_kg = record.scaled("weight", limits.MAX_BOX_KG, WEIGHT_PLACES)
        trip = record.whole("load", 0, limits.MAX_CALLS), record.whole("discharge", 0, limits.MAX_CALLS)
        plain = (
            box_id,
            weight_kg,
            *trip,
            record.flag("reefer"),
            record.text("type", ""),
            record.text("note", ""),
        )
        if self.version == 1:
            record.lacks("stow", "on_top")
            height = record.if_readable("height", _version_1_height) or STANDARD_HEIGHT_M
            details = record.if_readable("details", lambda entry: decode_details(entry.record("details")))
            return Container(*plain, height_m=height, details=details or NO_DETAILS, extra=record.extra())
        length = record.whole("length", 0, 100)
        return Container(
            *plain,
            length=0 if vessel.ship is None and length == vessel.bay.length else length,
            height_m=_height(record) if record.has("height") else STANDARD_HEIGHT_M,
            stow=_stow(record) if record.has("stow") else Stow.ANYWHERE,
            on_top=record.flag("on_top"),
            details=decode_details(record.record("details")) if record.has("details") else NO_DETAILS,
            extra=record.extra(),
        )

    def _arrival(self, top: Record, layout: Layout) -> Stowage:
        place = top.place_of("arrival")
        if self.version == 1:
            return _stowage(top.take("arrival", []), place)
        slots = _slots(top.take("arrival", {}), place, layout)
        return stowage_of(slots, len(layout.stacks)) if slots else ()

    def _pin(self, record: Record, layout: Layout) -> Pin:
        most = limits.MAX_STACKS if self.version == 1 else limits.MAX_SHIP_STACKS
        box, call = record.text("container"), record.whole("port", 1, limits.MAX_CALLS)
        stack = record.whole("stack", 1, most) - 1
        if self.version == 1 or not record.has("slot"):
            return Pin(box, call, stack, extra=record.extra())
        slot = _slot_at(record, "slot", layout)
        if slot.stack != stack:
            raise StowageError(f"{record.place_of('slot')} is not in stack {stack + 1}")
        return Pin(box, call, *slot, extra=record.extra())

    def plan(self, record: Record, voyage: Voyage) -> Plan:
        """Figures that the file leaves out are counted; those it states are kept for the checker to judge."""
        plan = self._lone_bay_plan(record, voyage) if self.version == 1 else self._ship_plan(record, voyage)
        status = record.text("status", "feasible")
        if status not in ("optimal", "feasible"):
            raise expected(record.place_of("status"), '"optimal" or "feasible"', status)
        if record.has("total_fee"):
            plan = replace(plan, total_fee_cents=record.scaled("total_fee", _MAX_TOTAL_CENTS, MONEY_PLACES))
        return replace(
            plan,
            shifts=record.whole("shifts", 0, 10**9, plan.shifts),
            lower_bound_cents=record.scaled("lower_bound", _MAX_TOTAL_CENTS, MONEY_PLACES, 0),
            optimal=status == "optimal",
            solver=record.text("solver", ""),
            extra=record.extra(),
        )

    def _lone_bay_plan(self, record: Record, voyage: Voyage) -> Plan:
        place = record.place_of("departures")
        entries = as_list(record.take("departures"), place, limits.MAX_CALLS, "departures")
        return priced_plan(voyage, (_stowage(ids, f"{place}, call {n}") for n, ids in enumerate(entries, 1)))

    def _ship_plan(self, record: Record, voyage: Voyage) -> Plan:
        place = record.place_of("stows")
        entries = as_list(record.take("stows"), place, limits.MAX_CALLS, "calls")
        stows = [
            _slots(entry, f"{place}, call {n}", voyage.layout, self.lost)
            for n, entry in enumerate(entries, 1)
        ]
        rolled = record.each("rolled", limits.MAX_CONTAINERS, Record.text)
        ballast = record.each("ballast", limits.MAX_CALLS, _tanks)
        return priced_plan(voyage, departures_from(voyage, stows), rolled=rolled, ballast=ballast)


def _money(record: Record, key: str, default: int | None = None) -> int:
    return record.scaled(key, limits.MAX_FEE_CENTS, MONEY_PLACES, default)


def _tolerance(record: Record, key: str) -> int | None:
    unordered = record.is_null(key)
    tolerance = record.scaled(key, limits.MAX_STACK_KG, WEIGHT_PLACES, 0)
    return None if unordered else tolerance


def _height(record: Record, most: int = _TALLEST_BOX_M) -> Decimal:
    if not (height := record.measure("height", 0, most)):
        raise expected(record.place_of("height"), "above 0", height)
    return height


def _version_1_height(record: Record) -> Decimal | None:
    height = _height(record, _TALLEST_IN_VERSION_1_M)
    return None if height == STANDARD_HEIGHT_M else height


def _stow(record: Record) -> Stow:
    if (stow := record.text("stow")) not in (Stow.DECK, Stow.HOLD):
        raise expected(record.place_of("stow"), '"deck" or "hold"', stow)
    return Stow(stow)


def _locks(record: Record) -> Locks:
    bays = record.each("bays", limits.MAX_BAYS, lambda entry, key: entry.whole(key, 0, limits.MAX_BAY_NUMBER))
    return Locks(bays, record.whole("until_call", 0, limits.MAX_CALLS, 0), extra=record.extra())


def _tanks(record: Record, key: str) -> tuple[int, ...]:
    return record.each(key, limits.MAX_TANKS, lambda entry, name: entry.whole(name, 0, 10**9))


def _stowage(value: object, place: str) -> Stowage:
    return as_stowage(value, place, limits.MAX_STACKS, limits.MAX_CONTAINERS)


def _slots(value: object, place: str, layout: Layout, lost: list[str] | None = None) -> dict[str, Slot]:
    """A slot that the ship lacks is an error, unless it can be noted in `lost`."""
    if not isinstance(value, dict):
        raise expected(place, "an object that gives each box its slot", value)
    if len(value) > limits.MAX_CONTAINERS:
        raise StowageError(f"{place} is over the limit of {limits.MAX_CONTAINERS:,} containers")
    slots = {}
    for box, code in value.items():
        try:
            slots[box] = _slot(code, f"{place}, box {box[:40]}", layout)
        except _NoSuchSlot as error:
            if lost is None:
                raise
            lost.append(str(error))
    return slots


def _slot_at(record: Record, key: str, layout: Layout) -> Slot:
    return _slot(record.take(key), record.place_of(key), layout)


def _slot(code: object, place: str, layout: Layout) -> Slot:
    if not isinstance(code, str) or not 7 <= len(code) <= 9:
        raise expected(place, 'a slot in quotes, such as "0220584"', code)
    if (slot := layout.find_slot(code)) is None:
        raise _NoSuchSlot(f"{place}: the ship has no slot {code}")
    return slot
