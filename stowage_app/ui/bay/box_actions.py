"""What can be done to the selected boxes in the departure on show, besides dragging them."""

from dataclasses import replace

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import priced_plan
from stowage_app.model.plan_edits.arrival import load_at_first_call
from stowage_app.model.plan_edits.departures import BY_HAND
from stowage_app.model.plan_edits.fitting import without_box
from stowage_app.model.plan_edits.pins import pin, pinned_at, unpin
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay.stage import Stage


class BoxActions:
    def __init__(self, stage: Stage) -> None:
        self._stage, self._document = stage, stage.document

    def pinnable(self) -> set[str]:
        if self._stage.playback.call == ON_ARRIVAL or self._document.stale:
            return set()
        return {box for ids in self._stage.departure for box in ids}.intersection(
            self._document.selection.ids
        )

    def all_pinned(self) -> bool:
        boxes = self.pinnable()
        return bool(boxes) and boxes <= pinned_at(self._document.voyage, self._stage.playback.call)

    def toggle_pins(self) -> None:
        boxes, voyage, call = self.pinnable(), self._document.voyage, self._stage.playback.call
        if not boxes:
            return
        named = min(boxes) if len(boxes) == 1 else count_of(len(boxes), "box")
        what = f"{named} on leaving {voyage.call_label(call)}"
        if self.all_pinned():
            label, edited = f"Unpin {what}", unpin(voyage, call, boxes)
        else:
            label, edited = f"Pin {what}", pin(voyage, call, self._stage.departure, boxes)
        self._stage.playback.go_to_call(call)
        self._document.edit_voyage(label, edited)
        self._document.notice.emit(label)

    def clear_pins(self) -> None:
        self._document.edit_voyage("Clear all pins", replace(self._document.voyage, pins=()))

    def can_take_off(self, box: str) -> bool:
        if self._stage.playback.call == ON_ARRIVAL:
            return True
        return not self._document.stale and self._stage.voyage.by_id[box].load != ON_ARRIVAL

    def take_off(self, box: str) -> None:
        """Out of the arrival condition, or out of the plan, whichever is on show."""
        document, stage = self._document, self._stage
        if stage.playback.call != ON_ARRIVAL:
            departures = without_box(stage.timeline.stowages[1:-1], box)
            document.edit_plan(f"Take {box} out of the plan", priced_plan(stage.voyage, departures, BY_HAND))
            return
        try:
            document.edit_voyage(f"Load {box} at the first call", load_at_first_call(document.voyage, box))
        except StowageError as error:
            document.notice.emit(str(error))
