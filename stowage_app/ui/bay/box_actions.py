"""What can be done by hand in the departure on show, besides dragging: locking, blocking and unloading."""

from dataclasses import replace
from itertools import chain

from stowage_app.model.plan_edits import locks
from stowage_app.model.plan_edits.picking import load_at_first_call, take_off
from stowage_app.model.plan_edits.proposal import name_boxes
from stowage_app.model.slots import Slot
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.stacking import occupant
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.editor.workspace import carry_out
from stowage_app.ui.parts import Command


class BoxActions:
    """Acts on the selected boxes, the bay and the call on show, and the slot under the `cursor`."""

    def __init__(self, stage: Stage) -> None:
        self._stage, self._document = stage, stage.document
        self.cursor: Slot | None = None
        self._aboard: tuple[object, object, set[str]] = (None, None, set())

    def commands(self) -> list[Command]:
        def voyage() -> Voyage:
            return self._document.voyage

        def planned() -> bool:
            return self._document.shown_plan is not None

        return [
            Command(
                "lock_boxes",
                "&Lock in its slot",
                self.toggle_box_locks,
                "lock-outline",
                "Ctrl+L",
                "The selected boxes keep their slots, by hand and in every re-plan",
                lambda: bool(self.pinnable()),
                self.all_locked,
            ),
            Command(
                "pin",
                "&Pin to its stack",
                self.toggle_pins,
                "pin-outline",
                "Ctrl+Shift+P",
                "The selected boxes must leave this call in the stacks they are in",
                lambda: bool(self.pinnable()),
                self.all_pinned,
            ),
            Command(
                "lock_bay",
                "Lock this &bay",
                self.toggle_bay_lock,
                "table-lock",
                tip="The bay stays as it is planned, at every call",
                enabled=lambda: self._stage.is_ship and (planned() or self._bay_locked()),
                checked=self._bay_locked,
            ),
            Command(
                "lock_calls",
                "Lock calls &up to this one",
                self.toggle_call_lock,
                "lock-clock",
                tip="Every departure up to the one on show stays as it is planned",
                enabled=lambda: (
                    self._calls_locked() or (planned() and self._call in voyage().departure_calls)
                ),
                checked=self._calls_locked,
            ),
            Command(
                "clear_pins",
                "&Clear all pins and locks",
                self.clear_pins,
                "lock-open-variant-outline",
                enabled=lambda: bool(voyage().pins or voyage().locks),
            ),
            Command(
                "block_slot",
                "Bloc&k this slot",
                self.toggle_block,
                "cancel",
                tip="No box may be put in the empty slot that was last clicked",
                enabled=lambda: bool(self._blockable()),
                checked=self._blocked,
            ),
            Command(
                "block_above",
                "Block the stack from here up",
                self.block_upwards,
                "arrow-collapse-up",
                enabled=lambda: bool(self._blockable()) and not self._blocked(),
            ),
            Command(
                "unblock_all",
                "Unblock all slots",
                lambda: self._edit("Unblock all slots", replace(voyage(), blocked=())),
                enabled=lambda: bool(voyage().blocked),
            ),
            Command(
                "leave_ashore",
                "Leave &ashore",
                self.take_off,
                "tray-arrow-down",
                tip="Take the selected boxes out of the plan; they wait in the tray",
                enabled=self.can_take_off,
            ),
        ]

    def selected_aboard(self) -> set[str]:
        # Every command asks after every change, and a ship has thousands of boxes.
        stowage, selected = self._stage.departure, self._document.selection.ids
        if self._call == ON_ARRIVAL:
            stowage = self._document.voyage.arrival
        if self._aboard[0] is not stowage or self._aboard[1] is not selected:
            found = set(selected).intersection(chain.from_iterable(stowage)) if selected else set()
            self._aboard = stowage, selected, found
        return self._aboard[2]

    def pinnable(self) -> set[str]:
        return set() if self._call == ON_ARRIVAL or self._document.stale else self.selected_aboard()

    def all_pinned(self) -> bool:
        boxes = self.pinnable()
        return bool(boxes) and boxes <= locks.pinned_at(self._document.voyage, self._call)

    def all_locked(self) -> bool:
        boxes = self.pinnable()
        return bool(boxes) and boxes <= locks.pinned_at(self._document.voyage, self._call, in_slot=True)

    def toggle_pins(self) -> None:
        boxes, voyage, call = self.pinnable(), self._document.voyage, self._call
        what = f"{name_boxes(boxes)} on leaving {voyage.call_label(call)}"
        if self.all_pinned():
            self._edit(f"Unpin {what}", locks.unpin(voyage, call, boxes))
        elif boxes:
            self._edit(f"Pin {what}", locks.pin(voyage, call, self._stage.departure, boxes))

    def toggle_box_locks(self) -> None:
        boxes, voyage = self.pinnable(), self._document.voyage
        if self.all_locked():
            self._edit(f"Unlock {name_boxes(boxes)}", locks.unlock_boxes(voyage, boxes))
        elif boxes:
            locked = locks.lock_boxes(voyage, self._stage.timeline.stowages[1:-1], self._call, boxes)
            self._edit(
                f"Lock {name_boxes(boxes)} in {'its slot' if len(boxes) == 1 else 'their slots'}",
                locked,
                as_planned=True,
            )

    def toggle_bay_lock(self) -> None:
        label = f"{'Unlock' if self._bay_locked() else 'Lock'} bay {self._bay_number():02d}"
        self._edit(label, locks.toggle_bay_lock(self._document.voyage, self._bay_number()))

    def toggle_call_lock(self) -> None:
        voyage = self._document.voyage
        if self._calls_locked():
            self._edit("Unlock the calls", locks.lock_calls(voyage, 0))
        else:
            label = f"Lock the calls up to {voyage.call_label(self._call)}"
            self._edit(label, locks.lock_calls(voyage, self._call))

    def clear_pins(self) -> None:
        self._edit("Clear all pins and locks", locks.without_locks(self._document.voyage))

    def toggle_block(self) -> None:
        if slot := self._blockable():
            voyage, verb = self._document.voyage, "Unblock" if self._blocked() else "Block"
            edited = (locks.unblock if self._blocked() else locks.block)(voyage, [slot])
            self._edit(f"{verb} slot {voyage.layout.slot_name(slot)}", edited)

    def block_upwards(self) -> None:
        if slot := self._blockable():
            voyage = self._document.voyage
            tiers = range(slot.tier, voyage.layout.stacks[slot.stack].tiers)
            label = f"Block {count_of(len(tiers), 'slot')} of {voyage.layout.stack_label(slot.stack)}"
            self._edit(label, locks.block(voyage, (slot._replace(tier=tier) for tier in tiers)))

    def can_take_off(self) -> bool:
        known, boxes = self._document.voyage.by_id, self.selected_aboard()
        loaded = (
            box in known and (self._call == ON_ARRIVAL or known[box].load != ON_ARRIVAL) for box in boxes
        )
        return bool(boxes) and all(loaded)

    def take_off(self) -> None:
        """Out of the arrival condition, or out of the plan, whichever is on show."""
        document, boxes = self._document, sorted(self.selected_aboard())
        if self._call == ON_ARRIVAL:
            carry_out(document, load_at_first_call(document.voyage, boxes))
        else:
            carry_out(document, take_off(document.file, boxes))

    @property
    def _call(self) -> int:
        return self._stage.playback.call

    def _bay_number(self) -> int:
        layout = self._stage.voyage.layout
        return layout.bay_number(self._stage.bay) if layout.bays else 0

    def _bay_locked(self) -> bool:
        return self._bay_number() in self._document.voyage.locks.bays

    def _calls_locked(self) -> bool:
        return 0 < self._call == self._document.voyage.locks.until_call

    def _blockable(self) -> Slot | None:
        slot, voyage, frame = self.cursor, self._document.voyage, self._stage.frame
        if (
            slot is None
            or not voyage.layout.has_slot(slot)
            or frame().voyage.layout.bays != voyage.layout.bays
        ):
            return None
        return slot if self._blocked() or occupant(frame().stowage, slot) is None else None

    def _blocked(self) -> bool:
        return self.cursor is not None and locks.is_blocked(self._document.voyage, self.cursor)

    def _edit(self, label: str, voyage: Voyage, *, as_planned: bool = False) -> None:
        """An edit that only holds things `as_planned` cannot make the plan illegal, so it needs no check."""
        self._stage.playback.go_to_call(self._call)
        if as_planned and self._document.plan is not None:
            self._document.edit(label, replace(self._document.file, voyage=voyage))
        else:
            self._document.edit_voyage(label, voyage)
        self._document.notice.emit(label)
