"""What becomes of a plan when its voyage is edited."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from difflib import SequenceMatcher

from stowage_app.model.checker import broken_rules
from stowage_app.model.details import NO_DETAILS
from stowage_app.model.fee import Ballast
from stowage_app.model.layout import Layout
from stowage_app.model.plan import Plan, VoyageFile, priced_plan
from stowage_app.model.problems import find_problems
from stowage_app.model.slot_map import SlotMap
from stowage_app.model.slots import Slot
from stowage_app.model.stows import departures_from, stows_of
from stowage_app.model.voyage import ON_ARRIVAL, Container, Locks, Pin, Voyage


def with_plan(file: VoyageFile, plan: Plan | None, sound: Collection[int] = ()) -> VoyageFile:
    """A plan that leaves boxes out or breaks a rule is kept as a draft."""
    if plan is not None and broken_rules(file.voyage, plan, sound):
        return VoyageFile(file.voyage, draft=plan, history=file.history)
    return VoyageFile(file.voyage, plan, history=file.history)


def with_voyage(file: VoyageFile, voyage: Voyage) -> VoyageFile:
    """A plan that is still legal stays current, repriced. Any other is kept with its old voyage."""
    plan = file.plan or file.draft
    made_for = file.draft_voyage or file.voyage
    if plan is None or voyage is file.voyage:
        return replace(file, voyage=voyage)
    edited = VoyageFile(voyage, history=file.history)
    same = same_problem(made_for, voyage)
    if same and voyage.pins == made_for.pins:
        return replace(edited, plan=plan) if file.plan is not None else with_plan(edited, plan)
    if not find_problems(voyage):
        if file.plan is not None and same and all(_holds(pin, plan) for pin in voyage.pins):
            return replace(edited, plan=plan)
        laid = plan if same else _laid_on(plan, made_for, voyage)
        carried = with_plan(edited, laid, _stacks_left_alone(file, voyage, laid))
        unfinished = file.plan is None and file.draft_voyage is None
        if carried.plan is not None or (unfinished and only_pins_differ(made_for, voyage)):
            return carried
    return replace(edited, draft=plan, draft_voyage=made_for)


def _holds(pin: Pin, plan: Plan) -> bool:
    return pin.holds_in(plan.departures[pin.call - 1][pin.stack])


def _stacks_left_alone(file: VoyageFile, voyage: Voyage, laid: Plan) -> set[int]:
    """If only boxes were amended under a valid plan, the stacks that never hold one of them."""
    old = file.voyage
    if file.plan is None or laid.departures != file.plan.departures:
        return set()
    if replace(voyage, containers=old.containers) != old:
        return set()
    known = old.by_id
    amended = {box.id for box in voyage.containers if known.get(box.id) is not box}
    calls = zip(*laid.departures, strict=True)
    return {stack for stack, piles in enumerate(calls) if all(map(amended.isdisjoint, piles))}


def _laid_on(plan: Plan, made_for: Voyage, voyage: Voyage) -> Plan:
    """Most edits are of a weight or a fee, which leave every departure as it is."""

    def trips(each: Voyage) -> list[object]:
        boxes = [(box.id, box.load, box.discharge) for box in each.containers]
        return [each.layout, len(each.ports), each.rules.roll_fee_cents is None, each.arrival, boxes]

    if trips(made_for) != trips(voyage):
        return carried_over(plan, made_for, voyage)
    repriced = priced_plan(voyage, plan.departures, plan.solver, 0, plan.rolled, plan.ballast)
    return replace(repriced, extra=plan.extra)


def plan_on_voyage(file: VoyageFile) -> Plan | None:
    """The file's plan, however outdated, laid on the voyage as it stands: what re-planning keeps to."""
    plan = file.plan or file.draft
    if plan is None or file.draft_voyage is None:
        return plan
    # The fee that it had is the one to stay close to.
    return replace(carried_over(plan, file.draft_voyage, file.voyage), total_fee_cents=plan.total_fee_cents)


def carried_over(plan: Plan, made_for: Voyage, voyage: Voyage) -> Plan:
    """Each box that is still to go keeps its slots; nothing slides. So the result may break any rule."""
    calls, new_slot = matching_calls(made_for, voyage), _matching_slots(made_for.layout, voyage.layout)
    stows: list[dict[str, Slot]] = [{} for _ in voyage.departure_calls]
    seen = {box for ids in voyage.arrival for box in ids}
    for call, box, slot in _stows_in_order(plan, made_for, voyage):
        first = box.id not in seen
        seen.add(box.id)
        new_call = box.load if first else calls.get(call, ON_ARRIVAL)
        in_time = new_call in voyage.departure_calls and box.aboard_leaving(new_call)
        if in_time and (found := new_slot(slot)):
            stows[new_call - 1][box.id] = found
    may_roll = voyage.rules.roll_fee_cents is not None
    rolled = [box for box in plan.rolled if may_roll and box in voyage.by_id and box not in seen]
    departures = departures_from(voyage, stows)
    carried = priced_plan(voyage, departures, plan.solver, 0, rolled, _ballast(plan, voyage, calls))
    return replace(carried, extra=plan.extra)


def _stows_in_order(plan: Plan, made_for: Voyage, voyage: Voyage) -> Iterator[tuple[int, Container, Slot]]:
    for call, stows in enumerate(stows_of(made_for, plan.departures), 1):
        yield from ((call, voyage.by_id[box], slot) for box, slot in stows.items() if box in voyage.by_id)


def matching_calls(old: Voyage, new: Voyage) -> dict[int, int]:
    """For each old call that the new route still has, its new number."""
    codes = [[port.code for port in voyage.ports] for voyage in (old, new)]
    if len(old.ports) == len(new.ports) and sorted(codes[0]) != sorted(codes[1]):
        return {call: call for call in old.calls}
    blocks = SequenceMatcher(None, codes[0], codes[1]).get_matching_blocks()
    return {was + step: now + step for was, now, size in blocks for step in range(1, size + 1)}


def _matching_slots(old: Layout, new: Layout) -> Callable[[Slot], Slot | None]:
    """A lone bay's rows are renumbered when a stack is added, so its stacks go by their order."""
    if old is new or (old.lone and new.lone):
        return lambda slot: slot if slot.stack < len(new.stacks) else None
    return SlotMap(old, new).slot


def _ballast(plan: Plan, voyage: Voyage, calls: dict[int, int]) -> Ballast:
    """A call that had no ballast planned takes that of the call before."""
    if (hull := voyage.hull) is None:
        return ()
    planned = {
        calls.get(call): tanks for call, tanks in enumerate(plan.ballast, 1) if len(tanks) == len(hull.tanks)
    }
    ballast = [(0,) * len(hull.tanks)]
    for call in range(1, voyage.last_load_call + 1):
        ballast.append(planned.get(call, ballast[-1]))
    return tuple(ballast[1:])


def same_problem(old: Voyage, new: Voyage) -> bool:
    """Whether plans cost the same and no new one has become possible, so that a lower bound still holds."""
    return old is new or (set(old.pins) <= set(new.pins) and only_pins_differ(old, new))


def only_pins_differ(old: Voyage, new: Voyage) -> bool:
    """Names what does not matter, so that a new field counts until someone says otherwise."""

    def essentials(voyage: Voyage) -> Voyage:
        ports = tuple(replace(port, code="", name="") for port in voyage.ports)
        ship = voyage.ship and replace(voyage.ship, name="", call_sign="", guessed=False)
        stacks = tuple(replace(stack, base=0) for stack in voyage.bay.stacks)
        bay = replace(voyage.bay, number=None, stacks=stacks)
        unnamed = replace(voyage, name="", number="", currency="", route_guessed=False, locks=Locks())
        return replace(unnamed, ports=ports, ship=ship, bay=bay, containers=(), pins=(), extra={})

    def alike(box: Container, other: Container | None) -> bool:
        return box is other or box == other or (other is not None and _plain(box) == _plain(other))

    return (
        len(old.containers) == len(new.containers)
        and essentials(old) == essentials(new)
        and (
            old.containers is new.containers
            or (
                len(old.by_id) == len(new.by_id)
                and all(alike(b, old.by_id.get(b.id)) for b in new.containers)
            )
        )
    )


def _plain(box: Container) -> Container:
    return replace(box, type="", note="", details=NO_DETAILS, extra={})
