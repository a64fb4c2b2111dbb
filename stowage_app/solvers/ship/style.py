"""How one step goes about putting boxes back. Annealing keeps what works, so no one habit has to be right."""

from stowage_app.solvers.chance import uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.records import NO_LIMIT, NONE, Record

# The first three are in typical restows.
_NOISE = 0.1
_WILD_NOISE = 2.0
_MOST_CAUTION = 0.7
_MOST_SHARERS = 50
_BLOCKS_SEEN = 8
_FORGETTING_CHANCE = 0.45


@step
def draw_style(state: Record) -> None:
    style = state.style
    style.building, style.first_start = False, NONE
    style.noise = state.unit * (_NOISE * uniform(state) + _WILD_NOISE * _whim(state, 0.02, 0.2))
    style.sharers = 1 + _MOST_SHARERS * uniform(state) ** 2
    style.reserve_kg = state.mean_kg * uniform(state)
    style.most_poured = 1 if state.keeping or _whim(state, 0.05, 0.5) else NO_LIMIT
    style.blocks_seen = _BLOCKS_SEEN
    style.shuffled = _whim(state, 0.05, 0.4)
    style.singles = _whim(state, 0.03, 0.3)
    style.fussy_first = uniform(state) < _plug_scarcity(state)
    style.may_cut = uniform(state) < 0.9
    style.forgetful = uniform(state) < _FORGETTING_CHANCE
    caution, noise = _MOST_CAUTION * uniform(state), _WILD_NOISE if style.shuffled else 2 * _NOISE
    for call in range(1, state.calls + 1):
        port = state.ports[call]
        trouble = caution * port.fullness + noise * (uniform(state) - 0.3)
        port.cut_cost = port.shift_cents + state.unit * trouble


@step
def building_style(state: Record) -> None:
    """For a first stowage: call by call, with no whims, and every block in view."""
    style = state.style
    style.building = style.may_cut = True
    style.shuffled = style.singles = style.forgetful = False
    style.first_start, style.blocks_seen = NONE, NO_LIMIT
    style.noise, style.sharers, style.reserve_kg = 0.02 * state.unit, 20, 0.6 * state.mean_kg
    style.most_poured = 1 if state.keeping else NO_LIMIT
    style.fussy_first = _plug_scarcity(state) > 0.5
    for call in range(1, state.calls + 1):
        port = state.ports[call]
        # The cranes' even split is not known until the cargo is on board.
        port.cut_cost, port.even_split = port.shift_cents + state.unit * port.fullness, NO_LIMIT


@step
def _whim(state: Record, chance: float, on_a_small_ship: float) -> bool:
    """A small ship has time for every oddity, and its best plan often needs one."""
    return bool(uniform(state) < (on_a_small_ship if state.small else chance))


@step
def _plug_scarcity(state: Record) -> float:
    return float(5 * state.plug_cost / state.unit)
