"""Framing, versions, and what a message says of a box."""

import gzip
import textwrap
from decimal import Decimal

import pytest

from stowage_app.files.edi.load_list import read_load_list
from stowage_app.files.edi.reading import read_report
from stowage_app.files.edi.syntax import is_edi
from stowage_app.model.errors import StowageError
from stowage_app.model.voyage import Stow
from tests.files.edi.messages import cell, imported, message, slots, warned

PLAIN = message(
    cell("0020082", "CSQU3054383", "45R1", "BEANR", "TMP+2+-18:CEL"), cell("0050102", "B", "22G1")
)
ONE_LINE = PLAIN.replace(b"\n", b"")


def only_box(*more, **changes):
    return imported(message(cell("0020082", "A", changes.pop("code", "42G1"), "BEANR", *more, **changes)))


@pytest.mark.parametrize(
    "data",
    [
        ONE_LINE,
        b"\xef\xbb\xbf" + PLAIN.replace(b"\n", b"\r\n\r\n") + b"\x1a",
        b"\n".join(ONE_LINE[start : start + 7] for start in range(0, len(ONE_LINE), 7)),
        b"Hola, UNA lista: it's attached\n\n" + PLAIN + b"\nRegards",
        b"UNA|*,! ~" + PLAIN.translate(bytes.maketrans(b":+'", b"|*~")),
        PLAIN.decode().encode("utf-16"),
        gzip.compress(PLAIN),
        PLAIN.partition(b"\n")[2].removesuffix(b"UNZ+1+1'\n"),
        PLAIN.replace(b"+147+0", b"+147+"),
        PLAIN.replace(b"LOC+9", b"LOC+6").replace(b"LOC+11", b"LOC+12").replace(b"CSQU", b"CSQU "),
        textwrap.indent(PLAIN.decode(), "  ").encode(),
    ],
    ids=range(11),
)
def test_framing_and_version_change_nothing(data):
    assert is_edi(data)
    assert imported(data) == imported(PLAIN)


@pytest.mark.parametrize(
    "transport",
    [
        "TDT+20+07E++LAXY7:103::NORDKAPP",
        "TDT+20+07E+++NOR:172:20+++LAXY7:103:ZZZ:NORDKAPP",
        "TDT+20+07E+++NOR++LAXY7:103::NORDKAPP",
    ],
)
def test_the_ship_is_found_in_any_element(transport):
    voyage = imported(
        message(cell("0020082", "A"), header=[transport, "DTM+133", "DTM+:17", "RFF+042"])
    ).voyage
    assert (voyage.name, voyage.ship.call_sign, voyage.number) == ("NORDKAPP 07E", "LAXY7", "07E")


def test_version_3_has_the_facts_after_the_box():
    tank = [
        "EQD+CN+A:6346:5+22K2:6346:5+++5",
        "NAD+CF+NOR:LINES:306",
        "MEA+AAE+VGM+KGM:21000",
        "DIM+13+CMT:::9",
    ]
    tank += ["HAN+OND:HANDLING:306", "LOC+11+BEANR", "LOC+65+USNYC", "DGS+IMD+3:II+1263+023:CEL+II"]
    tank += ["ATT+26+PSN:DGATT:306+:::PAINT", "MEA+AAE+AAA+KGM:400", "CNT+8:1"]
    lost = ["LOC+147+0010084:9711:5", "FTX+AGW++LOST:BLOCKING:306", "RFF+EQ:A", "CNT+8:0"]
    arrival = imported(message(["LOC+147+0010082:9711:5", *tank], lost, kind="BAPLIE:D:13B:UN:SMDG31"))
    (box,) = arrival.voyage.containers
    (paint,) = box.details.dangerous_goods
    assert (box.weight_kg, box.discharge, box.on_top, box.details.verified) == (21_000, 2, True, True)
    assert (paint.imdg_class, paint.un_number, paint.name, paint.net_weight) == (
        "3",
        "1263",
        "PAINT",
        "400 KGM",
    )
    assert (box.details.operator, box.details.instructions) == ("NOR", (("HAN", "OND"),))
    assert warned(arrival, "lost", "0010084")
    assert (box.stow, *map(arrival.voyage.layout.slot_code, arrival.voyage.blocked)) == (Stow.DECK, "0010084")


@pytest.mark.parametrize(
    ("segments", "kg", "verified"),
    [
        (["MEA+WT++KGM:03900"], 3_900, False),
        (["MEA+WT++KGM:23780.0", "MEA+VGM++KGM"], 23_780, False),
        (["MEA+VGM++KGM:9000", "MEA+WT++KGM:9000"], 9_000, True),
        (["MEA+WT++KGM:00000", "MEA+VGM++TNE:9,5"], 9_500, True),
        (["MEA+AAE+T+KGM:2200", "MEA+AAE+AET+LBR:10000"], 4_536, False),
    ],
)
def test_weights(segments, kg, verified):
    (box,) = only_box(*segments, weight="").voyage.containers
    assert (box.weight_kg, box.details.verified) == (kg, verified)


def test_a_missing_weight_is_assumed_aloud_and_a_garbled_one_refused():
    assert warned(only_box(weight="MEA+WT++KGM:0", status="4"), "No weight", "4.4 t", "0020082")
    with pytest.raises(StowageError, match=r'0020082 A, "heavy KGM"'):
        only_box(weight="MEA+WT++KGM:heavy")


@pytest.mark.parametrize(
    ("code", "segments", "status", "live", "said"),
    [
        ("45R1", [], "5", False, False),
        ("4532", ["TMP+2+000:CEL"], "5", True, False),
        ("45G1", ["TMP+2+-00.4:FAH"], "5", True, True),
        ("45R1", ["TMP+2"], "5", True, True),
        ("45R1", ["TMP+2"], "4", False, False),
        ("45R1", ["RNG+4+CEL:-20:-18"], "5", True, False),
    ],
)
def test_only_a_temperature_asks_for_a_plug(code, segments, status, live, said):
    arrival = only_box(*segments, code=code, status=status)
    assert (arrival.voyage.containers[0].reefer, warned(arrival, "plug", "0020082")) == (live, said)


@pytest.mark.parametrize(
    ("code", "length", "height"), [("4500", 40, "2.896"), ("9510", 45, "2.896"), ("4363", 40, "2.591")]
)
def test_sizes(code, length, height):
    (box,) = only_box(code=code).voyage.containers
    assert (box.length, box.height_m) == (length, Decimal(height))


def test_released_and_bare_marks_in_remarks():
    remarks = ["FTX+AAA+++O?'NEIL?: 2?+2 CAF\xc9????", "FTX+SCAN OK", "FTX+", "FTX+AAA+++WHY?"]
    (box,) = only_box(*remarks, "MEA+WT++KGM:7000", weight="").voyage.containers
    assert (box.note, box.weight_kg) == ("O'NEIL: 2+2 CAFÉ?? SCAN OK WHY?", 7_000)


def test_a_wrong_count_or_check_digit_is_a_warning():
    assert warned(imported(PLAIN.replace(b"CSQU3054383", b"CSQU3054384")), "check digit", "0020082")
    assert warned(imported(PLAIN.replace(b"UNT+19", b"UNT+0015")), "15", "19")
    assert not imported(PLAIN.replace(b"UNT+19", b"UNT+00019")).warnings


def test_a_file_cut_anywhere_before_its_end_is_refused():
    for end in range(PLAIN.index(b"UNH"), PLAIN.index(b"UNT") + 3):
        with pytest.raises(StowageError, match=r"cut off|of the kind"):
            read_report(PLAIN[:end])
    with pytest.raises(StowageError, match="cut off"):
        read_report(PLAIN[PLAIN.index(b"TDT") + 9 :])


def test_parts_of_one_plan_are_joined_but_two_plans_are_not():
    assert len(slots(imported(PLAIN + message(cell("0100082", "C"))).voyage)) == 3
    with pytest.raises(StowageError, match="2 BAPLIE messages"):
        read_report(PLAIN + PLAIN)


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (message(kind="CODECO:D:95B:UN"), "CODECO"),
        (message(["HAN+LOA"], cell("0020082", ""), kind="MOVINS:D:95B:UN:SMDG20"), "MOVINS"),
        (b"72:20'HAN+LOA'" + b"LOC+147+0020082'EQD+CN++45R1'" * 3, "MOVINS"),
        (b"00:BAPLIE:BAYPLAN:9:A:B'\n", "flat format"),
        (b"$604NORDKAPP/07E\n", "CASP"),
        (PLAIN, "BAPLIE with positions"),
    ],
    ids=range(6),
)
def test_what_is_no_load_list_is_refused_by_name(data, name):
    with pytest.raises(StowageError, match=name):
        read_load_list(data)


def test_a_table_is_not_edi():
    assert read_load_list(b"Container,Note\nA,UNB+ or UNH+\n") is None
    assert not is_edi(b"Container,Note\n" + b"NORU0000011,20GP,21000,DEHAM,x'UNB+UNOA:2'EQD+CN+B'\n" * 2)
    assert not is_edi(b'{"name": "' + ONE_LINE + b'"}')


def test_a_message_past_the_limit_is_refused_before_it_is_read():
    with pytest.raises(StowageError, match="100,001 boxes"):
        read_report(b"UNH+1+COPRAR'" + b"EQD+CN'" * 100_001)


def test_coprar_keeps_the_first_pod_and_takes_the_pol_from_its_heading():
    first = [
        "EQD+CN+A+22G1++2+5",
        "LOC+11+USNYC",
        "MEA+AAE+G+KGM:0022000",
        "FTX+HAN+++UD",
        "TDT+30",
        "LOC+11+USCHI",
    ]
    second = [
        "EQD+CN+B+45R1++2+5",
        "LOC+9+ESVLC",
        "LOC+11+USSAV",
        "MEA+AAE+AET+KGM:9000",
        "TDT+30",
        "LOC+11+",
    ]
    data = message(
        first, second, ["CNT+16:003"], kind="COPRAR:D:00B:UN", header=["LOC+9+ESALG"], begin="BGM+121+1+9"
    )
    (a, b), warnings = read_load_list(data)
    assert (a.pol, a.pod, a.box.weight_kg, a.box.stow) == ("ESALG", "USNYC", 22_000, Stow.HOLD)
    assert (b.pol, b.pod, b.box.length, b.box.reefer) == ("ESVLC", "USSAV", 40, True)
    assert "counts 3 boxes" in warnings[0]
    assert "plug" in warnings[1]


def test_a_booking_counts_its_boxes():
    boxes, _ = read_load_list(message(["EQD+CN++22G1", "EQN+3", "LOC+11+USNYC"], kind="COPRAR:D:95B:UN"))
    assert [each.pod for each in boxes] == ["USNYC"] * 3


def test_a_baplie_with_blank_positions_is_a_load_list():
    boxes, _ = read_load_list(message(cell("", "A"), cell("", "B", "22G1", "GBSOU")))
    assert [(each.box.id, each.pol, each.pod) for each in boxes] == [
        ("A", "NLRTM", "BEANR"),
        ("B", "NLRTM", "GBSOU"),
    ]


@pytest.mark.parametrize(("kind", "pod"), [("1:911:UN:SMDG15", "BEANR"), ("D:95B:UN:SMDG20", "DEHAM")])
@pytest.mark.parametrize("order", [1, -1])
def test_of_two_discharge_ports_the_version_s_own_counts(kind, pod, order):
    group = ["LOC+147+0020082", *["LOC+11+DEHAM", "LOC+12+BEANR"][::order], "EQD+CN+A+4200"]
    assert read_report(message(group, kind=f"BAPLIE:{kind}")).boxes[0].pod == pod


@pytest.mark.parametrize(
    ("weight", "status", "kg"),
    [
        ("WT+KGM:2100", "5", 2100),
        ("WT+++KGM:2100", "5", 2100),
        ("AAE+T+KGM:2100", "4", 2100),
        ("AAE+T+KGM:2100", "5", 0),
    ],
)
def test_a_weight_out_of_place_and_the_tare_of_an_empty(weight, status, kg):
    report = read_report(message(cell("0020082", "A", weight=f"MEA+{weight}", status=status)))
    assert report.boxes[0].box.weight_kg == kg


def test_the_ports_of_another_leg_only_fill_what_is_missing():
    group = ["EQD+CN+A+22G1", "TDT+10++3", "LOC+9+DEDUI", "LOC+11+BEANR"]
    (each,) = read_report(message(group, kind="COPRAR:D:95B:UN", header=["LOC+9+NLRTM"])).boxes
    assert (each.box.details.pol, each.pod) == ("NLRTM", "BEANR")
