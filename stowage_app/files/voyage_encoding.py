"""From a voyage to the JSON values of its file."""

from collections.abc import Iterator, Mapping, Sequence

from stowage_app.files.details_json import encode_details
from stowage_app.files.json_record import Json, if_given, if_set, with_extra
from stowage_app.files.ship_json import encode_bay, encode_ship
from stowage_app.model.details import NO_DETAILS
from stowage_app.model.layout import Layout
from stowage_app.model.plan import Plan, SavedPlan, VoyageFile
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.slots import Pile, Slot, slots_by_id
from stowage_app.model.stows import stows_of
from stowage_app.model.units import amount, tonnes
from stowage_app.model.voyage import Container, Pin, Port, Rules, Voyage

FORMAT = "stowage-voyage"
VERSION = 2
AS_BEFORE = "as before"
"""In a history, stands for the ship, or for a run of containers, of the entry before."""

# A version 1 file may use these names for keys of its own.
_NEW_IN_VERSION_2 = {
    "voyage": frozenset({"ship", "blocked", "locks", "voyage_number", "route_guessed", "history"}),
    "port": frozenset({"cover_fee", "cranes", "delay_fee"}),
    "rules": frozenset({"deck_weight_tolerance", "trust_arrival", "roll_fee", "ballast_fee"}),
    "container": frozenset({"length", "height", "stow", "on_top", "details"}),
    "pin": frozenset({"slot"}),
    "plan": frozenset({"stows", "rolled", "ballast"}),
}


def encode_file(file: VoyageFile) -> Json:
    made_for = file.draft_voyage or file.voyage
    writer = _Writer(max(version_for(file.voyage, file.plan), version_for(made_for, file.draft)))
    plans: Json = {}
    if file.plan is not None:
        plans["plan"] = writer.plan(file.voyage, file.plan)
    if file.draft is not None:
        outdated = if_set(voyage=file.draft_voyage and writer.voyage(file.draft_voyage))
        plans["draft"] = writer.plan(made_for, file.draft) | outdated
    plans |= if_set(history=list(_history(file.history)))
    return {"format": FORMAT, "version": writer.version, **writer.voyage(file.voyage, plans)}


def version_for(voyage: Voyage, plan: Plan | None = None) -> int:
    """1, unless a release that knows only version 1 would miss a rule or a fee."""
    rules = voyage.rules
    stowages = (voyage.arrival, *(plan.departures if plan else ()))
    beyond = (
        voyage.ship is not None
        or bool(voyage.blocked or voyage.locks or voyage.number or voyage.route_guessed)
        or any(port.cover_fee_cents or port.cranes or port.delay_fee_cents for port in voyage.ports)
        or (rules.deck_weight_tolerance_kg, rules.roll_fee_cents, rules.ballast_fee_cents)
        != ("same", None, 0)
        or any(pin.tier is not None for pin in voyage.pins)
        or any(
            box.stow or box.on_top or box.length not in (0, voyage.bay.length) for box in voyage.containers
        )
        or bool(plan and (plan.rolled or plan.ballast))
        or any(isinstance(ids, Pile) for stowage in stowages for ids in stowage)
    )
    return 2 if beyond else 1


def _history(history: Sequence[SavedPlan]) -> Iterator[Json]:
    """It leans on nothing outside itself, so it outlives any edit of the voyage by another program."""
    before = None
    for saved in history:
        writer = _Writer(version_for(saved.voyage, saved.plan), before)
        known = {
            **if_set(revision=saved.revision, note=saved.note, seconds=round(saved.seconds, 3)),
            "made_at": saved.made_at.isoformat(),
            "version": writer.version,
            "voyage": writer.voyage(saved.voyage),
            "plan": writer.plan(saved.voyage, saved.plan),
        }
        yield with_extra(known, saved.extra)
        before = saved.voyage


class _Writer:
    def __init__(self, version: int, before: Voyage | None = None) -> None:
        self.version, self._before = version, before

    def voyage(self, voyage: Voyage, plans: Json | None = None) -> Json:
        layout = voyage.layout
        arrival = (
            voyage.arrival
            if self.version == 1
            else _codes(layout, slots_by_id(voyage.arrival[: len(layout.stacks)]))
        )
        locks = if_set(bays=voyage.locks.bays, until_call=voyage.locks.until_call)
        known = {
            **if_set(name=voyage.name, voyage_number=voyage.number, currency=voyage.currency),
            "ports": list(map(self._port, voyage.ports)),
            **if_set(route_guessed=voyage.route_guessed),
            **self._vessel(voyage),
            "rules": self._rules(voyage.rules, voyage.trusts_arrival),
            "containers": self._containers(voyage),
            **if_set(arrival=arrival, pins=[self._pin(pin, layout) for pin in voyage.pins]),
            **if_set(blocked=list(map(layout.slot_code, voyage.blocked))),
            **if_set(locks=with_extra(locks, voyage.locks.extra)),
            **(plans or {}),
        }
        if self.version > 1 and "bay" in voyage.extra:
            return with_extra(known, voyage.extra, _NEW_IN_VERSION_2["voyage"] | {"bay"})
        return self._with_extra(known, voyage.extra, "voyage")

    def _with_extra(self, known: Json, extra: Mapping[str, object], kind: str) -> Json:
        return with_extra(known, extra, _NEW_IN_VERSION_2[kind] if self.version > 1 else frozenset())

    def _vessel(self, voyage: Voyage) -> Json:
        """A lone bay in version 2 is a small ship to other programs, and a bay again when it is opened."""
        before = self._before
        if self.version > 1 and before is not None and (before.ship, before.bay) == (voyage.ship, voyage.bay):
            return {"ship": AS_BEFORE}
        bay: Json = {"bay": encode_bay(voyage.bay)} if voyage.ship is None else {}
        return bay if self.version == 1 else {"ship": encode_ship(voyage.layout.ship), **bay}

    def _port(self, port: Port) -> Json:
        known = {
            "code": port.code,
            **if_set(name=port.name),
            "shift_fee": amount(port.shift_fee_cents),
            **if_set(cover_fee=amount(port.cover_fee_cents), cranes=port.cranes),
            **if_set(delay_fee=amount(port.delay_fee_cents)),
        }
        return self._with_extra(known, port.extra, "port")

    def _rules(self, rules: Rules, trusted: bool) -> Json:
        hold, deck, roll = rules.weight_tolerance_kg, rules.deck_weight_tolerance_kg, rules.roll_fee_cents
        known: Json = {"weight_tolerance": None if hold is None else tonnes(hold)}
        if deck != "same":
            known["deck_weight_tolerance"] = None if deck is None else tonnes(deck)
        if self.version > 1 and not trusted:
            known["trust_arrival"] = False
        known |= if_given(max_moment=rules.max_moment_tm, roll_fee=None if roll is None else amount(roll))
        return self._with_extra(
            known | if_set(ballast_fee=amount(rules.ballast_fee_cents)), rules.extra, "rules"
        )

    def _containers(self, voyage: Voyage) -> list[Json]:
        earlier = self._before.containers if self._before else ()
        index_of = {box.id: index for index, box in enumerate(earlier)}
        entries: list[Json] = []
        last, first = None, 0
        for box in voyage.containers:
            index = index_of.get(box.id)
            if index is None or not (box is earlier[index] or box == earlier[index]):
                entries.append(self._container(voyage, box))
                index = None
            elif last == index - 1:
                entries[-1]["count"] = index - first + 1
            else:
                entries.append({AS_BEFORE: (first := index) + 1, "count": 1})
            last = index
        return entries

    def _container(self, voyage: Voyage, box: Container) -> Json:
        known: Json = {"id": box.id, "weight": tonnes(box.weight_kg)}
        if self.version > 1:
            known["length"] = box.length if voyage.ship else voyage.length_of(box)
        if box.height_m != STANDARD_HEIGHT_M:
            known["height"] = box.height_m
        known["load"], known["discharge"] = box.load, box.discharge
        known |= if_set(
            reefer=box.reefer, type=box.type, note=box.note, stow=str(box.stow), on_top=box.on_top
        )
        if box.details is not NO_DETAILS:
            known |= if_set(details=encode_details(box.details))
        return self._with_extra(known, box.extra, "container")

    def _pin(self, pin: Pin, layout: Layout) -> Json:
        known: Json = {"container": pin.container, "port": pin.call, "stack": pin.stack + 1}
        if pin.tier is not None and pin.stack < len(layout.stacks):
            known["slot"] = layout.slot_code(Slot(pin.stack, pin.tier, pin.end))
        return self._with_extra(known, pin.extra, "pin")

    def plan(self, voyage: Voyage, plan: Plan) -> Json:
        known: Json = {
            "total_fee": amount(plan.total_fee_cents),
            "shifts": plan.shifts,
            "status": "optimal" if plan.optimal else "feasible",
            "lower_bound": amount(plan.lower_bound_cents),
            "solver": plan.solver,
        }
        if self.version == 1:
            known["departures"] = plan.departures
        else:
            known["stows"] = [_codes(voyage.layout, stows) for stows in stows_of(voyage, plan.departures)]
            known |= {"rolled": plan.rolled, **if_set(ballast=plan.ballast)}
        return self._with_extra(known, plan.extra, "plan")


def _codes(layout: Layout, slots: Mapping[str, Slot]) -> dict[str, str]:
    return {box: layout.slot_code(slot) for box, slot in slots.items()}
