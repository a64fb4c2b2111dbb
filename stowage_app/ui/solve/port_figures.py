"""Figures that set plans side by side, port by port."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from stowage_app.model.fee import CallFee
from stowage_app.model.plan import Plan, plan_fees
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Voyage
from stowage_app.ui.charts.figure import Bars, Figure


@dataclass(frozen=True)
class PortFigures:
    """`plans` are one or two, each with its name."""

    voyage: Voyage
    plans: Sequence[tuple[str, Plan]]
    colours: tuple[str, str] = ("accent", "muted")

    def fees(self) -> Figure:
        return self._figure(self.voyage.call_label, _amount, lambda fee: format_money(fee.fee_cents))

    def restows(self) -> Figure:
        return self._figure(
            self.voyage.call_label, lambda fee: len(fee.restowed), lambda fee: f"{len(fee.restowed):,}"
        )

    def bills(self) -> Figure:
        """Fees, with each port's price and number of restows spelled out."""
        return self._figure(self._port_and_price, _amount, self._bill)

    @cached_property
    def _calls(self) -> range:
        """A lone bay pays nothing at the last call, nor at the first if it arrives empty."""
        if self.voyage.ship is not None:
            return self.voyage.calls
        calls = self.voyage.departure_calls
        return calls if any(self.voyage.arrival) or len(calls) == 1 else calls[1:]

    @cached_property
    def _fees(self) -> list[list[CallFee]]:
        every = (plan_fees(self.voyage, plan) for _, plan in self.plans)
        return [[fee for fee in fees if fee.call in self._calls] for fees in every]

    def _figure(
        self, heading: Callable[[int], str], value: Callable[[CallFee], float], text: Callable[[CallFee], str]
    ) -> Figure:
        busy = {fee.call for fees in self._fees for fee in fees if fee.restowed or fee.fee_cents}
        bars = [
            Bars(
                name if len(self.plans) > 1 else "",
                [value(fee) for fee in fees],
                colour,
                texts=[text(fee) if fee.call in busy else "" for fee in fees],
            )
            for (name, _), fees, colour in zip(self.plans, self._fees, self.colours, strict=False)
        ]
        return Figure(bars=bars, categories=[heading(call) for call in self._calls], horizontal=True)

    def _port_and_price(self, call: int) -> str:
        return f"{self.voyage.call_label(call)}, {format_money(self.voyage.port(call).shift_fee_cents)} each"

    def _bill(self, fee: CallFee) -> str:
        if not fee.restowed and not fee.fee_cents:
            return "no restows"
        return f"{count_of(len(fee.restowed), 'restow')}, {format_money(fee.fee_cents, self.voyage.currency)}"


def _amount(fee: CallFee) -> float:
    return fee.fee_cents / 100
