"""Plans and shorthands that the export tests share."""

from dataclasses import replace

from stowage_app import Port, Stack, VoyageFile
from stowage_app.model.plan import priced_plan
from stowage_app.reports.formats import Options, export
from tests.samples import box, voyage_of

MARKUP = '</script><img src=x onerror="document.title=1"><!-- & $title'


def exported(file, path, **options):
    export(file, path, Options(**options), lambda share: None)
    return path


def awkward_plan():
    """Text that programs interpret, cargo on arrival, a port called twice, and one restow for 49.50."""
    boxes = [
        box("007", 21.405, 0, 2, note="<r>not markup</r>"),
        box("=1+1", 4.1, 0, 4, type="22G1", note="@SUM(A1)"),
        box("<b>箱</b>", 18, 1, 3, reefer=True, type="22R1", note="two\nlines"),
        box("1e3", 9.5, 3, 4),
    ]
    voyage = voyage_of([], [2, Stack(2, 60_000, 1, 1)], boxes, name=MARKUP, currency="<i>€")
    ports = (Port("CNSHA", 6000, MARKUP), Port("CNNGB", 4950), Port("CNSHA", 6000), Port("SGSIN", 14000))
    voyage = replace(voyage, ports=ports, arrival=(("007", "=1+1"), ()))
    departures = [[["007", "=1+1"], ["<b>箱</b>"]], [["=1+1"], ["<b>箱</b>"]], [["=1+1"], ["1e3"]]]
    return VoyageFile(voyage, priced_plan(voyage, departures))


def full_bay(stacks, tiers):
    """One leg with every slot taken."""
    departure = [[f"B{stack}x{tier}" for tier in range(tiers)] for stack in range(stacks)]
    voyage = voyage_of([1, 1], [tiers] * stacks, [box(id, 10, 1, 2) for ids in departure for id in ids])
    return VoyageFile(voyage, priced_plan(voyage, [departure]))
