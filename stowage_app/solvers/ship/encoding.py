"""A job as the search's records, and the search's stays as a plan."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from statistics import mean
from typing import NamedTuple

import numpy as np

from stowage_app.model.ship import ShipStack
from stowage_app.model.slots import End, Placed, pile_of, placed
from stowage_app.model.stack_rules import stack_breaches
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stow, Stowage
from stowage_app.solvers.job import Job
from stowage_app.solvers.ship.annealing import adopt, set_stays
from stowage_app.solvers.ship.records import (
    FORE,
    NO_LIMIT,
    NONE,
    STANDARD_MM,
    STATE,
    STAY,
    Record,
    Records,
    slot_code,
)

_ENDS = (End.WHOLE, End.FORE, End.AFT, End.WHOLE)
_COVER_BITS = 63
_SMALL_BOXES = 200
_slot_code = slot_code.py_func  # type: ignore[attr-defined]


class Stays(NamedTuple):
    """What some stacks hold: `counts` of the `stays` for each in turn."""

    stacks: Records
    counts: Records
    stays: Records

    @classmethod
    def of(cls, state: Record, stacks: Records) -> "Stays":
        counts = state["stacks"]["count"][stacks]
        rows = state["stays"][stacks, : counts.max(initial=0)]
        return cls(stacks, counts, rows[np.arange(rows.shape[1]) < counts[:, None]])


class Encoding:
    """The search numbers the stacks block by block; `order` has the layout's index for each."""

    def __init__(self, job: Job) -> None:
        self._job, self._voyage, self._layout = job, job.voyage, job.voyage.layout
        layout, ports = self._layout, job.voyage.ports
        self._ids = [box.id for box in self._voyage.containers]
        self._numbers = {box: number for number, box in enumerate(self._ids)}
        grouped = defaultdict(list)
        for index, covers in enumerate(layout.covers_of):
            grouped[layout.bay_of[index], layout.on_deck[index], covers].append(index)
        self._blocks = dict(sorted(grouped.items()))
        self.order = [index for stacks in self._blocks.values() for index in stacks]
        self._place = {index: k for k, index in enumerate(self.order)}
        self.all_stacks = np.arange(len(self.order))
        self.block_bays = np.array([bay for bay, _, _ in self._blocks], np.int64)
        others = [port.cover_fee_cents + port.delay_fee_cents for port in ports]
        self.unit = float(mean(port.shift_fee_cents for port in ports) or mean(others) or 100)

    def first_state(self) -> Records:
        """The ship on arrival, and then as much of the job's plan as keeps the rules."""
        states = np.zeros(1, STATE)
        state, job = states[0], self._job
        self._write_boxes(state)
        self._write_stacks(state)
        self._write_blocks(state)
        self._write_prices(state)
        self._write_pins(state)
        arrival = self._slots(0, self._voyage.arrival_stowage)
        stacks, stays = _as_arrays(sorted(arrival, key=lambda slot: slot[0]))
        counts = np.bincount(stacks, minlength=len(self.order)).astype(np.int32)
        set_stays(states, self.all_stacks, counts, stays)
        if job.keep is not None:
            self._write_homes(state, (self._voyage.arrival_stowage, *job.keep.departures))
        stacks, stays = _as_arrays(list(self._starting_slots()))
        adopt(states, stays, stacks)
        return states

    def copy_of(self, states: Records) -> Records:
        """Leaves alone the rows that the voyage does not use, so that they take no memory."""
        copy, boxes = np.zeros(1, STATE), len(self._ids)
        rows = {"stays": 0, "old_stays": 0, "legs": len(self.order), "boxes": boxes, "stack_on": boxes}
        rows |= {name: boxes * bool(states[0][name][:boxes].any()) for name in ("pins", "homes")}
        for name in STATE.names or ():
            if name in rows:
                copy[0][name][: rows[name]] = states[0][name][: rows[name]]
            else:
                copy[name] = states[name]
        used = states[0]["stacks"]["count"].max()
        copy[0]["stays"][: len(self.order), :used] = states[0]["stays"][: len(self.order), :used]
        return copy

    def departures(self, stowed: Stays) -> list[Stowage]:
        calls = self._voyage.departure_calls
        piles: list[list[tuple[str, ...]]] = [[()] * len(self.order) for _ in calls]
        stays, first = stowed.stays.tolist(), 0
        for k, count in zip(stowed.stacks.tolist(), stowed.counts.tolist(), strict=True):
            index = self.order[k]
            ends = _ENDS if self._layout.two_ends[index] else (End.WHOLE,) * 4
            own: list[tuple[int, int, Placed]] = [
                (start, stop, (self._ids[box], tier, ends[end]))
                for box, start, stop, tier, end in stays[first : first + count]
            ]
            first += count
            changes = {1}.union(*(stay[:2] for stay in own))
            pile: tuple[str, ...] = ()
            for call in calls:
                if call in changes:
                    pile = pile_of(box for start, stop, box in own if start <= call < stop)
                piles[call - 1][index] = pile
        return [tuple(stowage) for stowage in piles]

    def rolled(self, stowed: Stays) -> list[str]:
        carried = np.zeros(len(self._ids), bool)
        carried[stowed.stays["box"]] = True
        return [self._ids[number] for number in np.flatnonzero(~carried)]

    def _write_boxes(self, state: Record) -> None:
        voyage, cargo = self._voyage, self._voyage.containers
        boxes = state["boxes"][: len(cargo)]
        lengths = np.array([voyage.length_of(box) for box in cargo])
        millimetres = {height: math.ceil(height * 1000) for height in {box.height_m for box in cargo}}
        pinned = {pin.container for pin in voyage.pins}
        boxes["kg"] = [box.weight_kg for box in cargo]
        boxes["mm"] = [millimetres[box.height_m] for box in cargo]
        for name in ("load", "discharge", "reefer", "on_top"):
            boxes[name] = [getattr(box, name) for box in cargo]
        boxes["long"], boxes["is_45"] = lengths > 20, lengths == 45
        boxes["deck_only"] = [box.stow is Stow.DECK for box in cargo]
        boxes["hold_only"] = [box.stow is Stow.HOLD for box in cargo]
        boxes["pinned"] = [box.id in pinned for box in cargo]
        boxes["may_roll"] = (voyage.rules.roll_fee_cents is not None) & (boxes["load"] > 0) & ~boxes["pinned"]
        bound = boxes["is_45"] | boxes["deck_only"] | boxes["hold_only"]
        boxes["fussy"] = boxes["pinned"] | bound | boxes["reefer"]
        kind = 16 * ~boxes["pinned"] + 8 * ~bound + 4 * ~boxes["reefer"] + 2 * boxes["long"]
        kind += boxes["mm"] <= STANDARD_MM
        boxes["kind"] = np.where(boxes["on_top"], 32 + kind % 16, kind)
        boxes["missing"] = (1 << boxes["discharge"].astype(np.int64)) - (1 << boxes["load"].astype(np.int64))
        boxes["place_in_waiting"] = state["waiting"][: len(cargo)] = np.arange(len(cargo))
        state["box_count"] = state["waiting_count"] = len(cargo)
        state["ashore"], state["stranded"] = boxes["may_roll"].sum(), (~boxes["may_roll"]).sum()
        state["lowest_mm"] = max(min(millimetres.values(), default=STANDARD_MM), 1)
        state["mean_kg"] = boxes["kg"].sum() / max(len(cargo), 1)
        for name in ("load", "discharge"):
            np.add.at(state["ports"]["handled"], boxes[name][~boxes["may_roll"]], 1)

    def _write_stacks(self, state: Record) -> None:
        voyage, layout = self._voyage, self._layout
        stacks = state["stacks"][: len(self.order)]
        rows = [self._stack_fields(index, layout.stacks[index]) for index in self.order]
        for name in rows[0]:
            stacks[name] = [row[name] for row in rows]
        for call, index in self._job.frozen:
            stacks["locked"][self._place[index]] |= 1 << call
        for index, tier, end in voyage.blocked:
            if tier < layout.stacks[index].tiers:
                stacks["blocked"][self._place[index]] |= np.array([end & 1, end >> 1, 1], np.int32) << tier
        state["heel_limit"] = 2**62
        if voyage.rules.max_moment_tm is not None:
            levers = [Fraction(layout.stacks[index].tcg_m or 0) for index in self.order]
            scale = math.lcm(*(lever.denominator for lever in levers))
            stacks["lever"] = [int(lever * scale) for lever in levers]
            state["heel_limit"] = min(int(voyage.rules.max_moment_tm * 1000 * scale), 2**62)

    def _stack_fields(self, index: int, stack: ShipStack) -> dict[str, object]:
        voyage, layout = self._voyage, self._layout
        two_ends, on_deck, tiers = layout.two_ends[index], layout.on_deck[index], range(stack.tiers)
        plugs = Counter(stack.plugs)
        arriving = voyage.arrival_stowage[index] if on_deck and layout.covers_of[index] else ()
        return {
            "locked": 1 << ON_ARRIVAL,
            "tcg": float(stack.tcg_m or 0),
            "floor": float(stack.floor_m or 0),
            "plugs": sum(1 << tier for tier in tiers if plugs[stack.tier_number(tier)]),
            "double_plugs": sum(1 << tier for tier in tiers if plugs[stack.tier_number(tier)] > 1),
            "blocked": [
                sum(1 << tier for tier in tiers if stack.barred and stack.bars(tier, end))
                for end in (End if two_ends else (End.WHOLE,) * 3)
            ],
            "max_mm": _limit(None if stack.max_height_m is None else stack.max_height_m * 1000),
            "max_kg": _limit(stack.max_weight_kg),
            "max_kg_20": _limit(stack.max_weight_20_kg),
            "tolerance": _limit(voyage.rules.tolerance_kg(on_deck)),
            "bay": layout.bay_of[index],
            "tiers": stack.tiers,
            "steps": (stack.steps[0], stack.steps[1] if two_ends else stack.tiers),
            "first_45": next(filter(stack.takes_45_at, tiers), stack.tiers),
            "first_100": sum(stack.tier_number(tier) < 100 for tier in tiers),
            "two_ends": two_ends,
            "takes_20": 20 in stack.lengths,
            "takes_long": two_ends and 40 in stack.lengths,
            "on_deck": on_deck,
            "fragile": bool(arriving and stack_breaches(voyage, index, arriving)),
        }

    def _write_blocks(self, state: Record) -> None:
        keys, first, links = list(self._blocks), 0, 0
        for number, ((bay, on_deck, covers), stacks) in enumerate(self._blocks.items()):
            block, own = state["blocks"][number], state["stacks"][first : first + len(stacks)]
            in_bay = np.flatnonzero(self.block_bays == bay).tolist()
            facing = [n for n in in_bay if keys[n][1] != on_deck and set(keys[n][2]) & set(covers)]
            block["bay"], block["on_deck"], block["fragile"] = bay, on_deck, own["fragile"].any()
            block["covers"] = sum({1 << cover % _COVER_BITS for cover in covers})
            block["first"], block["last"] = first, first + len(stacks)
            block["first_facing"], block["last_facing"] = links, links + len(facing)
            state["facing"][links : links + len(facing)] = facing
            state["bays"][bay]["first"], state["bays"][bay]["last"] = in_bay[0], in_bay[-1] + 1
            own["block"] = number
            first, links = first + len(stacks), links + len(facing)
        bays = self._layout.ship.bays
        state["bay_count"] = len(bays)
        state["bays"]["apart"][: len(bays) + 1] = [True, *(bay.apart for bay in bays[1:]), True]

    def _write_prices(self, state: Record) -> None:
        voyage, job = self._voyage, self._job
        state["calls"], state["unit"], state["trusting"] = len(voyage.ports), self.unit, voyage.trusts_arrival
        state["small"] = len(self._ids) < _SMALL_BOXES
        state["hull_legs"] = voyage.last_load_call if voyage.hull else 0
        state["roll_cents"] = voyage.rules.roll_fee_cents or 0
        state["keeping"], state["change_cost"] = job.keep is not None, job.change_cost_cents
        boxes, reefers = state["boxes"][: len(self._ids)], 0
        for call, port in enumerate(voyage.ports, 1):
            record = state["ports"][call]
            record["shift_cents"], record["cover_cents"] = port.shift_fee_cents, port.cover_fee_cents
            record["cranes"], record["delay_cents"] = (
                port.cranes * (port.delay_fee_cents > 0),
                port.delay_fee_cents,
            )
            aboard = boxes[(boxes["load"] <= call) & (call < boxes["discharge"])]
            record["fullness"] = min((len(aboard) + aboard["long"].sum()) / max(self._layout.teu, 1), 1) ** 2
            reefers = max(reefers, aboard["reefer"].sum())
        fullness = state["ports"]["fullness"]
        state["fullest_legs"] = sum(1 << int(leg) for leg in np.flatnonzero(fullness > 0.95 * fullness.max()))
        plugs = sum(len(stack.plugs) for stack in self._layout.stacks)
        state["plug_cost"] = 0.3 * self.unit * min(reefers / max(plugs, 1), 1) ** 2

    def _write_pins(self, state: Record) -> None:
        for pin in sorted(self._voyage.pins, key=lambda pin: pin.tier is not None):
            end = 0 if pin.tier is None else pin.end if self._layout.two_ends[pin.stack] else FORE
            code = _slot_code(self._place[pin.stack], pin.tier or 0, end)
            state["pins"][self._numbers[pin.container], pin.call] = code

    def _write_homes(self, state: Record, stowages: Sequence[Stowage]) -> None:
        for call, stowage in enumerate(stowages[: len(self._voyage.ports)]):
            stacks, stays = _as_arrays(list(self._slots(call, stowage)))
            state["homes"][stays["box"], call] = _slot_code(
                stacks, stays["tier"].astype(np.int64), stays["end"]
            )
            state["boxes"]["has_home"][stays["box"]] = True

    def _starting_slots(self) -> Iterator["_Slot"]:
        """The warm start for `adopt`. A box that is where it was on the leg before has NONE for its tier."""
        plan = self._job.keep or self._job.warm_start
        before = {(k, stay[0], *stay[3:]) for k, stay in self._slots(0, self._voyage.arrival_stowage)}
        for call, stowage in zip(self._voyage.departure_calls, plan.departures if plan else (), strict=False):
            now = set()
            for k, (box, start, stop, tier, end) in self._slots(call, stowage):
                now.add(slot := (k, box, tier, end))
                yield k, (box, start, stop, NONE if slot in before else tier, end)
            before = now

    def _slots(self, call: int, stowage: Stowage) -> Iterator["_Slot"]:
        """The boxes that are due and in a slot of their length, as stays of one leg. Holds come first."""
        voyage, layout = self._voyage, self._layout
        for index in sorted(range(min(len(stowage), len(self.order))), key=layout.on_deck.__getitem__):
            k, two_ends = self._place[index], layout.two_ends[index]
            for box_id, tier, end in placed(stowage[index]):
                box: Container | None = voyage.by_id.get(box_id)
                if box is None or not box.load <= call < box.discharge:
                    continue
                if (voyage.length_of(box) == 20) == (end is not End.WHOLE or not two_ends):
                    yield k, (self._numbers[box_id], call, call + 1, tier, end if two_ends else FORE)


_Slot = tuple[int, tuple[int, int, int, int, int]]
"""A stack, and the fields of a stay."""


def _as_arrays(slots: Sequence[_Slot]) -> tuple[Records, Records]:
    return np.array([k for k, _ in slots], np.int64), np.array([stay for _, stay in slots], STAY)


def _limit(value: Decimal | int | None) -> int:
    return NO_LIMIT if value is None else min(int(value), NO_LIMIT)
