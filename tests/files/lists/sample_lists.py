"""Three boxes on a coastal route, and the means to write them as every kind of list file."""

import io
import zipfile
from dataclasses import replace
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from stowage_app import Bay, Container, Port, Stack, Voyage
from stowage_app.files.lists.choices import Choices, Mode
from stowage_app.files.lists.reading import read_list
from stowage_app.files.lists.source import parse_list
from stowage_app.model.ship import Ship, ShipBay, ShipStack

A, B, C = "TSTU1408910", "TSTU8885983", "TSTU2674598"
ROUTE = Voyage(
    ports=(
        Port("CNSHA", 6000, "Shanghai"),
        Port("CNNGB", 4950, "Ningbo"),
        Port("HKHKG", 14000),
        Port("SGSIN", 10000, "Singapore"),
    ),
    bay=Bay((Stack(3, plugs=1),) * 4),
)
_STACKS = tuple(
    ShipStack(row, tier, 3, plugs=(tier,), first_tier_45=82) for row in (1, 2) for tier in (2, 82)
)
ABOARD = Container("ABOARD", 20000, 0, 4, length=40)
SHIP = Voyage(
    ROUTE.ports,
    ship=Ship((ShipBay(2, _STACKS), ShipBay(14, _STACKS))),
    containers=(ABOARD,),
    arrival=(("ABOARD",), *[()] * 7),
)
HEADER = ["Container", "Weight", "POL", "POD"]
ROWS = [[A, 27310, "CNSHA", "CNNGB"], [B, 6580, "CNSHA", "HKHKG"], [C, 2200, "CNNGB", "SGSIN"]]
BOXES = [(A, 27310, 1, 2), (B, 6580, 1, 3), (C, 2200, 2, 4)]


def route_of(*codes):
    return replace(ROUTE, ports=tuple(Port(code, 100) for code in codes))


def text_of(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def read(content, into=ROUTE, mode=Mode.REPLACE, **choices):
    """`content` is bytes, text or rows."""
    if isinstance(content, list):
        content = text_of(content, "\t")
    data = content.encode() if isinstance(content, str) else content
    return read_list(parse_list(data, "list.csv"), into, Choices(mode, **choices))


def listed(titles, *rows, **choices):
    """Each row gets an id and a trip."""
    body = [[f"B{n}", "CNSHA", "SGSIN", *row] for n, row in enumerate(rows, 1)]
    return read([["Container", "POL", "POD", *titles], *body], **choices)


def boxes(reading):
    assert reading.settled, (reading.questions, faults(reading))
    return [(box.id, box.weight_kg, box.load, box.discharge) for box in reading.voyage.containers]


def cargo(reading):
    """The list's own boxes."""
    assert reading.settled, (reading.questions, faults(reading))
    return reading.update.listed


def faults(reading):
    return {entry.row: entry.fault_text for entry in reading.faulty}


def told(reading):
    return "\n".join(remark.text for remark in reading.remarks)


def xlsx(merges=(), hidden=(), **sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cells in merges:
                sheet.merge_range(cells, "")
            for number, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                for column, cell in enumerate(row):
                    if cell != "":
                        sheet.write(number, column, cell)
            if name in hidden:
                sheet.hide()
    return data.getvalue()


def xls(rows):
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("List")
    for number, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
        for column, cell in enumerate(row):
            if cell != "":
                sheet.write(number, column, cell)
    book.save(data)
    return data.getvalue()


def ods_cell(cell, attributes=""):
    kind = '"string"' if isinstance(cell, str) else f'"float" office:value="{cell}"'
    text = escape(str(cell))
    return (
        f"<table:table-cell {attributes} office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"
    )


def ods(rows, more=""):
    """Ends as LibreOffice does, with the empty rest of the sheet."""
    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = "".join(f"<table:table-row>{''.join(map(ods_cell, row))}{rest}</table:table-row>" for row in rows)
    body += f'{more}<table:table-row table:number-rows-repeated="1040000">{rest}</table:table-row>'
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="List">'
        f"{body}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()
