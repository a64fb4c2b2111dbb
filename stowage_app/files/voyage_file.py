"""Opening and saving voyages."""

import json
import os
import re
from pathlib import Path

from stowage_app.files.collector import collector_paused
from stowage_app.files.disk import read_bytes, write_text
from stowage_app.files.json_text import format_json, parse_json
from stowage_app.files.lists.workbook import is_workbook
from stowage_app.files.matrix_file import is_matrix, parse_matrix
from stowage_app.files.voyage_decoding import decode_file
from stowage_app.files.voyage_encoding import encode_file
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_FILE_BYTES
from stowage_app.model.plan import VoyageFile

_SNIFFED_BYTES = 1024
LIST_AND_REPORT_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".pdf", ".png", ".svg", ".gif", ".html")
_IMPORT_IT = "if it is a load list, a BAPLIE or a ship profile, import it instead"


def read_voyage_file(path: str | os.PathLike[str]) -> VoyageFile:
    """Read a voyage file or a matrix file. A plan in it is read as it is: `check_plan` judges it."""
    path = Path(path)
    data = read_bytes(path)
    try:
        return parse_voyage_file(data, path.stem)
    except StowageError as error:
        raise StowageError(f"Cannot open {path.name}: {error}.") from error


@collector_paused()
def write_voyage_file(path: str | os.PathLike[str], file: VoyageFile) -> None:
    """The old file stays whole unless the new one is written in full."""
    text = format_json(encode_file(file))
    if len(text.encode("utf-8", "backslashreplace")) > MAX_FILE_BYTES:
        raise StowageError(
            f"Cannot write {path}: it would be over the limit of {MAX_FILE_BYTES // 2**20} MB a file."
        )
    write_text(Path(path), text)


def require_voyage_name(path: Path) -> None:
    """JSON under the name of a list or a report opens nowhere, and may have replaced the real one."""
    if path.suffix.lower() in LIST_AND_REPORT_SUFFIXES:
        raise StowageError(
            f"Cannot write a voyage to {path.name}: end its name in .json. "
            "'stowage export' writes a plan in other formats."
        )


def is_voyage_file(path: Path) -> bool:
    """Whether a file is one to open rather than a load list to import. A `.txt` can be either."""
    if path.suffix.lower() == ".json":
        return True
    text = _first_text(path)
    return text.lstrip().startswith("{") or is_matrix(text)


def is_matrix_file(path: Path) -> bool:
    return is_matrix(_first_text(path))


def _first_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            start = file.read(_SNIFFED_BYTES)
    except OSError:
        return ""
    return start.decode(json.detect_encoding(start), "replace")


@collector_paused()
def parse_voyage_file(data: bytes, name: str = "") -> VoyageFile:
    if is_workbook(data):
        raise StowageError(f"it is a workbook, not a voyage file; {_IMPORT_IT}")
    text = _decode(data)
    if not text.strip():
        raise StowageError("the file is empty")
    if is_matrix(text):
        return VoyageFile(parse_matrix(text, name))
    if text.lstrip()[0] not in "{[":
        raise StowageError(f"line 1 starts neither a voyage file nor a matrix file; {_IMPORT_IT}")
    return decode_file(parse_json(text))


def _decode(data: bytes) -> str:
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        advice = "save it as UTF-8" if data.lstrip().startswith(b"{") else _IMPORT_IT
        raise StowageError(f"line {line} is not UTF-8 text; {advice}") from error
    if "\0" in text or re.search("[\1-\x08]", text[:_SNIFFED_BYTES]):
        raise StowageError("it is a binary file, not a voyage file")
    return text
