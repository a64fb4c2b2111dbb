"""The ruin that changes the calls at which a hatch cover opens, which no single box can."""

from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.clearing import (
    REDO,
    SAMPLES,
    SPARE,
    any_bit,
    clear,
    pick_stay,
)
from stowage_app.solvers.ship.records import (
    NO_LIMIT,
    NONE,
    Record,
    span,
)
from stowage_app.solvers.ship.stowing import (
    bring_near,
)

_RELOAD_CHANCE = 0.06
_SHUT_CHANCE = 0.74
_MOST_ELSEWHERE = 4
_WHOLE_BLOCK_CHANCE = 0.2
_REDO_DECK_CHANCE = 0.4


@step
def ruin_cover(state: Record) -> None:
    """Changes the calls at which one hold is worked, and frees the deck above and some cargo elsewhere."""
    number = state.my_blocks[below(state, state.my_block_count)]
    block = state.blocks[number]
    if block.on_deck and block.last_facing > block.first_facing:
        number = state.facing[block.first_facing + below(state, block.last_facing - block.first_facing)]
    hold, chance = state.blocks[number], uniform(state)
    bring_near(state, number)
    state.style.forgetful = False
    if hold.on_deck or not hold.opened or chance < _RELOAD_CHANCE:
        _clear_block(state, hold, 0, state.calls, SPARE if uniform(state) < 0.5 else REDO)
        _clear_decks(state, hold, 0, state.calls)
    elif chance < _RELOAD_CHANCE + _SHUT_CHANCE:
        _shut(state, hold)
    else:
        _open(state, hold)
    for _ in range(below(state, _MOST_ELSEWHERE + 1)):
        k, index = pick_stay(state, uniform(state) < 0.7)
        if index != NONE:
            stay = state.stays[k, index]
            if uniform(state) < _WHOLE_BLOCK_CHANCE:
                _clear_block(state, state.blocks[state.stacks[k].block], stay.start, stay.stop, SPARE)
            else:
                clear(state, k, stay.start, stay.stop, 0, NO_LIMIT, SPARE)


@step
def _shut(state: Record, hold: Record) -> None:
    """Keeps the hold shut at one call or a few, rather those with little work."""
    call, other = any_bit(state, hold.opened), any_bit(state, hold.opened)
    if hold.moves[other] < hold.moves[call] if uniform(state) < 0.5 else other < call:
        call = other
    last = call + 1 + (below(state, 4) if uniform(state) < 0.3 else 0)
    hold.shut = span(call, last)
    hold.planned &= ~hold.shut
    if uniform(state) < 0.3:
        hold.planned |= 1 << _pick_call_to_open(state, hold) & ~hold.shut
    for k in range(hold.first, hold.last):
        low = NO_LIMIT
        for index in range(state.stacks[k].count):
            stay = state.stays[k, index]
            if hold.shut & (1 << stay.start | 1 << stay.stop):
                low = min(low, stay.tier)
        if low != NO_LIMIT:
            clear(state, k, call - 1, last, low, NO_LIMIT, REDO)
    if uniform(state) < 0.7:
        _clear_decks(state, hold, call - 1, last)


@step
def _open(state: Record, hold: Record) -> None:
    """Has the hold worked at one more call, and frees boxes elsewhere that come or go there."""
    call = _pick_call_to_open(state, hold)
    hold.planned |= 1 << call
    _clear_decks(state, hold, call - 1, call + 1)
    if uniform(state) < 0.5:
        _clear_block(state, hold, call - 1, call + 1, SPARE)
    wanted = 1 + below(state, 5)
    for _ in range(SAMPLES):
        k, index = pick_stay(state, uniform(state) < 0.5)
        stay = state.stays[k, max(index, 0)]
        if index != NONE and stay.start and (stay.start == call or stay.stop == call):
            clear(state, k, stay.start, stay.stop, 0, NO_LIMIT, SPARE)
            wanted -= 1
            if not wanted:
                break


@step
def _pick_call_to_open(state: Record, hold: Record) -> int:
    """Calls with more to load or discharge come up more often."""
    call = 1
    for _ in range(4):
        box = state.boxes[below(state, state.box_count)]
        call = box.load if box.load and uniform(state) < 0.5 else box.discharge
        if not hold.opened >> call & 1:
            break
    return int(call)


@step
def _clear_decks(state: Record, hold: Record, first: int, last: int) -> None:
    mode = REDO if uniform(state) < _REDO_DECK_CHANCE else SPARE
    for link in range(hold.first_facing, hold.last_facing):
        _clear_block(state, state.blocks[state.facing[link]], first, last, mode)


@step
def _clear_block(state: Record, block: Record, first: int, last: int, mode: int) -> None:
    for k in range(block.first, block.last):
        bring_near(state, state.stacks[k].block)
        clear(state, k, first, last, 0, NO_LIMIT, mode)
