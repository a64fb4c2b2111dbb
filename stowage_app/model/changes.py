"""What changed between two plans, box by box."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.revision import matching_calls, plan_on_voyage
from stowage_app.model.slots import slots_by_id
from stowage_app.model.stows import stows_by_box
from stowage_app.model.units import count_of, format_money, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage, pol_text

COLUMNS = ("Box", "Change", "Was", "Now", "Also")


class ChangeKind(StrEnum):
    MOVED = "Moved"
    LEFT_ASHORE = "Left ashore"
    STOWED = "Now stowed"
    ADDED = "Added"
    CANCELLED = "Cancelled"
    AMENDED = "Amended"


@dataclass(frozen=True)
class Change:
    """`was` and `now` are the box's slots in words; `amended` says how the box itself differs."""

    container: str
    kind: ChangeKind
    was: str
    now: str
    amended: str = ""

    @property
    def cells(self) -> tuple[str, ...]:
        """Under `COLUMNS`."""
        return self.container, self.kind, self.was, self.now, self.amended


@dataclass(frozen=True)
class Changes:
    """`boxes` come by kind. `figures` are sentences about the plan as a whole."""

    boxes: tuple[Change, ...]
    figures: tuple[str, ...]

    @property
    def summary(self) -> str:
        counts = Counter(change.kind for change in self.boxes)
        parts = [f"{counts[kind]:,} {kind.lower()}" for kind in ChangeKind if counts[kind]]
        if amended := sum(change.kind is ChangeKind.MOVED and bool(change.amended) for change in self.boxes):
            parts[0] += f" ({amended:,} amended too)"
        return f"{count_of(len(self.boxes), 'box')}: {', '.join(parts)}" if parts else "No box differs"


def changes_between(old: VoyageFile, new: VoyageFile) -> Changes:
    """An outdated plan is taken as it was made in `old`, and as the edits have left it in `new`."""
    was = _Side(old.draft_voyage or old.voyage, old.plan or old.draft)
    now = _Side(new.voyage, plan_on_voyage(new))
    was.follow_calls_of(now)
    found = [change for box in {**was.voyage.by_id, **now.voyage.by_id} if (change := _change(box, was, now))]
    order = list(ChangeKind)
    found.sort(key=lambda change: (order.index(change.kind), change.now or change.was))
    figures = ("The plan is out of date",) if new.draft_voyage else tuple(_figures(was, now))
    return Changes(tuple(found), figures)


class _Side:
    def __init__(self, voyage: Voyage, plan: Plan | None) -> None:
        self.voyage, self.plan = voyage, plan
        self.rolled = set(self.plan.rolled if self.plan else ())
        self.stows = stows_by_box(voyage, self.plan.departures) if self.plan else {}
        for box, slot in slots_by_id(voyage.arrival[: len(voyage.layout.stacks)]).items():
            self.stows[box] = [(ON_ARRIVAL, slot), *self.stows.get(box, ())]
        self._calls = {call: call for call in voyage.calls}

    def follow_calls_of(self, other: "_Side") -> None:
        self._calls = matching_calls(self.voyage, other.voyage)

    def slots(self, box: str) -> dict[int, str]:
        """By the other side's calls. What was stowed before its first is there on arrival."""
        first, name = min(self._calls, default=1), self.voyage.layout.slot_name
        return {
            ON_ARRIVAL if call < first else self._calls.get(call, -call): name(slot)
            for call, slot in self.stows.get(box, ())
        }

    def words(self, box: str) -> str:
        if box not in self.stows:
            return "" if box not in self.voyage.by_id else "ashore" if box in self.rolled else "no slot"
        (_, first), *later = self.stows[box]
        name, port = self.voyage.layout.slot_name, self.voyage.call_label
        return ", ".join([name(first), *(f"{name(slot)} from {port(call)}" for call, slot in later)])


def _change(box: str, was: _Side, now: _Side) -> Change | None:
    old, new = was.voyage.by_id.get(box), now.voyage.by_id.get(box)
    if old is None or new is None:
        kind = ChangeKind.ADDED if old is None else ChangeKind.CANCELLED
        return Change(box, kind, was.words(box), now.words(box))
    same = old is new and was.voyage.ports is now.voyage.ports
    amended = "" if same else "; ".join(_amendments(was.voyage, old, now.voyage, new))
    before, after = was.slots(box), now.slots(box)
    if before == after or (amended and list(before.values()) == list(after.values())):
        kind = ChangeKind.AMENDED
    else:
        kind = (
            ChangeKind.MOVED if before and after else ChangeKind.STOWED if after else ChangeKind.LEFT_ASHORE
        )
    if kind is ChangeKind.AMENDED and not amended:
        return None
    return Change(box, kind, was.words(box), now.words(box), amended)


def _amendments(old_voyage: Voyage, old: Container, new_voyage: Voyage, new: Container) -> Iterator[str]:
    def facts(voyage: Voyage, box: Container) -> dict[str, str]:
        goods = sorted({each.imdg_class for each in box.details.dangerous_goods})
        return {
            "weight": format_weight(box.weight_kg),
            "POL": _port(voyage, box.load),
            "POD": _port(voyage, box.discharge),
            "length": f"{voyage.length_of(box)} ft",
            "height": f"{box.height_m.normalize():f} m",
            "type": box.type or "none",
            "plug": "yes" if box.reefer else "no",
            "stow": box.stow or "anywhere",
            "over-height": "yes" if box.on_top else "no",
            "dangerous goods": ", ".join(goods) or "none",
        }

    before, after = facts(old_voyage, old), facts(new_voyage, new)
    return (f"{name} {before[name]} → {after[name]}" for name in before if before[name] != after[name])


def _port(voyage: Voyage, call: int) -> str:
    return voyage.port(call).code if call in voyage.calls else pol_text(voyage, call)


def _figures(was: _Side, now: _Side) -> Iterator[str]:
    if was.plan is None or now.plan is None:
        return
    old, new, currency = was.plan, now.plan, now.voyage.currency
    fee = format_money(new.total_fee_cents, currency)
    if change := new.total_fee_cents - old.total_fee_cents:
        yield f"Fee {fee}, {format_money(abs(change))} {'more' if change > 0 else 'less'}"
    else:
        yield f"Fee unchanged at {fee}"
    if old.shifts != new.shifts:
        yield f"Restows {old.shifts:,} → {new.shifts:,}"
    for call, (before, after) in enumerate(zip(old.ballast, new.ballast, strict=False), 1):
        if tanks := sum(one != other for one, other in zip(before, after, strict=False)):
            tonnes = f"{sum(before):,} → {sum(after):,} t"
            yield f"Ballast leaving {now.voyage.call_label(call)}: {tonnes}, in {count_of(tanks, 'tank')}"
