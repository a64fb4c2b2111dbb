"""Bringing a voyage's cargo up to date with a later list."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from operator import attrgetter

from stowage_app.model.details import NO_DETAILS
from stowage_app.model.plan import VoyageFile
from stowage_app.model.revision import with_voyage
from stowage_app.model.slots import pile_of, placed
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage
from stowage_app.model.voyage_edits.containers import replace_containers

# Files from before `Details.unnumbered` show a made-up id only by its form.
_MADE_UP_ID = re.compile("BOX-[0-9]{3,}")


@dataclass(frozen=True)
class Update:
    """What a list does to a voyage. `changed` pairs each box as it was with the box as it now is.

    `listed` has the incoming boxes in their order, under the ids that they have in `voyage`.
    """

    voyage: Voyage
    listed: tuple[Container, ...]
    added: tuple[Container, ...]
    changed: tuple[tuple[Container, Container], ...]
    cancelled: tuple[Container, ...]

    @property
    def renamed(self) -> dict[str, str]:
        """The booked boxes that have now been given their numbers."""
        return {old.id: new.id for old, new in self.changed if old.id != new.id}


def is_unnumbered(box: Container) -> bool:
    return box.details.unnumbered or _MADE_UP_ID.fullmatch(box.id) is not None


def update_cargo(
    voyage: Voyage,
    incoming: Sequence[Container],
    *,
    withdrawn: Collection[str] = (),
    spared: Collection[str] = (),
) -> Update:
    """Boxes match by number, and those without one by kind. An unnumbered box must bring an unused id.

    A box that the list lacks is cancelled if it is `withdrawn`, or if it loads at a call that the list
    loads at and is not `spared`. Cargo on board on arrival is never cancelled.
    """
    calls, incoming = {box.load for box in incoming}, _with_known_empties(voyage, incoming)
    was = {box.id: voyage.by_id[box.id] for box in incoming if box.id in voyage.by_id}
    unlisted = [box for box in voyage.containers if box.id not in was and box.load != ON_ARRIVAL]
    free = [
        box for box in unlisted if box.id not in withdrawn and (is_unnumbered(box) or box.id not in spared)
    ]
    was |= _match_by_kind(voyage, [box for box in incoming if box.id not in was], free, incoming)
    listed = tuple(_successor(was[box.id], box) if box.id in was else box for box in incoming)
    now = {was[box.id].id: new for box, new in zip(incoming, listed, strict=True) if box.id in was}
    cancelled = tuple(
        box
        for box in unlisted
        if box.id not in now and (box.id in withdrawn or (box.load in calls and box.id not in spared))
    )
    gone = {box.id for box in cancelled}
    added = tuple(box for box in incoming if box.id not in was)
    changed = tuple((box, now[box.id]) for box in voyage.containers if _differs(box, now.get(box.id, box)))
    update = Update(voyage, listed, added, changed, cancelled)
    cargo = (*(now.get(box.id, box) for box in voyage.containers if box.id not in gone), *added)
    if cargo == voyage.containers:
        return update
    return replace(update, voyage=replace_containers(_renamed(voyage, update.renamed), cargo))


def updated_file(file: VoyageFile, update: Update) -> VoyageFile:
    """The plan stays, as a draft if need be. A box that was given its number keeps its slots."""
    names, plan = update.renamed, file.plan or file.draft
    if names and plan:
        departures = tuple(tuple(_renamed_pile(ids, names) for ids in stowage) for stowage in plan.departures)
        plan = replace(plan, departures=departures, rolled=tuple(names.get(box, box) for box in plan.rolled))
        file = replace(
            file,
            voyage=_renamed(file.voyage, names),
            plan=file.plan and plan,
            draft=file.draft and plan,
            draft_voyage=file.draft_voyage and _renamed(file.draft_voyage, names),
        )
    return with_voyage(file, update.voyage)


def _with_known_empties(voyage: Voyage, incoming: Sequence[Container]) -> Sequence[Container]:
    """In a list that marks no empties, a new box that is just like an empty one, weight and all, is one."""
    if any(box.details.empty for box in incoming):
        return incoming

    def likeness(box: Container) -> Hashable:
        return box.load, box.discharge, voyage.length_of(box), box.height_m, box.weight_kg

    empties = {likeness(box) for box in voyage.containers if box.details.empty}
    return [
        replace(box, reefer=False, details=replace(box.details, empty=True))
        if empties and is_unnumbered(box) and box.details.temperature is None and likeness(box) in empties
        else box
        for box in incoming
    ]


def _match_by_kind(
    voyage: Voyage, new: list[Container], old: list[Container], incoming: Sequence[Container]
) -> dict[str, Container]:
    """For each new id, the old box that it stands for: one of the same weight, else the nearest.

    A list that has numbers would give an old box's number too, so there only unnumbered old boxes match.
    """
    forecast = all(map(is_unnumbered, incoming))
    waiting: defaultdict[Hashable, list[Container]] = defaultdict(list)
    for box in sorted(old, key=attrgetter("weight_kg")):
        if forecast or is_unnumbered(box):
            waiting[_kind(voyage, box)].append(box)
    matches: dict[str, Container] = {}
    for exactly in (True, False):
        for box in sorted(new, key=lambda box: not is_unnumbered(box)):
            if box.id not in matches and (alike := waiting.get(_kind(voyage, box))):
                at = _nearest(alike, box.weight_kg)
                if not exactly or alike[at].weight_kg == box.weight_kg:
                    matches[box.id] = alike.pop(at)
    return matches


def _kind(voyage: Voyage, box: Container) -> Hashable:
    return box.load, box.discharge, voyage.length_of(box), box.height_m, box.reefer, box.details.empty


def _nearest(by_weight: list[Container], weight_kg: int) -> int:
    above = min(bisect_left(by_weight, weight_kg, key=attrgetter("weight_kg")), len(by_weight) - 1)
    return min(above, max(above - 1, 0), key=lambda at: (abs(by_weight[at].weight_kg - weight_kg), -at))


def _differs(old: Container, new: Container) -> bool:
    """To learn a box's type code, its operator or that its weight is verified does not change the box."""
    if old == new:
        return False
    was, now = old.details, new.details
    texts = {name: getattr(was, name) or getattr(now, name) for name in ("operator", "origin", "destination")}
    learnt = replace(was, verified=now.verified, **texts)
    return replace(old, type=old.type or new.type, note=old.note or new.note, details=learnt) != new


def _successor(old: Container, new: Container) -> Container:
    if new.id != old.id:
        new = _with_the_rest_of(old, new)
    if new.id != old.id and is_unnumbered(new):
        new = replace(new, id=old.id, details=replace(new.details, unnumbered=old.details.unnumbered))
    return replace(new, note=new.note or old.note, type=new.type or old.type, extra=new.extra or old.extra)


def _with_the_rest_of(old: Container, new: Container) -> Container:
    """A box that is matched by kind keeps what the list does not speak of, such as its dangerous goods."""
    blank = (
        f.name for f in fields(NO_DETAILS) if getattr(new.details, f.name) == getattr(NO_DETAILS, f.name)
    )
    kept = {name: getattr(old.details, name) for name in blank if name not in ("unnumbered", "verified")}
    if new.details.temperature is not None:
        kept.pop("fahrenheit", None)
    details = replace(new.details, **kept)
    return replace(new, stow=new.stow or old.stow, on_top=new.on_top or old.on_top, details=details)


def _renamed(voyage: Voyage, names: Mapping[str, str]) -> Voyage:
    if not names:
        return voyage
    return replace(
        voyage,
        containers=tuple(
            replace(box, id=names[box.id]) if box.id in names else box for box in voyage.containers
        ),
        pins=tuple(replace(pin, container=names.get(pin.container, pin.container)) for pin in voyage.pins),
    )


def _renamed_pile(ids: tuple[str, ...], names: Mapping[str, str]) -> tuple[str, ...]:
    return pile_of((names.get(box, box), tier, end) for box, tier, end in placed(ids))
