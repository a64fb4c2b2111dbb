"""How restowed boxes are piled on the quay while they wait."""

from collections.abc import Sequence
from functools import lru_cache

from stowage_app.model.moves import Move, MoveKind


@lru_cache(maxsize=4)
def yard_piles(restow_moves: tuple[Move, ...], columns: int, tiers: float) -> list[list[str]]:
    """For a yard of `columns` by `tiers` boxes. If that will not do, there are more piles, drawn smaller."""
    count = max(columns, len(_piled(restow_moves, 0, len(restow_moves))))
    while len(piles := _piled(restow_moves, count, max(int(tiers * count / columns), 1))) > count:
        count += 1
    return piles


def _piled(restow_moves: Sequence[Move], least: int, height: int) -> list[list[str]]:
    """A box goes only on one that returns to the ship later, so that the crane always finds it on top."""
    returns = {move.container: turn for turn, move in enumerate(restow_moves)}
    piles: list[list[str]] = []
    for box in (move.container for move in restow_moves if move.kind is MoveKind.RESTOW_OFF):
        fitting = [pile for pile in piles if len(pile) < height and returns[pile[-1]] > returns[box]]
        if fitting:
            min(fitting, key=lambda pile: returns[pile[-1]]).append(box)
        else:
            piles.append([box])
    return piles + [[] for _ in range(least - len(piles))]
