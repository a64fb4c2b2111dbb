"""Issued revisions and solver runs, which are saved with the voyage."""

from dataclasses import replace
from datetime import datetime

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import SavedPlan, VoyageFile
from stowage_app.model.voyage import Locks, Voyage

RUNS_KEPT = 12


def revisions(file: VoyageFile) -> list[SavedPlan]:
    return [saved for saved in file.history if saved.revision is not None]


def is_current(file: VoyageFile, saved: SavedPlan) -> bool:
    """Whether the file's plan and all that it is a plan of are those of `saved`."""
    plan, old = file.plan, saved.plan
    return (
        plan is not None
        and (plan.rolled, plan.ballast, plan.departures) == (old.rolled, old.ballast, old.departures)
        and _unlocked(file.voyage) == _unlocked(saved.voyage)
    )


def issued_as(file: VoyageFile) -> SavedPlan | None:
    """The revision that the current plan is; None if it has not been issued, or has changed since."""
    return next((saved for saved in reversed(revisions(file)) if is_current(file, saved)), None)


def issue(file: VoyageFile, now: datetime, note: str = "") -> VoyageFile:
    """Numbers and dates the current plan."""
    if file.plan is None:
        raise StowageError("Only a complete plan that keeps every rule can be issued.")
    issued = revisions(file)
    if issued and is_current(file, issued[-1]):
        raise StowageError(f"Nothing has changed since revision {issued[-1].revision}.")
    number = 1 + max((saved.revision or 0 for saved in issued), default=0)
    return replace(file, history=(*file.history, SavedPlan(file.voyage, file.plan, now, number, note)))


def with_run(file: VoyageFile, run: SavedPlan) -> VoyageFile:
    """The oldest runs make way; revisions never do."""
    history = (*file.history, run)
    runs = [index for index, saved in enumerate(history) if saved.revision is None]
    dropped = set(runs[:-RUNS_KEPT])
    return replace(file, history=tuple(saved for index, saved in enumerate(history) if index not in dropped))


def _unlocked(voyage: Voyage) -> Voyage:
    """Locking what was issued does not make it another plan."""
    return replace(voyage, pins=(), blocked=(), locks=Locks())
