"""How restowed boxes are piled on the quay while they wait."""

from collections.abc import Sequence
from functools import lru_cache


@lru_cache(maxsize=4)
def yard_piles(turns: tuple[str, ...], columns: int, tiers: float) -> list[list[str]]:
    """For a yard of `columns` by `tiers` boxes. If that will not do, there are more piles, drawn smaller.

    `turns` has each box twice: when it comes off the ship and when it goes back.
    """
    count = max(columns, len(_piled(turns, 0, len(turns))))
    while len(piles := _piled(turns, count, max(int(tiers * count / columns), 1))) > count:
        count += 1
    return piles


def _piled(turns: Sequence[str], least: int, height: int) -> list[list[str]]:
    """A box goes only on one that returns to the ship later, so that the crane always finds it on top."""
    returns = {box: turn for turn, box in enumerate(turns)}
    piles: list[list[str]] = []
    for box in dict.fromkeys(turns):
        fitting = [pile for pile in piles if len(pile) < height and returns[pile[-1]] > returns[box]]
        if fitting:
            min(fitting, key=lambda pile: returns[pile[-1]]).append(box)
        else:
            piles.append([box])
    return piles + [[] for _ in range(least - len(piles))]
