from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from stowage_app.model.plan import VoyageFile, priced_plan
from tests.samples import box, voyage_of
from tests.ui.bay.hands import carry, let_go, run, stop
from tests.ui.editor.gestures import Key, click, press

MOVES = 46


def test_a_solved_voyage_opens_on_its_first_departure(view):
    assert (view.caption.headline, view.caption.caption) == ("Leaving P1", "12 loaded. 12 boxes in 12 slots.")
    assert view.banner.isHidden()


def test_the_clock_plays_to_the_end_and_counts_the_whole_fee(view, qtbot):
    for _ in range(8):
        press(Key.Key_Plus)
    click(stop(view, 3))
    click(view.player.buttons["play"])
    qtbot.waitUntil(lambda: not view.stage.playback.playing)
    assert (view.stage.playback.position, view.caption.fee, view.current_call) == (MOVES, "95 RMB", 4)
    assert view.player.speed.currentText() == "64×"


def test_space_pauses_in_mid_air_and_plays_on(view):
    playback = view.stage.playback
    press(Key.Key_Space)
    playback.advance(0.5)
    press(Key.Key_Space)
    assert not playback.running and 0 < playback.fraction < 1
    press(Key.Key_Space)
    assert playback.playing and playback.position == 12


def test_arrows_step_by_move_and_by_port_both_ways(view):
    playback = view.stage.playback
    for key, position in [
        (Key.Key_Right, 13),
        (Key.Key_Right, 14),
        (Key.Key_Left, 13),
        (Key.Key_Down, 23),
        (Key.Key_Down, 36),
        (Key.Key_Up, 23),
        (Key.Key_Home, 0),
        (Key.Key_Left, 0),
        (Key.Key_End, MOVES),
        (Key.Key_Right, MOVES),
    ]:
        press(key)
        playback.advance(60)
        assert (playback.position, playback.fraction, playback.running) == (position, 0, False)


def test_restows_only_shows_each_restow_with_its_reason_and_fee(view):
    click(view.player.buttons["restows_only"])
    seen = []
    for _ in range(4):
        press(Key.Key_Right)
        view.stage.playback.advance(1.5)
        seen.append((view.caption.caption, view.caption.fee))
    assert seen == [
        ("Restow 1: it blocks 12, which is discharged here (15 RMB)", "15 RMB"),
        ("Put 1 back on board in 010108", "15 RMB"),
        ("Restow 14: it blocks 16, which is discharged here (40 RMB)", "55 RMB"),
        ("Restow 3: it blocks 11, which is discharged here (40 RMB)", "95 RMB"),
    ]
    assert view.moves.model.rowCount() == 6


def test_a_plan_without_restows_still_plays_after_restows_only(view, document):
    press(Key.Key_R)
    voyage = voyage_of([1, 1], [1], [box("A", 1, 1, 2)])
    document.open(VoyageFile(voyage, priced_plan(voyage, [[["A"]]])))
    view.play_from_start()
    assert view.stage.playback.playing


def test_a_large_plan_plays_once_its_moves_are_ready_unless_the_planner_goes_elsewhere(
    view, qtbot, monkeypatch
):
    monkeypatch.setattr("stowage_app.ui.bay.playback.MANY_MOVES", 0)
    playback = view.stage.playback
    view.play_from_start()
    assert not playback.playing
    qtbot.waitUntil(lambda: playback.playing)
    view.play_from_start()
    playback.go_to_call(2)
    with qtbot.assertNotEmitted(playback.state_changed, wait=500):
        assert not playback.playing


def test_scrubbing_goes_straight_to_any_move(view):
    slider = view.scrubber
    end = (slider, QPoint(slider.width() // 2, 10))
    carry((slider, QPoint(3, 10)), end)
    let_go(end)
    assert (view.stage.playback.position, view.caption.headline) == (23, "Leaving P2")
    QTest.keyClick(slider, Key.Key_Left)
    assert view.stage.frame().waiting == ("1",)


def test_the_presentation_is_driven_by_keys_and_leaves_the_window_where_it_stopped(view):
    run(view, "present")
    shown = view.presentation
    assert shown.isFullScreen() and shown.caption.height() > view.caption.height()
    QTest.keyClick(shown, Key.Key_Down)
    assert shown.caption.fee == "15 RMB"
    QTest.keyClick(shown, Key.Key_Space)
    assert view.stage.playback.playing
    QTest.keyClick(shown, Key.Key_Escape)
    assert view.presentation is None and view.canvas.updatesEnabled() and view.current_call == 2
