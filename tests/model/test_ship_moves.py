import random
from collections import Counter
from dataclasses import replace
from itertools import combinations, groupby

import pytest

from stowage_app import read_voyage_file
from stowage_app.assets import RESOURCES
from stowage_app.model.cranes import are_neighbours
from stowage_app.model.moves import MoveKind, caption
from stowage_app.model.slots import slots_by_id
from stowage_app.model.timeline import STORY_MOVES, Timeline
from tests.samples import box, plan_of, ship_voyage, small_ship


def timeline_of(voyage, *stows):
    return Timeline(voyage, plan_of(voyage, *stows).departures)


def forty(id, load, discharge):
    return box(id, 10, load, discharge, length=40)


def with_cranes(voyage, cranes):
    return replace(voyage, ports=tuple(replace(port, cranes=cranes) for port in voyage.ports))


@pytest.fixture(scope="module")
def feeder():
    file = read_voyage_file(RESOURCES / "examples" / "feeder.json")
    return file.plan, Timeline(file.voyage, file.plan.departures, file.plan.rolled, file.plan.ballast)


def test_a_cover_is_cleared_lifted_and_put_back():
    voyage = ship_voyage(
        [60, 80], small_ship(2), [forty("H", 0, 1), forty("D", 0, 2)], {"H": "0020002", "D": "0020082"}
    )
    moves = timeline_of(voyage).moves_at(1)
    assert [caption(voyage, move) for move in moves] == [
        "Restow D: it stands on hatch cover A, which opens to discharge 1 box (60)",
        "Lift cover A of bay 02 to discharge 1 box",
        "Discharge H from 0020002",
        "Put back cover A of bay 02",
        "Put D back on board in 0020082",
    ]
    assert (moves[0].cause.boxes, moves[0].cause.cover) == (("H",), 0)


def test_a_box_moved_off_a_cover_early_says_what_that_saves():
    voyage = ship_voyage(
        [15, 80, 80], small_ship(2, 6), [forty("H", 0, 2), forty("D", 0, 3)], {"H": "0020002", "D": "0020082"}
    )
    cause = timeline_of(voyage, {"D": "0060082"}).moves[0].cause
    assert "block hatch cover A at P2" in cause.text and cause.text.endswith("saves 65")
    assert (cause.boxes, cause.cover, cause.saving_cents) == (("H",), 0, 6500)


def test_a_long_box_blocks_the_short_one_under_either_end():
    boxes = [box("F", 9, 0, 2, length=20), box("A", 9, 0, 1, length=20), forty("L", 0, 2)]
    voyage = ship_voyage([15, 80], small_ship(2, 6), boxes, {"F": "0010082", "A": "0030082", "L": "0020084"})
    assert timeline_of(voyage, {"L": "0060082"}).moves[0].cause.boxes == ("A",)


def test_the_long_crane_is_the_busiest_pair_of_neighbours():
    counts = {2: 3, 6: 0, 10: 2, 14: 2}
    slots = {f"{bay}-{n}": f"{bay:03d}00{82 + 2 * n}" for bay, count in counts.items() for n in range(count)}
    voyage = ship_voyage([1, 1], small_ship(*counts), [forty(id, 0, 1) for id in slots], slots)
    split = timeline_of(with_cranes(voyage, 2)).crane_split(1)
    assert (split.moves, split.long_crane, split.long_crane_moves) == ((3, 0, 2, 2), (2, 3), 4)
    assert [split.moves_of(crane) for crane in range(2)] == [3, 4] and not split.assumed
    assert timeline_of(voyage).crane_split(1).assumed


def test_cranes_that_trade_boxes_between_neighbouring_bays_do_not_wait_for_ever():
    voyage = ship_voyage(
        [1, 1], small_ship(2, 6), [forty("A", 0, 2), forty("B", 0, 2)], {"A": "0020082", "B": "0060082"}
    )
    moves = timeline_of(with_cranes(voyage, 5), {"A": "0060082", "B": "0020082"}).moves_at(1)
    assert [move.container for move in moves] == ["A", "B", "A", "B"] and len({m.tick for m in moves}) == 4


def test_every_move_of_the_feeder_is_one_that_a_crane_can_make(feeder):
    _, timeline = feeder
    layout, aboard, opened = timeline.voyage.layout, slots_by_id(timeline.stowages[0]), set()
    for call in timeline.voyage.calls:
        for move in timeline.moves_at(call):
            slot = move.slot
            if move.cover is not None:
                assert not any(other.stack in layout.covers[move.cover].deck for other in aboard.values())
                opened ^= {move.cover}
                continue
            covers = set(layout.covers_of[slot.stack])
            assert not covers & opened if layout.on_deck[slot.stack] else covers <= opened
            assert aboard.pop(move.container, None) == (slot if move.kind.lifts_off else None)
            assert not any(
                o[0] == slot[0] and o.tier >= slot.tier and o.end & slot.end for o in aboard.values()
            )
            if not move.kind.lifts_off:
                aboard[move.container] = slot
        assert not opened and aboard == slots_by_id(timeline.stowages[call])


def test_cranes_work_at_once_but_never_in_neighbouring_bays(feeder):
    _, timeline = feeder
    layout, together = timeline.voyage.layout, Counter()
    for _, moves in groupby(timeline.moves, lambda move: (move.call, move.tick)):
        bays = [layout.bay_of[move.slot.stack] for move in moves]
        together[len(bays)] += 1
        assert not any(a == b or are_neighbours(layout, a, b) for a, b in combinations(bays, 2))
    assert together[2] and together[3]


def test_a_moment_is_the_same_from_wherever_it_is_reached(feeder):
    plan, timeline = feeder
    positions = random.Random(1).sample(range(len(timeline.moves)), 30)
    seen = {at: timeline.moment(at) for at in sorted(positions)}
    for at in positions:
        again = timeline.moment(at)
        assert replace(again, waiting=set(again.waiting)) == replace(seen[at], waiting=set(seen[at].waiting))
    end = timeline.moment(len(timeline.moves))
    assert (end.fee_cents, end.restows) == (plan.total_fee_cents, plan.shifts)


def test_the_story_of_a_heavy_call_is_short_and_lifts_every_cover():
    rows, bays = range(1, 11), (2, 10, 18)
    slots = {f"D{b}-{r}-{t}": f"{b:03d}{r:02d}{t}" for b in bays for r in rows for t in (82, 84, 86)}
    slots |= {f"H{bay}": f"{bay:03d}0102" for bay in bays}
    boxes = [forty(id, 0, 1 if id[0] == "H" else 2) for id in slots]
    timeline = timeline_of(ship_voyage([1, 1], small_ship(*bays, rows=rows), boxes, slots))
    told = [timeline.moves[at] for at in timeline.story(1)]
    assert len(told) == STORY_MOVES and Counter(move.kind for move in told)[MoveKind.COVER_OFF] == 3
    assert timeline.restows_like(told[0]) == 30
