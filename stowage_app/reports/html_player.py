"""One web page that plays the plan with no network and no other file."""

import html
import json
from dataclasses import asdict
from pathlib import Path
from string import Template

from stowage_app.assets import RESOURCES
from stowage_app.drawing.theme import DARK, LIGHT, Theme
from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options
from stowage_app.reports.player_data import player_data

_SCRIPTS = ("replay.js", "scene.js", "general_plan.js", "player.js")


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    data = json.dumps(player_data(checked, progress), separators=(",", ":"))
    page = Template(_part("page.html")).substitute(
        title=html.escape(checked.title),
        light=_colours(LIGHT),
        dark=_colours(DARK),
        style=_part("player.css"),
        # No name can close the script element, or open a comment in it, without a "<".
        data=data.replace("<", "\\u003c"),
        script="\n".join(map(_part, _SCRIPTS)),
    )
    path.write_text(page, encoding="utf-8", errors="replace")


def _part(name: str) -> str:
    return (RESOURCES / "player" / name).read_text(encoding="utf-8")


def _colours(theme: Theme) -> str:
    return " ".join(
        f"--{role}: {colour};" for role, colour in asdict(theme).items() if isinstance(colour, str)
    )
