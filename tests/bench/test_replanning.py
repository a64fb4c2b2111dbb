from stowage_app.bench.replanning import late_changes
from stowage_app.model.problems import find_problems
from tests.samples import sample


def test_late_changes_are_of_all_four_sorts_and_touch_only_the_boxes_named():
    voyage = sample("working").voyage
    changed, named = late_changes(voyage, 8, seed=0)
    old, new = voyage.by_id, changed.by_id
    assert {box for box in {*old, *new} if old.get(box) != new.get(box)} == named
    assert (len(named), len(old.keys() - new.keys()), len(new.keys() - old.keys())) == (8, 2, 2)
    assert sum(old[box].discharge != new[box].discharge for box in old.keys() & new.keys()) == 2
    assert find_problems(changed) == []
