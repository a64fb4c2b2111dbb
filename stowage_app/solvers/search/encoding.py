"""A voyage as the search's records, and the search's itineraries as a plan."""

import math
from statistics import geometric_mean

import numpy as np

from stowage_app.model.balance import lever_sum_limit
from stowage_app.model.plan import Plan
from stowage_app.model.slots import slots_by_id
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.search import records
from stowage_app.solvers.search.records import NO_LIMIT, NO_STACK, Record, Records, State
from stowage_app.solvers.tiering import Piece, departures_of, depth_key, pieces_of

# Even a free restow is work for the crane, so it costs a trifle.
_LEAST_CUT_COST = 1e-3


class Encoding:
    def __init__(self, voyage: Voyage) -> None:
        self.voyage = voyage
        sailing = [box for box in voyage.containers if box.discharge > 1]
        self.containers = sorted(sailing, key=lambda box: depth_key(voyage, box))
        self.index_of = {box.id: index for index, box in enumerate(self.containers)}
        self.boxes = self._boxes()

    def empty_state(self, random_state: int) -> State:
        count = len(self.containers)
        scratch = np.zeros(1, records.SCRATCH)[0]
        scratch["longest_piece"] = records.CALLS
        return State(
            boxes=self.boxes.copy(),
            itineraries=np.zeros(count, records.ITINERARY),
            stacks=self._stacks(),
            tally=self._tally(random_state),
            scratch=scratch,
            old_itineraries=np.zeros(records.MOST_REMOVED, records.ITINERARY),
            best_itineraries=np.zeros(count, records.ITINERARY),
            troubled=np.zeros(count, np.int32),
            troubled_at=np.full(count, -1, np.int32),
        )

    def itineraries(self, plan: Plan | None) -> Records:
        """The itineraries of an earlier plan, for the boxes whose trips it still covers."""
        itineraries = np.zeros(len(self.containers), records.ITINERARY)
        ends, stack_until = itineraries["ends"], itineraries["stack_until"]
        for piece in pieces_of(self.voyage, plan.departures) if plan else ():
            if (index := self.index_of.get(piece.box.id)) is not None:
                ends[index] |= 1 << piece.end
                stack_until[index, piece.end] = piece.stack
        return itineraries

    def loading_order(self) -> Records:
        """Boxes on board from the bottom up, then call by call, farthest and heaviest first."""
        boxes = self.boxes
        return np.lexsort((-boxes["kg"], -boxes["discharge"], boxes["arrival_tier"], boxes["load"]))

    def departures(self, itineraries: Records) -> list[list[list[str]]]:
        pieces = []
        stacks = itineraries["stack_until"][:, : len(self.voyage.ports) + 1].tolist()
        for box, ends, stack_until in zip(self.containers, itineraries["ends"].tolist(), stacks, strict=True):
            start = box.load
            for end in range(start + 1, box.discharge + 1):
                if ends >> end & 1:
                    pieces.append(Piece(box, start, end, stack_until[end]))
                    start = end
        return departures_of(self.voyage, pieces)

    def _boxes(self) -> Records:
        boxes = np.zeros(len(self.containers), records.BOX)
        for field, name in (("kg", "weight_kg"), ("load",) * 2, ("discharge",) * 2, ("reefer",) * 2):
            boxes[field] = [getattr(box, name) for box in self.containers]
        weights, boxes["rank"] = np.unique(boxes["kg"], return_inverse=True)
        tolerance = self.voyage.rules.weight_tolerance_kg
        tolerance = NO_LIMIT if tolerance is None else tolerance
        boxes["heaviest_above"] = np.searchsorted(weights, boxes["kg"] + tolerance, "right") - 1
        boxes["lightest_beneath"] = np.searchsorted(weights, boxes["kg"] - tolerance)
        for box, slot in slots_by_id(self.voyage.arrival).items():
            if (index := self.index_of.get(box)) is not None:
                boxes["arrival_stack"][index], boxes["arrival_tier"][index] = slot.stack, slot.tier
        trips = (boxes["kg"] * records.CALLS + boxes["load"]) * records.CALLS + boxes["discharge"]
        boxes["kind"], boxes["urgency"] = np.unique(trips, return_inverse=True)[1], 1
        boxes["pinned_stack"] = NO_STACK
        for pin in self.voyage.pins:
            boxes["pinned"][self.index_of[pin.container]] = True
            boxes["pinned_stack"][self.index_of[pin.container], pin.call] = pin.stack
        return boxes

    def _stacks(self) -> Records:
        bay = self.voyage.bay
        stacks = np.zeros(len(bay.stacks), records.STACK)
        stacks["number"] = stacks["place"] = range(len(bay.stacks))
        stacks["tiers"] = [stack.tiers for stack in bay.stacks]
        stacks["max_kg"] = [NO_LIMIT if s.max_weight_kg is None else s.max_weight_kg for s in bay.stacks]
        stacks["lever"] = [bay.lever(number) for number in range(len(bay.stacks))]
        if self.boxes["reefer"].any():
            stacks["plugs"] = [min(stack.plugs, stack.tiers) for stack in bay.stacks]
        stacks["group"] = np.unique(stacks[["tiers", "max_kg", "plugs"]], return_inverse=True)[1]
        laden = [number for number, ids in enumerate(self.voyage.arrival) if ids]
        for number in [*laden, *(pin.stack for pin in self.voyage.pins)]:
            stacks["group"][number] = -1 - number
        return stacks

    def _tally(self, random_state: int) -> Record:
        tally = np.zeros(1, records.TALLY)[0]
        calls, limit = len(self.voyage.ports), lever_sum_limit(self.voyage)
        fees = np.array([port.shift_fee_cents for port in self.voyage.ports])
        tally["calls"] = calls
        tally["weight_order"] = self.boxes["lightest_beneath"].any()
        tally["fee_cents"][1 : calls + 1] = fees
        tally["cut_cost"][1 : calls + 1] = np.maximum(fees / _typical_fee(self.voyage), _LEAST_CUT_COST)
        tally["lever_limit"] = NO_LIMIT if limit is None else min(limit, NO_LIMIT)
        tally["top_rank"] = self.boxes["rank"].max(initial=1)
        for number in range(len(self.voyage.bay.stacks)):
            word, bit = divmod(number, records.STACKS_A_WORD)
            tally["open_stacks"][:, word] |= 1 << bit
        tally["waiting"] = tally["waiting_urgency"] = len(self.containers)
        tally["best_cost"], tally["best_cents"] = math.inf, NO_LIMIT
        tally["random_state"] = random_state
        return tally


def _typical_fee(voyage: Voyage) -> float:
    """The search's unit of cost, so that one temperature suits every currency."""
    ports = voyage.ports[0 if any(voyage.arrival) else 1 : -1]
    return geometric_mean([port.shift_fee_cents for port in ports if port.shift_fee_cents] or [1])
