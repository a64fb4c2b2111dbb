"""How the ship floats, the heeling moment at each departure, and the weights of the stacks on show."""

from stowage_app.model.notices import HULL_NOTICE
from stowage_app.model.stability import condition
from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay import balance_figures as figures
from stowage_app.ui.bay.call_panel import CallPanel
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.charts.limit_bars import LimitBars
from stowage_app.ui.look.widgets import label, set_role

_NO_HULL = "GM, trim, list, shear and bending show here once the ship has hull data."
_AID = "A planning aid, not an approved loading computer."


class BalancePanel(CallPanel):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.title, self.remark, self._caveat = (
            label(role="heading", wrap=True),
            label(wrap=True),
            label(role="muted", wrap=True),
        )
        self.limits = LimitBars()
        for part in (self.title, self.remark, self.limits):
            self.column.addWidget(part)
        self.shear, self.bending, self.ballast, self.moments, self.fullest = (
            self.add_chart() for _ in range(5)
        )
        self.weights, self.deck_weights = self.add_chart(1), self.add_chart(1)
        self.column.addWidget(self._caveat)
        self.column.addStretch()

    def fill(self, call: int) -> None:
        stage, voyage = self.stage, self.stage.voyage
        call = min(call, len(voyage.departure_calls))
        self._fill_hull(call)
        departures = stage.timeline.stowages[1:-1] if stage.has_plan else []
        heels = departures and (voyage.layout.lone or voyage.rules.max_moment_tm is not None)
        moments = figures.moment_figure(voyage, departures, call) if heels else None
        self.show_chart(self.moments, "Heeling moment on leaving, t·m", moments)
        fullest = (
            figures.fullest_stack_figure(voyage, departures, call)
            if departures and not stage.is_ship
            else None
        )
        self.show_chart(self.fullest, "Fullest stack on leaving, t", fullest)
        self._fill_weights(call)
        self._caveat.setText(HULL_NOTICE if voyage.hull else _AID)

    def _when(self, call: int) -> str:
        return "on arrival" if call == ON_ARRIVAL else f"on leaving {self.stage.voyage.call_label(call)}"

    def _fill_hull(self, call: int) -> None:
        """The hull is checked only up to the last call that loads: later, cargo not yet booked decides."""
        stage, voyage, timeline = self.stage, self.stage.voyage, self.stage.timeline
        checked = (
            min(max(call, 1), voyage.last_load_call, len(voyage.ports)) if stage.has_plan else ON_ARRIVAL
        )
        ballast = timeline.ballast[checked - 1] if 0 < checked <= len(timeline.ballast) else ()
        afloat = condition(voyage, timeline.stowages[checked], ballast)
        broken = [str(gauge) for gauge in afloat.gauges if not gauge.holds] if afloat else []
        if voyage.hull is None:
            remark, role = _NO_HULL, "muted"
        elif afloat is None:
            remark, role = "The displacement is off the hydrostatic table.", "danger"
        elif checked == ON_ARRIVAL:
            remark, role = f"{afloat.displacement_t:,.0f} t with no ballast: a plan adds that.", "muted"
        elif broken:
            remark, role = f"{broken[0]}.", "danger"
        else:
            remark, role = f"Within every limit at {afloat.displacement_t:,.0f}\u00a0t.", "good"
        if voyage.hull and call > checked > ON_ARRIVAL:
            remark += " Later calls are not checked, since cargo not yet booked decides them."
        self.title.setText(f"Afloat {self._when(checked)}")
        self.title.setVisible(voyage.hull is not None)
        self.remark.setText(remark)
        self.remark.setVisible(stage.is_ship)
        set_role(self.remark, role)
        self.limits.show_limits(figures.hull_limits(afloat) if afloat else [])
        shear = figures.strength_figure(afloat.shear) if afloat else None
        self.show_chart(self.shear, "Shear from stern to bow, t", shear)
        bending = figures.strength_figure(afloat.bending, 1000) if afloat else None
        self.show_chart(self.bending, "Bending, 1,000 t·m", bending)
        tanks = figures.ballast_figure(voyage.hull.tanks, ballast) if voyage.hull and any(ballast) else None
        self.show_chart(self.ballast, f"Ballast by tank, {sum(ballast):,} t in all", tanks)

    def _fill_weights(self, call: int) -> None:
        stage, layout = self.stage, self.stage.voyage.layout
        for chart, on_deck in ((self.weights, False), (self.deck_weights, True)):
            in_bay = layout.bays[stage.bay] if layout.bays else ()
            stacks = [stack for stack in in_bay if (layout.on_deck[stack] and stage.is_ship) == on_deck]
            what = "Stack weights"
            if stage.is_ship and stacks:
                what = f"{'Deck' if on_deck else 'Hold'} stacks of bay {layout.bay_number(stage.bay):02d}"
            figure = (
                figures.weight_figure(stage.voyage, stage.timeline.stowages[call], stacks) if stacks else None
            )
            self.show_chart(chart, f"{what} {self._when(call)},\u00a0t", figure)
