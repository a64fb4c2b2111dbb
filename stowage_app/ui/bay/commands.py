"""The bay view's rows of the action table."""

from functools import partial

from stowage_app.drawing.style import ColourBy
from stowage_app.ui.bay.box_actions import BoxActions
from stowage_app.ui.bay.canvas import ZOOM_STEP, Canvas
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.parts import Command


def player_commands(stage: Stage) -> list[Command]:
    playback = stage.playback

    def planned() -> bool:
        return stage.has_plan

    def under_way() -> bool:
        return playback.call > 0

    def before_the_end() -> bool:
        return playback.call < len(stage.voyage.ports) or playback.position < len(stage.timeline.moves)

    return [
        Command(
            "play",
            "&Play or pause",
            playback.toggle,
            "play-pause",
            "Ctrl+K",
            "Play or pause (Space)",
            planned,
        ),
        Command(
            "previous_move",
            "Previous m&ove",
            playback.previous_move,
            "step-backward",
            "Alt+Left",
            "Back one crane move (←)",
            lambda: planned() and under_way(),
        ),
        Command(
            "next_move",
            "Next &move",
            playback.next_move,
            "step-forward",
            "Alt+Right",
            "One crane move (→)",
            lambda: planned() and playback.upcoming is not None,
        ),
        Command(
            "previous_call",
            "Previous c&all",
            playback.previous_call,
            "skip-backward",
            "Alt+PgUp",
            "The departure before (↑)",
            under_way,
        ),
        Command(
            "next_call",
            "Next &call",
            playback.next_call,
            "skip-forward",
            "Alt+PgDown",
            "The next departure (↓)",
            before_the_end,
        ),
        Command(
            "restows_only",
            "&Restows only",
            playback.toggle_restows_only,
            "swap-vertical",
            tip="Restows only: skip plain loads and discharges (R)",
            enabled=lambda: planned() and bool(playback.restow_positions),
            checked=lambda: playback.restows_only,
        ),
    ]


def zoom_commands(canvas: Canvas) -> list[Command]:
    def shown() -> bool:
        return not canvas.isHidden()

    return [
        Command(
            "zoom_in",
            "Zoom &in",
            partial(canvas.zoom_by, ZOOM_STEP),
            "magnify-plus-outline",
            "Ctrl++; Ctrl+=",
            enabled=shown,
        ),
        Command(
            "zoom_out",
            "Zoom &out",
            partial(canvas.zoom_by, 1 / ZOOM_STEP),
            "magnify-minus-outline",
            "Ctrl+-",
            enabled=shown,
        ),
        Command(
            "zoom_fit", "&Fit the bay", canvas.zoom_to_fit, "fit-to-screen-outline", "Ctrl+0", enabled=shown
        ),
    ]


def colour_commands(stage: Stage) -> list[Command]:
    def command(by: ColourBy) -> Command:
        return Command(
            f"colour_{by.lower()}",
            by.value,
            partial(stage.set_colour_by, by),
            checked=lambda: stage.colour_by is by,
        )

    return [command(by) for by in ColourBy]


def pin_commands(stage: Stage, actions: BoxActions) -> list[Command]:
    return [
        Command(
            "pin",
            "&Pin to its stack",
            actions.toggle_pins,
            "pin-outline",
            "Ctrl+Shift+P",
            "The selected boxes must leave this call in the stacks they are in",
            lambda: bool(actions.pinnable()),
            actions.all_pinned,
        ),
        Command(
            "clear_pins",
            "&Clear all pins",
            actions.clear_pins,
            "pin-off-outline",
            enabled=lambda: bool(stage.document.voyage.pins),
        ),
    ]
