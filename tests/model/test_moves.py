from collections import Counter

from stowage_app.model.moves import MoveKind, caption, crane_moves
from stowage_app.model.plan import priced_plan
from tests.model.random_plans import bay, random_plan
from tests.samples import box, paper_example, voyage_of


def replay(voyage, departures):
    """Carry out the moves as a crane must, and return the bay on leaving each call."""
    moves = crane_moves(voyage, departures)
    assert [move.call for move in moves] == sorted(move.call for move in moves)
    stacks, left = [list(ids) for ids in voyage.arrival_stowage], []
    for call in voyage.calls:
        quay = {each.id: MoveKind.LOAD for each in voyage.containers if each.load == call}
        for move in (move for move in moves if move.call == call):
            stack = stacks[move.slot.stack]
            if move.kind.lifts_off:
                assert (stack.pop(), len(stack)) == (move.container, move.slot.tier), "not the top box"
                assert (move.kind is MoveKind.DISCHARGE) == (voyage.by_id[move.container].discharge == call)
                if move.kind is MoveKind.RESTOW_OFF:
                    quay[move.container] = MoveKind.RESTOW_ON
            else:
                assert move.slot.tier == len(stack), "the box would float"
                assert len(stack) < voyage.bay.stacks[move.slot.stack].tiers
                assert quay.pop(move.container) is move.kind
                stack.append(move.container)
        assert not quay, "boxes were left behind"
        left.append(tuple(map(tuple, stacks)))
    return left


def test_the_papers_plan_can_be_carried_out():
    file = paper_example()
    assert replay(file.voyage, file.plan.departures) == [*file.plan.departures, file.voyage.bay.empty]


def test_any_plan_can_be_carried_out():
    for seed in range(200):
        voyage, departures = random_plan(seed)
        assert replay(voyage, departures) == [*departures, voyage.bay.empty]


def test_each_restow_is_two_moves_with_one_fee_and_a_reason():
    for seed in range(200):
        voyage, departures = random_plan(seed)
        moves, plan = crane_moves(voyage, departures), priced_plan(voyage, departures)
        kinds = Counter(move.kind for move in moves)
        assert kinds[MoveKind.RESTOW_OFF] == kinds[MoveKind.RESTOW_ON] == plan.shifts
        assert sum(move.fee_cents for move in moves) == plan.total_fee_cents
        assert all(bool(move.reason) == (move.kind is MoveKind.RESTOW_OFF) for move in moves)


def test_captions_tell_the_story_of_a_call():
    boxes = [box("A", 20, 1, 2), box("B", 10, 1, 3), box("C", 8.5, 2, 3)]
    voyage = voyage_of([60, 49.5, 80], [2], boxes, currency="RMB")
    moves = crane_moves(voyage, [bay("AB"), bay("BC")])
    assert [caption(voyage, move) for move in moves if move.call == 2] == [
        "Restow B: it blocks A, which is discharged here (49.50 RMB)",
        "Discharge A from 010002",
        "Put B back on board in 010002",
        "Load C, 8.5 t for P3, into 010004",
    ]
