"""A few consecutive calls as a voyage of their own. It is never harder or dearer than within the whole."""

from dataclasses import dataclass, replace

from stowage_app.model.fee import fees_by_call
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage


@dataclass(frozen=True)
class Stretch:
    """The bay may be stowed freely on leaving call `after`, and is emptied at call `before`.

    So only the calls between the two can cost anything. With `after` at 0, the arrival is kept.
    """

    after: int
    before: int

    def voyage(self, whole: Voyage) -> Voyage:
        first = max(self.after, 1)
        boxes = [box for box in whole.containers if box.load < self.before and box.discharge > self.after]
        rules = whole.rules
        if self.after != ON_ARRIVAL and _arrives_out_of_order(whole, self.after):
            rules = replace(rules, weight_tolerance_kg=None)
        return replace(
            whole,
            ports=whole.ports[first - 1 : self.before],
            containers=tuple(self._clipped(box, first - 1) for box in boxes),
            rules=rules,
            arrival=whole.arrival if self.after == ON_ARRIVAL else (),
            pins=tuple(
                replace(pin, call=pin.call - first + 1)
                for pin in whole.pins
                if first <= pin.call < self.before
            ),
        )

    def plan(self, part: Voyage, whole: Plan) -> Plan:
        return priced_plan(part, whole.departures[max(self.after, 1) - 1 : self.before - 1])

    def fee_cents(self, voyage: Voyage, plan: Plan) -> int:
        fees = fees_by_call(voyage, plan.departures)
        return sum(fee.fee_cents for fee in fees if self.after < fee.call < self.before)

    def _clipped(self, box: Container, skipped: int) -> Container:
        load, discharge = max(box.load, self.after), min(box.discharge, self.before)
        return replace(box, load=load - skipped, discharge=discharge - skipped)


def _arrives_out_of_order(voyage: Voyage, call: int) -> bool:
    """Whether boxes that could still be as they arrived on leaving `call` need their exemption."""
    tolerance = voyage.rules.weight_tolerance_kg
    if tolerance is None:
        return False
    for ids in voyage.arrival:
        beneath: list[int] = []
        for box in (voyage.by_id[box_id] for box_id in ids):
            if box.discharge <= call:
                break
            if any(box.weight_kg > kg + tolerance for kg in beneath):
                return True
            beneath.append(box.weight_kg)
    return False
