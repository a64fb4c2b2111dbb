"""One stack as plain loading builds it up and digs it out."""

from stowage_app.model.limits import MAX_BOX_KG, MAX_CALLS
from stowage_app.model.voyage import Container, Stack


class Pile:
    """The boxes in one stack, with running figures for every height."""

    def __init__(self, index: int, stack: Stack, lever: int, tolerance_kg: int | None) -> None:
        self.index, self.stack, self.lever, self._tolerance_kg = index, stack, lever, tolerance_kg
        self.boxes: list[Container] = []
        self.kg, self.lightest, self.first_out = [0], [MAX_BOX_KG], [MAX_CALLS + 1]

    def put(self, box: Container) -> None:
        self.boxes.append(box)
        self.kg.append(self.kg[-1] + box.weight_kg)
        self.lightest.append(min(self.lightest[-1], box.weight_kg))
        self.first_out.append(min(self.first_out[-1], box.discharge))

    def lift_down_to(self, height: int) -> list[Container]:
        lifted = self.boxes[height:]
        del (
            self.boxes[height:],
            self.kg[height + 1 :],
            self.lightest[height + 1 :],
            self.first_out[height + 1 :],
        )
        return lifted

    def holds(self, box: Container, height: int, filler_kg: int = 0) -> bool:
        """Whether the stack's own limits allow `box` on its lowest `height` boxes.

        `filler_kg` of the weight limit is kept in hand for each slot above.
        """
        stack = self.stack
        if height >= stack.tiers or (box.reefer and height >= stack.plugs):
            return False
        in_hand = (stack.tiers - height - 1) * min(filler_kg, box.weight_kg) if filler_kg else 0
        return stack.max_weight_kg is None or self.kg[height] + box.weight_kg + in_hand <= stack.max_weight_kg

    def takes(self, box: Container, height: int, filler_kg: int = 0) -> bool:
        """Whether the weight order allows it too."""
        in_order = self._tolerance_kg is None or box.weight_kg <= self.lightest[height] + self._tolerance_kg
        return in_order and self.holds(box, height, filler_kg)
