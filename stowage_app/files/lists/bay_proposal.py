"""A bay for a list that came without one."""

import math
from dataclasses import replace

from stowage_app.model.limits import MAX_STACKS, MAX_TIERS
from stowage_app.model.obstacles import leg_loads
from stowage_app.model.voyage import Bay, Stack, Voyage

_SPARE_ROOM = 1.15
_STACKS_PER_TIER = 1.8
_USUAL_MAX_TIERS = 11


def propose_bay(voyage: Voyage) -> Bay:
    """Shaped like a real one, with some room to spare on the fullest leg and plugs for every reefer."""
    legs = leg_loads(voyage)
    arriving = sum(not box.load for box in voyage.containers)
    slots = math.ceil(_SPARE_ROOM * max(arriving, *(leg.boxes for leg in legs), 4))
    tiers = min(round(math.sqrt(slots / _STACKS_PER_TIER)), _USUAL_MAX_TIERS)
    tiers = min(max(tiers, math.ceil(slots / MAX_STACKS), *map(len, voyage.arrival)), MAX_TIERS)
    stacks = min(max(math.ceil(slots / tiers), len(voyage.arrival)), MAX_STACKS)
    # Reefers of any weight may have to stand over dry boxes, so every slot gets a plug.
    plugs = tiers if any(box.reefer for box in voyage.containers) else 0
    return replace(voyage.bay, stacks=(Stack(tiers, plugs=plugs),) * stacks)
