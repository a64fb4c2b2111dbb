"""A method that cannot honour a rule says so by name, and never ignores it."""

from collections.abc import Collection

from stowage_app.model.checker import Rule
from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of
from stowage_app.solvers.job import Job
from stowage_app.solvers.methods import METHODS


def refuse_rules(job: Job, unsupported: Collection[Rule]) -> None:
    """Raises `StowageError` if the voyage uses any of the optional rules in `unsupported`."""
    voyage = job.voyage
    reefers = sum(box.reefer for box in voyage.containers)
    in_use = {
        Rule.PLUG: reefers > 0 and f"reefer plugs ({count_of(reefers, 'reefer')})",
        Rule.PIN: bool(voyage.pins) and f"pins ({len(voyage.pins):,})",
        Rule.MOMENT: voyage.rules.max_moment_tm is not None and "heeling moment limit",
    }
    if names := [name for rule, name in in_use.items() if name and rule in unsupported]:
        listed = " or ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
        raise StowageError(
            f"{METHODS[job.solver].label} cannot honour this voyage's {listed}. "
            "Choose the Automatic method (auto), which honours every rule."
        )
