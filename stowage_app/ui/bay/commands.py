"""The bay view's rows of the action table."""

from functools import partial

from stowage_app.drawing.style import ColourBy
from stowage_app.ui.bay.canvas import ZOOM_STEP, Canvas
from stowage_app.ui.bay.stage import Scale, Stage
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
            lambda: planned() and playback.position < len(stage.timeline.moves),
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
            enabled=lambda: planned() and stage.timeline.total_restows > 0,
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
            "zoom_fit",
            "&Fit to the window",
            canvas.zoom_to_fit,
            "fit-to-screen-outline",
            "Ctrl+0",
            enabled=shown,
        ),
    ]


def ship_commands(stage: Stage) -> list[Command]:
    def scale(key: str, text: str, icon: str, shortcut: str, to: Scale) -> Command:
        run = partial(stage.set_scale, to)
        return Command(
            key, text, run, icon, shortcut, enabled=lambda: stage.is_ship, checked=lambda: stage.scale is to
        )

    def step(key: str, text: str, icon: str, shortcut: str, by: int) -> Command:
        def possible() -> bool:
            return stage.is_ship and stage.bay + by in range(len(stage.voyage.layout.bays))

        return Command(key, text, lambda: stage.open_bay(stage.bay + by), icon, shortcut, enabled=possible)

    return [
        scale("show_ship", "&Ship", "ferry", "Ctrl+1", Scale.SHIP),
        scale("show_plan", "&General plan", "view-module-outline", "Ctrl+2", Scale.PLAN),
        scale("show_bay", "&Bay", "grid", "Ctrl+3", Scale.BAY),
        step("previous_bay", "Next bay for&ward", "chevron-right", "Ctrl+[", -1),
        step("next_bay", "Next bay af&t", "chevron-left", "Ctrl+]", 1),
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
