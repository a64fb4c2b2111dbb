"""The least ballast that floats a cargo within the hull's limits, and what those limits cost the search."""

from typing import NamedTuple

import highspy
import numpy as np

from stowage_app.model.ship import Hull, Ship
from stowage_app.model.stability import SLACK_M, SLACK_T
from stowage_app.solvers.ship.records import ACROSS, FIRST_BAY, HULL_LIMITS, UP, Record, Records

# Of what the checker allows for rounding, so that its own sums cannot tip a figure over.
_SLACK_SHARE = 0.95
_SLICES = 4
# Next to the most that the tanks can do, a dual can be far above what it is a tonne further on.
_MOST_TRUE_DUAL = 40.0
# For each round, the room left for rounding to whole tonnes.
_MARGINS_T = (1.0, 1.0, 2.0, 0.5, 4.0, 0.0)


class Limits:
    """The limits of `model.stability` as excesses, each in about the tonnes that would have to move.

    They are read from a ship's *loads*: its moments across, up and along, then the tonnes in each section.
    """

    def __init__(self, ship: Ship, hull: Hull) -> None:
        self._hull, sections, tanks = hull, hull.sections, hull.tanks
        lcg = np.array([section.lcg for section in sections])
        weights = np.array([section.weight for section in sections])
        self.lightship = np.array(
            [0, weights @ [section.vcg for section in sections], weights @ lcg, *weights]
        )
        self.from_cargo = np.zeros((FIRST_BAY + len(ship.bays), len(self.lightship)))
        self.from_cargo[ACROSS, 0] = self.from_cargo[UP, 1] = 1
        for row, bay in zip(self.from_cargo[FIRST_BAY:], ship.bays, strict=True):
            section = (bay.section or 1) - 1
            row[2], row[3 + section] = lcg[section], 1
        self._from_tanks = np.zeros((len(tanks), len(self.lightship)))
        for row, tank in zip(self._from_tanks, tanks, strict=True):
            row[:3] = tank.tcg, tank.vcg_empty, tank.lcg
            np.add.at(row, np.array(tank.sections) + 2, 1 / len(tank.sections))
        self._rise = np.array([(tank.vcg_full - tank.vcg_empty) / tank.capacity for tank in tanks])
        self.capacities = np.floor([tank.capacity for tank in tanks])
        # A tank's moment about the keel grows with the square of its tonnes. Slices keep that linear.
        levels = np.outer(self.capacities, np.linspace(0, 1, _SLICES + 1)).round()
        self.slices = np.diff(levels).ravel()
        self._slice_rise = (self._rise[:, None] * (levels[:, 1:] + levels[:, :-1])).ravel()
        self._table = np.array(
            [(r.displacement, r.min_lcg, r.max_lcg, r.km, *r.buoyancy) for r in hull.hydrostatics]
        )
        index = np.arange(len(sections))
        outboard = np.where(lcg >= 0, index[:, None] < index, index[:, None] > index)
        self._arms = outboard * abs(lcg[:, None] - lcg)
        self._strength = np.array([(s.min_shear, s.max_shear, s.max_bending) for s in sections]).T
        half_beam = max(1.0, *(abs(float(stack.tcg_m or 0)) for bay in ship.bays for stack in bay.stacks))
        length, arms = max(abs(lcg).max(), 1.0), self._arms.max(axis=0).clip(1.0)
        shears = np.ones(2 * len(sections))
        self._levers = np.array(
            [length, length, half_beam, half_beam, half_beam, 1, 1, *shears, *arms, *arms]
        )

    def loads(self, masses: Records, ballast: Records) -> Records:
        loads = self.lightship + masses @ self.from_cargo + ballast @ self._from_tanks
        loads[1] += self._rise @ ballast**2
        return loads

    def excess(self, loads: Records) -> Records:
        """For each row of `loads`; above 0 where a limit is broken."""
        across, up, along = loads[:, :3].T
        total, table = loads[:, 3:].sum(axis=1), self._table
        row = np.searchsorted(table[:, 0], total).clip(1, len(table) - 1)
        low, high = table[row - 1], table[row]
        afloat = low + (high - low) * ((total - low[:, 0]) / (high[:, 0] - low[:, 0]))[:, None]
        net = loads[:, 3:] - afloat[:, 4:]
        shear, bending = net.cumsum(axis=1), net @ self._arms
        metres, tonnes = _SLACK_SHARE * SLACK_M, _SLACK_SHARE * SLACK_T
        least_shear, most_shear, most_bending = self._strength
        most_across = total * (self._hull.max_tcg + metres)
        columns = (
            total * (afloat[:, 1] - metres) - along,
            along - total * (afloat[:, 2] + metres),
            across - most_across,
            -across - most_across,
            up - total * (afloat[:, 3] - self._hull.min_gm + metres),
            table[0, 0] - total + 1e-6,
            total - table[-1, 0] + 1e-6,
            least_shear - tonnes - shear,
            shear - most_shear - tonnes,
            bending - most_bending - tonnes,
            -bending - most_bending - tonnes,
        )
        return np.column_stack(columns) / self._levers

    def tangent(self, masses: Records, ballast: Records) -> "Tangent":
        loads = self.loads(masses, ballast)
        excess = self.excess(np.vstack([loads, loads + np.eye(len(loads))]))
        slopes = excess[1:] - excess[0]
        by_slice = np.repeat(self._from_tanks @ slopes, _SLICES, axis=0) + np.outer(
            self._slice_rise, slopes[1]
        )
        dry = excess[0] - ballast @ self._from_tanks @ slopes - self._rise @ ballast**2 * slopes[1]
        return Tangent(excess[0], dry, self.from_cargo @ slopes, by_slice)


class Tangent(NamedTuple):
    """Each limit's excess now and with dry tanks, and its growth with the cargo and each slice of a tank."""

    excess: Records
    dry: Records
    by_cargo: Records
    by_slice: Records


class Ballaster:
    """For one departure. It remembers its ballast and the limits' prices from one stowage to the next.

    The `kept` ballast of an earlier plan stays for as long as it serves.
    """

    def __init__(self, limits: Limits, tonne_cost: float, kept: Records | None) -> None:
        self._limits, self._tonne_cost, self._kept = limits, tonne_cost, kept
        self.tonnes = np.zeros(len(limits.capacities))
        self._prices: Records = 0.0
        # What a tonne of excess counts as, in tonnes of ballast. It rises for as long as there is some.
        self._pressure, self._calm = 4.0, 0
        self._highs = highspy.Highs()
        for option, value in {"output_flag": False, "threads": 1, "presolve": "off"}.items():
            self._highs.setOptionValue(option, value)

    def balance(self, hull: Record) -> bool:
        """Finds the ballast for the cargo in `hull`, and prices the limits there. False if none will do."""
        limits = self._limits
        masses = hull["masses"][: len(limits.from_cargo)]
        if self._kept is not None and (limits.tangent(masses, self._kept).excess <= 0).all():
            self.tonnes = self._kept
            return True
        tangent, reach = limits.tangent(masses, self.tonnes), np.inf
        # The limits bend a little with the displacement, so each round corrects the last by less.
        for margin in _MARGINS_T:
            before = self.tonnes.sum()
            self.tonnes, duals, shortfall = self._solve(tangent, reach, margin)
            tangent, change = limits.tangent(masses, self.tonnes), abs(self.tonnes.sum() - before)
            holds = bool((tangent.excess <= 0).all())
            if holds or shortfall > 20 * margin + change / 10:
                break
            reach = max(change / 2, 50.0)
        self._calm = self._calm + 1 if holds else 0
        easing = 0.98 ** min(self._calm, 10)
        self._pressure = max(self._pressure * easing, 4.0) if holds else min(self._pressure * 1.4, 1e6)
        duals = np.minimum(duals, max(self._pressure, _MOST_TRUE_DUAL * holds)) * self._tonne_cost
        self._prices += (duals - self._prices) * np.where(duals > self._prices, 0.4, 0.15)
        self._write_prices(hull, masses, tangent)
        return holds

    def _solve(self, tangent: Tangent, reach: float, margin: float) -> tuple[Records, Records, float]:
        """Whole tonnes within `reach` of the present total, each limit's dual, and the most excess left."""
        slices, count = tangent.by_slice.shape
        lp, total = highspy.HighsLp(), self.tonnes.sum()
        lp.num_col_, lp.num_row_ = slices + count, count + 1
        lp.col_cost_ = np.concatenate([np.ones(slices), np.full(count, max(self._pressure, 1000.0))])
        lp.col_lower_ = np.zeros(slices + count)
        lp.col_upper_ = np.concatenate([self._limits.slices, np.full(count, np.inf)])
        lp.row_lower_ = np.append(np.full(count, -np.inf), total - reach)
        lp.row_upper_ = np.append(-tangent.dry - margin, total + reach)
        matrix = lp.a_matrix_
        matrix.start_ = np.append(
            np.arange(slices) * (count + 1), slices * (count + 1) + np.arange(count + 1)
        )
        matrix.index_ = np.append(np.tile(np.arange(count + 1), slices), np.arange(count))
        matrix.value_ = np.append(np.column_stack([tangent.by_slice, np.ones(slices)]), -np.ones(count))
        basis = self._highs.getBasis()
        self._highs.passModel(lp)
        if basis.valid:
            self._highs.setBasis(basis)
        self._highs.run()
        solution = self._highs.getSolution()
        if not solution.value_valid:
            return self.tonnes, np.zeros(count), np.inf
        values = np.array(solution.col_value)
        tonnes = values[:slices].reshape(-1, _SLICES).sum(axis=1).round().clip(0, self._limits.capacities)
        return tonnes, np.abs(solution.row_dual[:count]), values[slices:].max()

    def _write_prices(self, hull: Record, masses: Records, tangent: Tangent) -> None:
        """An augmented Lagrangian: a price starts at its dual, and grows as cargo moves the wrong way."""
        displacement = self._limits.loads(masses, self.tonnes)[3:].sum()
        growth = np.maximum(self._prices, self._tonne_cost) / (0.004 * max(displacement, 1.0))
        prices = self._prices + growth * np.minimum(tangent.excess, 0)
        nearest = np.argsort(-prices / growth, kind="stable")[:HULL_LIMITS]
        slopes, count = tangent.by_cargo[:, nearest] * growth[nearest], len(nearest)
        hull["slopes"][: len(masses), :count] = slopes
        hull["offsets"][:count] = prices[nearest] - masses @ slopes
        hull["softness"][:count] = 0.5 / growth[nearest]

    def close(self) -> None:
        """On Windows a thread that ends with HiGHS's scheduler still up can deadlock."""
        self._highs.resetGlobalScheduler(False)
