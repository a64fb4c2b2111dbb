"""Headers, and the rows around the boxes."""

import pytest

from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.titles import title_of
from tests.files.lists.sample_lists import (
    BOXES,
    HEADER,
    ROWS,
    A,
    B,
    C,
    boxes,
    faults,
    read,
    told,
    xlsx,
)

TITLES = {
    Field.ID: "Container No.|CONTAINER_ID|Cntr. No|CNTRNO|Container #|Equipment Number"
    "|箱号 Container No.|Unit Nbr|Nº Contenedor|ContainerNumber|Số container"
    "|CTNR NO|Container No(s)",
    Field.POL: "POL|P.O.L.|Load Port|Port of Loading|POL_CD|Departure port|装货港(POL)"
    "|Port of Loading (POL)|Puerto de carga|LoadPort|POL Name",
    Field.POD: "POD|Disch. Port|Port of Discharge|Destination port|卸货港/POD"
    "|Porto de descarga|POD1|Port de déchargement",
    Field.VGM: "VGM|VGM WGT|Weight (VGM)|Verified Gross Mass|VGM(KGS)|VGM重量|SOLAS VGM",
    Field.GROSS: "Gross Weight [t]|TTL Weight|G.W.(KGS)|GROSSWEIGHT|Gross Wt|毛重(kg)|Peso bruto"
    "|GRS WGT|G/W|Gross (t)|Weight incl. tare|Gross mass",
    Field.WEIGHT: "Weight|WGT|WEIGHT_KG|Wt.|KGS|Gewicht|Container Weight|Paino (kg)|WeightKg"
    "|Weight in tonnes|Tonnes|Weight (M/T)",
    Field.CARGO: "Cargo Weight|Net Wt|N.W.|Cargo Gross Weight|净重|Weight excl. tare",
    Field.TARE: "Tare|Tare Weight|Tara (kg)|皮重",
    Field.TYPE: "ISO|ISO_CODE|Container ISO|Tp/Sz|Type/Size|TY|箱型|Size & Type",
    Field.SIZE: "SZ|LG|Length (ft)",
    Field.REEFER: "REEF_ALIVE|OperationReefer|Reefer (Y/N)|Reefer?",
    Field.TEMPERATURE: "Temp|RF Temp|温度|Temp (°C)|TEMP_C",
    Field.COUNT: "CONTAINER_COUNT|箱量|Qty|No. of containers|Number of boxes",
    Field.OTHER: "POR|DEL|FND|SPOD|Final POD|POD (final)|Max Gross Weight|VGM Method"
    "|Place of Delivery|Payload (kg)",
}


@pytest.mark.parametrize("field", TITLES)
def test_titles(field):
    assert {text: title_of(text).field for text in TITLES[field].split("|")} == dict.fromkeys(
        TITLES[field].split("|"), field
    )


def with_columns(*columns):
    return [[*row, *more] for row, *more in zip([HEADER, *ROWS], *columns, strict=True)]


LAYOUTS = {
    "titles": [
        ["LOAD LIST"],
        [],
        ["Vessel", "TRADER", "POL", "CNSHA"],
        ["Total weight", 36090],
        HEADER,
        *ROWS,
    ],
    "title right above": [["Container", "load list"], HEADER, *ROWS],
    "units under the header": [HEADER, ["", "(kg)", "", ""], *ROWS],
    "two languages": [["箱号", "重量", "装货港", "卸货港"], HEADER, *ROWS],
    "grouped header": [["Container", "Weight", "Port of", ""], ["No.", "kg", "Loading", "Discharge"], *ROWS],
    "grouped weights": [
        ["Container", "Weight (kg)", "", "Ports", ""],
        ["", "Cargo", "Tare", "POL", "POD"],
        *([box, kg - 2200, 2200, pol, pod] for box, kg, pol, pod in ROWS),
    ],
    "header broken over rows": [
        ["Container", "Gross", "Load", "Discharge"],
        ["No.", "Weight", "Port", "Port"],
        *ROWS,
    ],
    "no header": ROWS,
    "no header, other order": [[n, pod, pol, box, kg] for n, (box, kg, pol, pod) in enumerate(ROWS, 1)],
    "unknown language": [["Kontti", "Paino", "Lastaussatama", "Purkusatama"], *ROWS],
    "one unknown title": [["Container", "Weight", "POL", "Offload"], *ROWS],
    "running number": [["No.", *HEADER], *([n, *row] for n, row in enumerate(ROWS, 1))],
    "totals": [
        HEADER,
        *ROWS[:2],
        ["Subtotal", 33890, "CNSHA"],
        ROWS[2],
        ["", 36090],
        ["合计", 36090],
        [3, 36090],
    ],
    "excel's subtotals": [HEADER, *ROWS[:2], ["", 33890, "CNSHA Total"], ROWS[2], ["3 containers", 36090]],
    "page headers": [
        HEADER,
        *ROWS[:2],
        ["Page 2 of 2"],
        HEADER,
        ROWS[2],
        ["Prepared by", "Li", "Date", "1 May"],
    ],
    "ruled off": [HEADER, ["-----"] * 4, *ROWS, ["====="] * 4, ["END"]],
    "decoy ports": with_columns(["POR", *["CNSHA"] * 3], ["Final destination", *["SGSIN"] * 3]),
    "pod twice": with_columns(["POD", "Ningbo", "Hong Kong", "Singapore"]),
    "destination beside pod": [[row[-1], *row[:-1]] for row in with_columns(["Destination", *["SGSIN"] * 3])],
    "packages beside box numbers": with_columns(["Qty", 120, 40, 0]),
    "origin beside load": [
        ["Container", "Weight", "Origin", "Load", "POD"],
        *([*r[:2], "CNSHA", *r[2:]] for r in ROWS),
    ],
    "vgm as yes or no": with_columns(["VGM", "Y", "Y", "N"]),
    "summary below": [HEADER, *ROWS, [], ["Qty", "Weight", "POL", "POD"], [1, 27310, "CNSHA", "CNNGB"]],
    "summary above": [["POL", "POD", "Qty", "Weight"], ["CNSHA", "CNNGB", 1, 27310], [], HEADER, *ROWS],
    "sizes as ticks": [
        *with_columns(["20'", 1, "X", 1], ["40'", "", 0, "-"]),
        ["L", 9000, "CNSHA", "SGSIN", "", 1],
    ],
    "check digit apart": [["Container", "CD", *HEADER[1:]], *([r[0][:10], r[0][10], *r[1:]] for r in ROWS)],
    "ditto marks": [HEADER, ROWS[0], [B, 6580, "〃", "HKHKG"], ROWS[2]],
    "number in two columns": [
        ["Prefix", "Number", *HEADER[1:]],
        *([r[0][:4], r[0][4:], *r[1:]] for r in ROWS),
    ],
    "a section for each pol": [
        ["POL: Shanghai"],
        ["Container", "Weight", "POD"],
        [A, 27310, "CNNGB"],
        [B, 6580, "HKHKG"],
        ["Load port", "Ningbo"],
        [C, 2200, "SGSIN"],
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_boxes(layout):
    assert boxes(read(LAYOUTS[layout])) == BOXES


def test_a_port_merged_downwards_holds_for_all_its_rows_but_a_weight_does_not():
    rows = [HEADER, ROWS[0], [B, 6580, "", "HKHKG"], ROWS[2]]
    assert boxes(read(xlsx(List=rows, merges=["C2:C3"]))) == BOXES
    rows[2] = [B, "", "CNSHA", "HKHKG"]
    assert faults(read(xlsx(List=rows, merges=["B2:B3"]))) == {3: "no weight"}


def test_rows_left_out_are_reported_by_number():
    report = told(read(LAYOUTS["totals"]))
    assert "rows 4 and 7: a total" in report
    assert "rows 6 and 8: figures with no container or port" in report


def test_columns_found_by_content_are_reported():
    assert '"Paino" (column B) is taken as the Weight' in told(read(LAYOUTS["unknown language"]))


def test_a_second_pod_that_differs_is_reported_and_can_be_chosen():
    rows = with_columns(["POD", *["SGSIN"] * 3])
    assert '"POD" (column E) could also be the POD' in told(read(rows))
    assert [box[3] for box in boxes(read(rows, columns={Field.POD: 4}))] == [4, 4, 4]


def test_the_place_of_receipt_never_stands_in_for_the_pol():
    rows = [["Container", "Weight", "POR", "POD"], *ROWS]
    assert "gives no POL" in read(rows).questions[0].text
    assert [box[2] for box in boxes(read(rows, load_port="Shanghai"))] == [1, 1, 1]


def test_a_pol_in_the_title_block_is_used_and_reported():
    reading = read(
        [["Vessel", "POL", "ETD"], ["X", "CNNGB", "1 May"], ["Container", "Weight", "POD"], [A, 9, "SGSIN"]]
    )
    assert boxes(reading) == [(A, 9000, 2, 4)]
    assert 'The POL of row 4 is taken from a heading: "CNNGB"' in told(reading)


def test_unlisted_port_titles_are_not_swapped():
    rows = [["Container", "Weight", "Operational POD", "Loaded in port"], [A, 9, "SGSIN", "CNSHA"]]
    assert [port.code for port in read(rows, None).voyage.ports] == ["CNSHA", "SGSIN"]


def test_an_untitled_column_is_not_taken_for_the_weight_if_another_would_do():
    rows = [["Container", "Foo", "POL", "POD", "Bar"], *([*row, 9000] for row in ROWS)]
    assert "No column is clearly the weight" in read(rows).questions[0].text


def test_a_second_table_with_other_columns_is_a_question():
    rows = [HEADER, *ROWS[:2], ["Container", "Weight", "POD", "POL"], ROWS[2]]
    assert "Row 4 starts a table with other columns" in read(rows).questions[0].text


@pytest.mark.parametrize("row", [[B], ["A7"], ["A7", 9000], ["", 9000, "CNSHA"], ["A7", "", "CNSHA"]])
def test_a_row_cut_short_is_a_fault_and_never_dropped(row):
    assert list(faults(read([HEADER, ROWS[0], row, ROWS[2]]))) == [3]


def test_the_word_total_does_not_hide_a_box():
    rows = [
        [*HEADER, "Shipper"],
        ["A7", 9000, "CNSHA", "SGSIN", "Total"],
        ["TOTAL-1", 9000, "CNSHA", "SGSIN"],
    ]
    assert [box[0] for box in boxes(read(rows))] == ["A7", "TOTAL-1"]
