"""What a stay would cost in a block or a stack, as far as can be told before it is made."""

from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.costs import openness, pair_moves
from stowage_app.solvers.ship.records import ACROSS, FIRST_BAY, UP, Record, bit_count, lowest, span

# In typical restows. Even a free opening bars the deck to boxes that would stay through the call.
_OPENING_COST = 0.8


@step
def expected_openings(state: Record, block: Record) -> int:
    """The calls at which the block's covers open now, or will again once the loose boxes are back."""
    calls = block.opened
    if state.style.forgetful:
        return int(calls)
    if not block.on_deck:
        return int(calls | block.planned)
    for link in range(block.first_facing, block.last_facing):
        calls |= state.blocks[state.facing[link]].planned
    return int(calls)


@step
def riding_cents(state: Record, deck: Record, openings: int, start: int, stop: int) -> float:
    cents, calls = 0.0, openings & span(start + 1, stop)
    while calls:
        call = lowest(calls)
        cents += state.ports[call].shift_cents * (deck.openness[call] if deck.opened >> call & 1 else 1.0)
        calls &= calls - 1
    return cents


@step
def opening_share(state: Record, hold: Record, openings: int, call: int, sharers: float) -> float:
    """One box's part of the fee for the covers and the boxes on them, if so many more work the hold."""
    expected = openings >> call & 1
    moves = hold.moves[call] * expected
    if not hold.covers or (expected and not (moves and state.blur)):
        return 0.0
    port = state.ports[call]
    shut_covers = hold.covers if expected else hold.covers & ~state.bays[hold.bay].open_covers[call]
    cents = bit_count(shut_covers) * port.cover_cents + _OPENING_COST * state.unit
    for link in range(hold.first_facing, hold.last_facing):
        deck = state.blocks[state.facing[link]]
        if expected or not deck.opened >> call & 1:
            cents += deck.riding[call] * port.shift_cents
    return float(cents * (openness(state, moves + sharers) - openness(state, moves)) / sharers)


@step
def crane_cost(state: Record, bay: int, call: int) -> float:
    """Of one more move."""
    port = state.ports[call]
    if not port.cranes:
        return 0.0
    over = max(pair_moves(state, bay, call), pair_moves(state, bay + 1, call)) + 2 - port.even_split
    return float(port.delay_cents * min(over / (port.delay + 2), 1.0) ** 3) if over > 0 else 0.0


@step
def tonne_cost(state: Record, mass: int, start: int, stop: int) -> float:
    last = state.hull_legs + 1
    return float(
        state.hull[min(stop, last)].cost_before[mass] - state.hull[min(start, last)].cost_before[mass]
    )


@step
def bay_cost(state: Record, bay: int, kg: int, start: int, stop: int) -> float:
    """Crane time at the stop, and the trim and strength of the hull."""
    return crane_cost(state, bay, stop) + kg * 0.001 * tonne_cost(state, FIRST_BAY + bay, start, stop)


@step
def balance_cost(state: Record, k: int, kg: int, start: int, stop: int) -> float:
    """List, GM and the heeling moment."""
    stack, cost = state.stacks[k], 0.0
    if start <= state.hull_legs:
        height = stack.floor + state.legs[k, start].mm[0] * 0.001
        cost = stack.tcg * tonne_cost(state, ACROSS, start, stop) + height * tonne_cost(
            state, UP, start, stop
        )
        cost *= kg * 0.001
    if stack.lever:
        for leg in range(start, stop):
            heel = state.ports[leg].heel
            before, after = abs(heel), abs(heel + kg * stack.lever)
            cost += state.heel_cost * (max(after, state.heel_limit) - max(before, state.heel_limit))
    return cost
