"""Plans and shorthands that the export tests share."""

from dataclasses import replace
from decimal import Decimal

from stowage_app import Port, Rules, Stack, VoyageFile
from stowage_app.model.details import DangerousGoods, Details
from stowage_app.model.plan import priced_plan
from stowage_app.reports.formats import Options, export
from tests.samples import box, plan_of, ship_voyage, small_ship, voyage_of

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


def small_ship_plan():
    """Two bays and two cranes. At P2 a cover opens for UNDER, so ON_COVER is restowed; ROLLED stays at P1."""
    paint = Details(dangerous_goods=(DangerousGoods("3", "1263", "II", "23 C", "Paint"),), pol="XXOLD")
    boxes = [
        box("UNDR0000001", 20, 0, 2, length=40, type="42G1"),
        box("ONCO0000002", 12.5, 0, 3, length=40, type="42G1", details=paint),
        box("FORE0000003", 9, 1, 3, length=20, type="22G1", details=Details(empty=True)),
        box("AFTT0000004", 8, 1, 3, length=20, reefer=True, details=Details(temperature=Decimal(-18))),
        box("ROLL0000005", 30, 1, 3, length=45, type="L5G1"),
        box("LATE0000006", 15, 2, 3, length=40, height_m=Decimal("2.896"), type="45G1"),
    ]
    ship = replace(small_ship(2, 10, 14, rows=(2, 1)), name="Test Trader", guessed=True)
    plugged = replace(
        ship.bays[2], stacks=tuple(replace(s, plugs=(s.first_tier,)) for s in ship.bays[2].stacks)
    )
    ship = replace(ship, bays=(ship.bays[0], replace(ship.bays[1], apart=True), plugged))
    arrival = {"UNDR0000001": "0020202", "ONCO0000002": "0020182"}
    rules = Rules(None, roll_fee_cents=50_000)
    voyage = ship_voyage([10, 20, 30], ship, boxes, arrival, rules, name="Trader 1W", currency="USD")
    ports = tuple(replace(port, cranes=2, cover_fee_cents=500) for port in voyage.ports)
    voyage = replace(voyage, ports=ports)
    stows = {"FORE0000003": "0130282", "AFTT0000004": "0150282"}, {"LATE0000006": "0100182"}
    return VoyageFile(voyage, plan_of(voyage, *stows, rolled=["ROLL0000005"]))


NOTICES = ("Dangerous goods in 1 box: segregation is not checked.", "The ship is a guess")
