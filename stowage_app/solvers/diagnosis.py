"""Finds the departure that cannot be stowed, and what would have to give.

Any box may be restowed at any call, so a voyage has a plan if each of its departures can be stowed at all.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from stowage_app.model.ship import ShipStack
from stowage_app.model.units import format_moment
from stowage_app.model.voyage import ON_ARRIVAL, Stow, Voyage
from stowage_app.solvers.job import Job
from stowage_app.solvers.mip.kinds import MOST_PIECES, MOST_PLACINGS, piece_count, placing_count
from stowage_app.solvers.mip.run import solve_model
from stowage_app.solvers.refusal import is_plain_bay
from stowage_app.solvers.stretch import Stretch

_MOST_PINS_TRIED = 12
_SECONDS_A_TRIAL = 1.0


def impossible_departure(job: Job) -> int | None:
    """The first call that is proved to have no valid stowage, if one is found in the job's time."""
    calls = job.voyage.departure_calls
    for call in calls:
        if job.should_stop():
            break
        share = job.seconds_left / min(len(calls) - call + 1, 3)
        if _trial(job, _departure(job.voyage, call), share).no_plan_exists:
            return call
    return None


def what_to_relax(job: Job) -> str:
    """For a voyage that is proved to have no plan. Each remedy named has been tried and found to work."""
    call = impossible_departure(job)
    voyage = job.voyage if call is None else _departure(job.voyage, call)
    place = "" if call is None else f" on leaving {job.voyage.call_label(call)}"
    heading = f"No plan exists. The boxes cannot be stowed within the rules{place}."
    remedies = [
        text for text, relaxed in _relaxations(voyage) if relaxed != voyage and _has_plan(job, relaxed)
    ]
    pins = [text for text, relaxed in _single_pins(job.voyage, voyage, call) if _has_plan(job, relaxed)]
    if voyage.pins and not pins and _has_plan(job, replace(voyage, pins=())):
        pins = ["remove the pins: they cannot all hold"]
    if not pins + remedies:
        return f"{heading} No single change was found that helps: take boxes off, or relax several rules."
    return "\n  ".join([f"{heading} Any one of these lets them fit:", *pins, *remedies])


def _departure(voyage: Voyage, call: int) -> Voyage:
    """A ship's cargo on arrival has rights of its own, so all the calls up to this one count."""
    if is_plain_bay(voyage) or not any(voyage.arrival):
        return Stretch(call, call + 1).voyage(voyage)
    return Stretch(ON_ARRIVAL, call + 1).voyage(voyage)


def _relaxations(voyage: Voyage) -> Iterator[tuple[str, Voyage]]:
    rules, boxes = voyage.rules, voyage.containers
    if rules.max_moment_tm is not None:
        text = f"raise the heeling moment limit, now {format_moment(rules.max_moment_tm)}"
        yield text, replace(voyage, rules=replace(rules, max_moment_tm=None))
    yield from _stack_relaxations(voyage)
    if any(box.reefer for box in boxes):
        dry = tuple(replace(box, reefer=False) for box in boxes)
        yield "add reefer plugs: there are too few", replace(voyage, containers=dry)
    unordered = replace(rules, weight_tolerance_kg=None, deck_weight_tolerance_kg="same")
    yield (
        "raise the weight tolerance, so that heavier boxes may stand higher",
        replace(voyage, rules=unordered),
    )
    anywhere = tuple(replace(box, stow=Stow.ANYWHERE) for box in boxes)
    yield "let the deck-only and hold-only boxes go anywhere", replace(voyage, containers=anywhere)
    yield "free the blocked slots", replace(voyage, blocked=())
    if voyage.ship is not None and rules.roll_fee_cents is None:
        text = "set a roll fee, so that what does not fit stays ashore"
        yield text, replace(voyage, rules=replace(rules, roll_fee_cents=0))


def _stack_relaxations(voyage: Voyage) -> Iterator[tuple[str, Voyage]]:
    if (ship := voyage.ship) is None:
        unlimited = tuple(replace(stack, max_weight_kg=None) for stack in voyage.bay.stacks)
        yield "raise the stack weight limits", replace(voyage, bay=replace(voyage.bay, stacks=unlimited))
        return
    changes: dict[str, Callable[[ShipStack], ShipStack]] = {
        "raise the stack weight limits": lambda s: replace(s, max_weight_kg=None, max_weight_20_kg=None),
        "raise the stack height limits": lambda s: replace(s, max_height_m=None),
        "allow 20 and 40 ft boxes in every stack": lambda s: replace(s, lengths=(20, 40), barred=()),
    }
    if any(box.length == 45 for box in voyage.containers):
        changes["add 45 ft slots: there are too few"] = lambda s: replace(s, first_tier_45=s.first_tier)
    for text, change in changes.items():
        bays = tuple(replace(bay, stacks=tuple(map(change, bay.stacks))) for bay in ship.bays)
        yield text, replace(voyage, ship=replace(ship, bays=bays))


def _single_pins(whole: Voyage, voyage: Voyage, call: int | None) -> Iterator[tuple[str, Voyage]]:
    skipped = 0 if call is None else call + 1 - len(voyage.ports)
    for pin in voyage.pins[:_MOST_PINS_TRIED]:
        place = f"{whole.layout.stack_label(pin.stack)} on leaving {whole.call_label(pin.call + skipped)}"
        others = tuple(other for other in voyage.pins if other != pin)
        yield f"remove the pin of {pin.container} to {place}", replace(voyage, pins=others)


def _has_plan(job: Job, voyage: Voyage) -> bool:
    return _trial(job, voyage, _SECONDS_A_TRIAL).best is not None


def _trial(job: Job, voyage: Voyage, seconds: float) -> Job:
    """With no fees, the first plan found ends the trial. The exact model knows no hull."""
    ports = tuple(replace(port, shift_fee_cents=0, cover_fee_cents=0, cranes=0) for port in voyage.ports)
    rules = replace(voyage.rules, roll_fee_cents=voyage.rules.roll_fee_cents and 0)
    free = replace(voyage, ports=ports, rules=rules, ship=voyage.ship and replace(voyage.ship, hull=None))
    small = piece_count(free) <= MOST_PIECES if is_plain_bay(free) else placing_count(free) <= MOST_PLACINGS
    trial = job.side_job(free, seconds)
    if not trial.should_stop() and small:
        solve_model(trial)
    return trial
