"""Finds the departure that cannot be stowed, and what would have to give.

Any box may be restowed at any call, so a voyage has a plan if each of its departures can be stowed at all.
"""

from collections.abc import Iterator
from dataclasses import replace

from stowage_app.model.slots import stack_label
from stowage_app.model.units import format_moment
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.job import Job
from stowage_app.solvers.mip.kinds import piece_count
from stowage_app.solvers.mip.run import MOST_PIECES, solve_model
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
        if _trial(job, Stretch(call, call + 1).voyage(job.voyage), share).no_plan_exists:
            return call
    return None


def what_to_relax(job: Job) -> str:
    """For a voyage that is proved to have no plan. Each remedy named has been tried and found to work."""
    call = impossible_departure(job)
    voyage = job.voyage if call is None else Stretch(call, call + 1).voyage(job.voyage)
    place = "" if call is None else f" on leaving {job.voyage.call_label(call)}"
    heading = f"No plan exists. The boxes cannot be stowed within the rules{place}."
    remedies = [text for text, relaxed in _relaxations(voyage) if _has_plan(job, relaxed)]
    pins = [text for text, relaxed in _single_pins(job.voyage, voyage, call) if _has_plan(job, relaxed)]
    if voyage.pins and not pins and _has_plan(job, replace(voyage, pins=())):
        pins = ["remove the pins: they cannot all hold"]
    if not pins + remedies:
        return f"{heading} No single change was found that helps: take boxes off, or relax several rules."
    return "\n  ".join([f"{heading} Any one of these lets them fit:", *pins, *remedies])


def _relaxations(voyage: Voyage) -> Iterator[tuple[str, Voyage]]:
    rules, stacks = voyage.rules, voyage.bay.stacks
    if rules.max_moment_tm is not None:
        text = f"raise the heeling moment limit, now {format_moment(rules.max_moment_tm)}"
        yield text, replace(voyage, rules=replace(rules, max_moment_tm=None))
    if any(stack.max_weight_kg is not None for stack in stacks):
        unlimited = tuple(replace(stack, max_weight_kg=None) for stack in stacks)
        yield "raise the stack weight limits", replace(voyage, bay=replace(voyage.bay, stacks=unlimited))
    if any(box.reefer for box in voyage.containers):
        plugged = tuple(replace(stack, plugs=stack.tiers) for stack in stacks)
        yield "add reefer plugs: there are too few", replace(voyage, bay=replace(voyage.bay, stacks=plugged))
        if rules.weight_tolerance_kg is not None:
            text = "raise the weight tolerance, so that heavier boxes may stand on the reefers"
            yield text, replace(voyage, rules=replace(rules, weight_tolerance_kg=None))


def _single_pins(whole: Voyage, voyage: Voyage, call: int | None) -> Iterator[tuple[str, Voyage]]:
    for pin in voyage.pins[:_MOST_PINS_TRIED]:
        place = f"{stack_label(whole.bay, pin.stack)} on leaving {whole.call_label(call or pin.call)}"
        others = tuple(other for other in voyage.pins if other != pin)
        yield f"remove the pin of {pin.container} to {place}", replace(voyage, pins=others)


def _has_plan(job: Job, voyage: Voyage) -> bool:
    return _trial(job, voyage, _SECONDS_A_TRIAL).best is not None


def _trial(job: Job, voyage: Voyage, seconds: float) -> Job:
    """With no fees, the first plan found ends the trial."""
    free = replace(voyage, ports=tuple(replace(port, shift_fee_cents=0) for port in voyage.ports))
    trial = job.side_job(free, seconds)
    if not trial.should_stop() and piece_count(free) <= MOST_PIECES:
        solve_model(trial)
    return trial
