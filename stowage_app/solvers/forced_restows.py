"""What no plan can avoid paying: forced restows, covers that must open, delay, and boxes that cannot fit.

Each part counts only money that no earlier part has counted, so that the parts add up to a lower bound.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil, inf

from stowage_app.model.capacity import Capacity, Resource, must_go
from stowage_app.model.fee import fee_unit_cents, pair_moves
from stowage_app.model.first_lifts import latest_first_lifts
from stowage_app.model.layout import Layout
from stowage_app.model.openings import Vacancies, best_openings
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage


@dataclass(frozen=True)
class Bound:
    """The parts of the bound, in cents. `floor` counts the boxes on arrival that must be restowed.

    `room_cents` is for cargo that fits only if more covers open, or that cannot fit at all.
    """

    floor: int
    restows_cents: int
    delay_cents: int
    covers_cents: int
    room_cents: int


def forced_fee_cents(voyage: Voyage) -> int:
    """No plan costs less."""
    bound, unit = forced_work(voyage), fee_unit_cents(voyage)
    cents = bound.restows_cents + bound.delay_cents + bound.covers_cents + bound.room_cents
    return -(-cents // unit) * unit


def forced_work(voyage: Voyage) -> Bound:
    """The bound, part by part."""
    parts = _BoundParts(voyage)
    return Bound(parts.floor, parts.restows(), parts.delay(), parts.covers(), parts.room())


def pins_by_box(voyage: Voyage) -> defaultdict[str, list[tuple[int, int]]]:
    """Each box's pins as (call, stack), in the order of the calls."""
    pins = defaultdict(list)
    for pin in sorted(voyage.pins, key=lambda pin: pin.call):
        pins[pin.container].append((pin.call, pin.stack))
    return pins


class _BoundParts:
    """The parts must be taken in the order of `Bound`, since each notes what it has counted."""

    def __init__(self, voyage: Voyage) -> None:
        self._voyage, self._layout = voyage, voyage.layout
        self._lifts, self._pins = latest_first_lifts(voyage), dict(pins_by_box(voyage))
        self._arrival = [[voyage.by_id[box] for box in ids] for ids in voyage.arrival_stowage]
        self._forced = {box for box, call in self._lifts.items() if call < voyage.by_id[box].discharge}
        self.floor = len(self._forced)
        # By call, the cheapest restow and the cheapest opening of a cover up to then.
        self._restow_by = [0, *accumulate((port.shift_fee_cents for port in voyage.ports), min)]
        self._cover_by = [0, *accumulate((port.cover_fee_cents for port in voyage.ports), min)]
        holds = ([box.id for s in cover.hold for box in self._arrival[s]] for cover in self._layout.covers)
        self._opens = [min(map(self._lifts.__getitem__, ids), default=len(voyage.ports) + 1) for ids in holds]
        """For each cover, the call by which it must open; past the last call if its hold arrives empty."""
        self._counted: Counter[str] = Counter()
        """For each box on arrival, how much of the price of its first restow is in the bound."""
        self._early_opening_cents: dict[int, int] = {}
        """For each cover that must open, how much of the price of opening it before then is in the bound."""

    def restows(self) -> int:
        """Each forced restow at the cheapest call at which it can be made."""
        voyage, cents = self._voyage, 0
        for box in self._forced:
            self._counted[box] = self._restow_by[self._lifts[box]]
        for box, pins in self._pins.items():
            # One restow could serve both the arrival and an early change of stack.
            since = self._lifts[box] if box in self._forced else ON_ARRIVAL
            for (after, here), (until, there) in pairwise(pins):
                if here != there and after >= since:
                    cents += min(voyage.port(call).shift_fee_cents for call in range(after + 1, until + 1))
        return cents + self._counted.total()

    def delay(self) -> int:
        ports = enumerate(self._voyage.ports, 1)
        return sum(self._delay_at(call) for call, port in ports if port.cranes and port.delay_fee_cents)

    def covers(self) -> int:
        """A cover opens for each call that has cargo under it, unless all that cargo is moved out before."""
        cents = 0
        for cover, first in enumerate(self._opens):
            moving_out: Counter[int] = Counter()
            for stack in self._layout.covers[cover].hold:
                for box in filter(self._leaves_unmoved, self._arrival[stack]):
                    moving_out[box.discharge] += self._spare_price(box, stack, box.discharge - 1)
            for call in {*moving_out, first} & {*self._voyage.calls}:
                fee = self._voyage.port(call).cover_fee_cents
                if call != first:
                    cents += min(fee, moving_out[call])
                elif call == 1:
                    cents += fee
                else:
                    least = min(fee, self._cover_by[call - 1] + moving_out[call])
                    self._early_opening_cents[cover] = least - min(fee, moving_out[call])
                    cents += least
        return cents

    def room(self) -> int:
        """The cheapest way to make the scarcest thing suffice, by opening covers and leaving boxes."""
        voyage, capacity = self._voyage, Capacity(self._voyage)
        if voyage.rules.roll_fee_cents is None and not self._layout.covers:
            return 0
        going = {box.id for box in must_go(voyage)}
        optional = [box for box in voyage.containers if box.id not in going]
        vacancies = Vacancies(voyage, best_openings(voyage, range(len(self._layout.stacks))))
        misfits = {box.id for box in optional if vacancies.hindrance(box)}
        boxes = [box for box in voyage.containers if box.id not in misfits]
        optional = [box for box in optional if box.id not in misfits]
        calls = range(1, voyage.last_load_call + 1)
        prices = {call: dict(self._opening_prices(call)) for call in calls}
        cents = 0
        for resource in capacity.resources:
            uses = capacity.use_by_leg(resource, boxes)
            if any(uses) and sum(has := capacity.by_stack(resource)) < inf:
                for call, use in zip(calls, uses, strict=False):
                    shut = self._shut_in(resource, has, prices[call])
                    if use > sum(has) - shut.total():
                        excused = sum(capacity.excused(resource, call).values())
                        offers = [(prices[call][cover], room) for cover, room in shut.items()]
                        sizes = [resource.use(box) for box in optional if box.aboard_leaving(call)]
                        lack = int(use - sum(has) - excused)
                        cents = max(cents, self._price_of_room(lack, offers, sizes))
        return cents + len(misfits) * (voyage.rules.roll_fee_cents or 0)

    def _delay_at(self, call: int) -> int:
        """From the cargo that the busiest pair of bays must discharge, or from all that the call handles."""
        voyage, layout, port = self._voyage, self._layout, self._voyage.port(call)
        handled = [box for box in voyage.containers if call in (box.load, box.discharge)]
        even_split = -(-len(handled) // port.cranes)
        sure = sum(voyage.rules.roll_fee_cents is None or box.load == ON_ARRIVAL for box in handled)
        crowded = max(-(-sure // _pairs_to_span(layout)) - even_split, 0) * port.delay_fee_cents
        by_bay: list[list[str]] = [[] for _ in layout.bays]
        for stack, boxes in enumerate(self._arrival):
            by_bay[layout.bay_of[stack]] += [
                box.id
                for box in boxes
                if self._lifts[box.id] == call and (call == 1 or self._leaves_unmoved(box))
            ]
        pairs = pair_moves(layout, [len(boxes) for boxes in by_bay])
        bay = pairs.index(max(pairs))
        # A box can be restowed into another bay beforehand, so its move is worth no more than that.
        price = port.delay_fee_cents if call == 1 else min(port.delay_fee_cents, self._restow_by[call - 1])
        if (cents := (pairs[bay] - even_split) * price) <= crowded:
            return crowded
        if call > 1:
            neighbour = by_bay[bay - 1] if pairs[bay] > len(by_bay[bay]) else []
            self._counted.update(dict.fromkeys([*by_bay[bay], *neighbour], price))
        return cents

    def _leaves_unmoved(self, box: Container) -> bool:
        return box.id not in self._forced and box.id not in self._pins

    def _spare_price(self, box: Container, stack: int, by_call: int) -> int:
        """What restowing a box by this call adds to the bound, shared among the covers of its stack."""
        if box.id in self._pins:
            return 0
        return max(self._restow_by[by_call] - self._counted[box.id], 0) // len(self._layout.covers_of[stack])

    def _opening_prices(self, call: int) -> Iterator[tuple[int, int]]:
        """For each cover that need not open by this call, what new cargo under it adds to the bound."""
        ports = self._voyage.ports
        emptying = min((port.cover_fee_cents for port in ports[call:]), default=0)
        for number, cover in enumerate(self._layout.covers):
            if self._opens[number] > call:
                on_it = ((box, s) for s in cover.deck for box in self._arrival[s] if box.discharge > call)
                cents = sum(self._spare_price(box, stack, call) for box, stack in on_it)
                cents += max(self._cover_by[call] - self._early_opening_cents.get(number, 0), 0)
                # A hold that arrives empty has no later opening in the bound yet.
                yield number, cents + (emptying if self._opens[number] > len(ports) else 0)

    def _shut_in(self, resource: Resource, has: list[float], shut: Collection[int]) -> Counter[int]:
        """What lies unused under each of the covers that are shut."""
        unused: Counter[int] = Counter()
        for stack in {stack for cover in shut for stack in self._layout.covers[cover].hold}:
            cover = next(cover for cover in self._layout.covers_of[stack] if cover in shut)
            unused[cover] += max(int(has[stack]) - sum(map(resource.use, self._arrival[stack])), 0)
        return unused

    def _price_of_room(self, lack: int, covers: list[tuple[int, int]], sizes: list[int]) -> int:
        """A knapsack that may take a share of a cover. `lack` is what is missing with every cover open.

        `covers` are (price, room), and `sizes` are of the boxes that may stay ashore.
        """
        roll_fee = self._voyage.rules.roll_fee_cents or 0
        largest_first = sorted(filter(None, sizes), reverse=True)
        fewest_ashore = (
            sum(made < lack for made in accumulate(largest_first[:-1], initial=0)) if largest_first else 0
        )
        offers = covers + [(roll_fee * n, size * n) for size, n in Counter(largest_first).items()]
        lack += sum(room for _, room in covers)
        cents = Fraction(0)
        for price, room in sorted((offer for offer in offers if offer[1]), key=lambda o: Fraction(*o)):
            if lack <= 0:
                break
            cents += Fraction(price * min(room, lack), room)
            lack -= room
        return max(ceil(cents), fewest_ashore * roll_fee)


def _pairs_to_span(layout: Layout) -> int:
    """The fewest pairs of neighbouring bays, or single bays, that hold all of the ship."""
    pairs, half_full = 0, False
    for bay in layout.ship.bays:
        half_full = bay.apart or not half_full
        pairs += half_full
    return pairs
