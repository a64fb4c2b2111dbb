"""The prices that steer the search, as they change from shift to shift. Most are in typical restows."""

from stowage_app.solvers.job import Job
from stowage_app.solvers.ship.records import Record

_HOT, _COLD = 1.6, 0.035
_SPREAD_COST = 0.45
# The blur of covers, in moves, and the point of a round by which it is gone.
_BLUR, _SHARP_FROM = 45, 0.7
_KEEPING_HEAT = 0.3
_WAIT_COST = 4.0
# By this factor a box ashore gets dearer in each quarter of a round, up to its real fee.
_ASHORE_RISE = 30.0
_HEEL_COST = 0.3
_MOST_ROOM_COST = 40.0
_LOST_PLUG_SHARE = 0.3
_MOST_PENALTY = 1e4


class Steering:
    """`cooling` runs from 0 to 1 in each round. At 1 little is left of the cost but the fee."""

    def __init__(self, job: Job, state: Record) -> None:
        self._state, self._unit = state, float(state["unit"])
        self._change_cents = None if job.keep is None else job.change_cost_cents
        self._heaviest_heel = max(float(state["mean_kg"] * abs(state["stacks"]["lever"]).max()), 1.0)
        self._penalty, self._has_plan = 1.0, False
        # The share of recent shifts that ended with boxes waiting.
        self._crowding = 0.0

    @property
    def is_sound(self) -> bool:
        """Whether the stowage keeps every rule, the hull apart."""
        return not (self._state["stranded"] or self._state["excess_heel"])

    def learn(self, has_plan: bool) -> None:
        """From the stowage at the end of a shift."""
        self._has_plan = has_plan
        raised = min(self._penalty * 1.3, _MOST_PENALTY)
        self._penalty = max(self._penalty / 1.1, 1.0) if self.is_sound else raised
        self._crowding += 0.05 * (bool(self._state["waiting_count"]) - self._crowding)

    def temperature(self, cooling: float) -> float:
        temperature = float(self._unit * _HOT * (_COLD / _HOT) ** cooling)
        if self._change_cents is None:
            return temperature
        return min(temperature, self._change_cents * _KEEPING_HEAT * (1.05 - cooling))

    def prices(self, cooling: float) -> dict[str, float]:
        state, unit = self._state, max(self._unit, 3 * (self._change_cents or 0))
        if self._has_plan and not state["small"]:
            # High penalties freeze a large ship, so they wait for the end of the round.
            self._penalty = min(self._penalty, _MOST_PENALTY ** (cooling**4))
        roll, wait = float(state["roll_cents"]), _WAIT_COST * unit * self._penalty
        ashore = roll if state["small"] else min(roll, wait * _ASHORE_RISE ** (4 * cooling))
        prices = {
            "ashore_cost": ashore,
            "stranded_cost": wait + ashore,
            "heel_cost": _HEEL_COST * unit * self._penalty / self._heaviest_heel,
        }
        if state["small"] or self._change_cents is not None:
            return prices
        room = min(self._crowding * (ashore if roll else wait) / 2, _MOST_ROOM_COST * unit)
        return prices | {
            "room_cost": room if self._crowding > 0.02 else 0,
            "lost_plug_cost": _LOST_PLUG_SHARE * state["plug_cost"] * (1 - cooling),
            "spread_cost": _SPREAD_COST * unit * (1 - cooling),
            "blur": _BLUR * max(1 - cooling / _SHARP_FROM, 0),
        }
