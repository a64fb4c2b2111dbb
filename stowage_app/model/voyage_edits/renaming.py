"""Correcting a box's id does not outdate the plan."""

from dataclasses import replace

from stowage_app.model.plan import VoyageFile
from stowage_app.model.revision import with_plan, with_voyage
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.stacking import exchanged


def with_edited_voyage(file: VoyageFile, voyage: Voyage) -> VoyageFile:
    """As `with_voyage`, but where nothing but ids have changed, the plan takes the new ones."""
    if file.plan is None or not (new_ids := _new_ids(file.voyage, voyage)):
        return with_voyage(file, voyage)
    departures = tuple(tuple(exchanged(ids, new_ids) for ids in stowage) for stowage in file.plan.departures)
    rolled = tuple(new_ids.get(box, box) for box in file.plan.rolled)
    return with_plan(replace(file, voyage=voyage), replace(file.plan, departures=departures, rolled=rolled))


def _new_ids(before: Voyage, after: Voyage) -> dict[str, str]:
    """Empty unless the edit gave boxes unused ids and did nothing else to the list."""
    if len(before.containers) != len(after.by_id) or before.by_id.keys() == after.by_id.keys():
        return {}
    pairs = [
        (old, new) for old, new in zip(before.containers, after.containers, strict=False) if old is not new
    ]
    same_otherwise = len(before.containers) == len(after.containers) and all(
        replace(old, id=new.id) == new for old, new in pairs
    )
    return {old.id: new.id for old, new in pairs} if same_otherwise else {}
