import gc
import sys
import weakref

import pytest

from stowage_app.ui.right_of_way import skip_survivors, window_first


def full_collections():
    return gc.get_stats()[2]["collections"]


def test_no_full_collection_runs_however_much_a_worker_allocates():
    with window_first():
        before = full_collections()
        kept = [[] for _ in range(1_000_000)]
        assert kept
        assert full_collections() == before


def test_the_interpreter_is_put_back_even_after_an_error():
    before = (sys.getswitchinterval(), gc.get_threshold())
    with pytest.raises(ZeroDivisionError), window_first():
        raise ZeroDivisionError
    assert (sys.getswitchinterval(), gc.get_threshold()) == before


def test_what_outlives_a_full_collection_is_skipped_by_the_next_and_still_freed():
    survivor = set()
    watch = weakref.ref(survivor)
    gc.collect()
    skip_survivors("stop", {"generation": 1})
    assert any(each is survivor for each in gc.get_objects())
    skip_survivors("stop", {"generation": 2})
    assert not any(each is survivor for each in gc.get_objects())
    del survivor
    assert watch() is None
