"""Re-planning: what stays close to a plan that has gone out, and what is locked to it."""

from statistics import mean

from stowage_app.model.checker import broken_rules
from stowage_app.model.errors import StowageError
from stowage_app.model.keeping import frozen_stacks, is_locked
from stowage_app.model.plan import Plan
from stowage_app.model.revision import carried_over
from stowage_app.model.stack_rules import Rule
from stowage_app.solvers.job import Job

SAME_FEE = 1.05
"""A fee up to this many times the old one counts as about the same."""
# So many boxes with another slot weigh as much as that allowance.
_CHANGES_WORTH_THE_ALLOWANCE = 25


def hold_to(job: Job, plan: Plan | None, keep: bool) -> None:
    """Ties the job to `plan` by the voyage's locks and, with `keep`, by a price on every change."""
    voyage = job.voyage
    if not keep and not voyage.locks:
        return
    if plan is None:
        wish = "Re-planning with the fewest changes" if keep else "Locking a bay or a call"
        raise StowageError(f"{wish} needs a plan to keep to, and there is none.")
    job.warm_start = laid = carried_over(plan, voyage, voyage)
    job.frozen = frozen_stacks(voyage, laid)
    if keep:
        job.keep = laid
        job.fee_allowed_cents = int(plan.total_fee_cents * SAME_FEE)
        allowance = plan.total_fee_cents * (SAME_FEE - 1) / _CHANGES_WORTH_THE_ALLOWANCE
        job.change_cost_cents = round(
            max(allowance, mean(port.shift_fee_cents for port in voyage.ports) / 4, 1)
        )


def locked_faults(job: Job) -> list[str]:
    """What is wrong within the locks, where no method may mend it."""
    voyage, plan = job.voyage, job.warm_start
    if not job.frozen or plan is None:
        return []
    may_roll = voyage.rules.roll_fee_cents is not None
    messages = []
    for fault in broken_rules(voyage, plan):
        if fault.call is None or fault.rule is Rule.HULL:
            continue
        if fault.stack is not None:
            locked = is_locked(voyage, fault.call, fault.stack)
        else:
            locked = fault.call <= voyage.locks.until_call and not (may_roll and fault.rule is Rule.CARGO)
        if locked:
            messages.append(fault.message)
    return messages
