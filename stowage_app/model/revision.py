"""What becomes of a plan when its voyage is edited."""

from dataclasses import replace

from stowage_app.model.checker import check_departures
from stowage_app.model.plan import Plan, VoyageFile, priced_plan
from stowage_app.model.voyage import Voyage


def with_plan(file: VoyageFile, plan: Plan | None) -> VoyageFile:
    """A plan that leaves boxes out or breaks a rule is kept as a draft."""
    if plan is not None and check_departures(file.voyage, plan.departures):
        return VoyageFile(file.voyage, draft=plan)
    return VoyageFile(file.voyage, plan)


def with_voyage(file: VoyageFile, voyage: Voyage) -> VoyageFile:
    """The plan stays current through edits that cannot affect it, and goes stale through any other."""
    plan = file.plan or file.draft
    made_for = file.draft_voyage or file.voyage
    if plan is None or voyage is file.voyage:
        return replace(file, voyage=voyage)
    if not still_fits(plan, made_for, voyage):
        return VoyageFile(voyage, draft=plan, draft_voyage=made_for)
    if not set(made_for.pins) <= set(voyage.pins):
        # With a pin gone, a cheaper plan may exist.
        plan = replace(priced_plan(voyage, plan.departures, plan.solver), extra=plan.extra)
    return with_plan(VoyageFile(voyage), plan)


def still_fits(plan: Plan, made_for: Voyage, voyage: Voyage) -> bool:
    """Whether the edits from `made_for` to `voyage` leave the plan's validity and fee as they were."""
    return voyage is made_for or (_essentials(voyage) == _essentials(made_for) and _pins_hold(voyage, plan))


def _essentials(voyage: Voyage) -> tuple[object, ...]:
    """All that decides which plans are valid and what they cost, but for the pins."""
    return (
        [port.shift_fee_cents for port in voyage.ports],
        [(stack.tiers, stack.max_weight_kg, stack.plugs) for stack in voyage.bay.stacks],
        voyage.bay.row_pitch_m,
        voyage.rules,
        voyage.arrival_stowage,
        len(voyage.containers),
        {(box.id, box.weight_kg, box.load, box.discharge, box.reefer) for box in voyage.containers},
    )


def _pins_hold(voyage: Voyage, plan: Plan) -> bool:
    return all(
        pin.call <= len(plan.departures)
        and pin.stack < len(stowage := plan.departures[pin.call - 1])
        and pin.container in stowage[pin.stack]
        for pin in voyage.pins
    )
