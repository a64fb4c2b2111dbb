"""A ship from any file that has one."""

import json
from pathlib import Path

from stowage_app.files.collector import collector_paused
from stowage_app.files.disk import read_bytes
from stowage_app.files.profiles.assembly import Profile
from stowage_app.files.profiles.ovd import is_ovd, read_ovd
from stowage_app.files.profiles.staf import is_staf, read_staf
from stowage_app.files.voyage_file import parse_voyage_file
from stowage_app.model.errors import StowageError

_SNIFFED_BYTES = 64 * 1024


def is_profile(data: bytes) -> bool:
    start = _text(data[:_SNIFFED_BYTES])
    return is_ovd(start) or is_staf(start)


@collector_paused()
def parse_profile(data: bytes) -> Profile:
    text = _text(data)
    return read_ovd(text) if is_ovd(text) else read_staf(text)


def read_ship(path: Path) -> Profile:
    """From STAF, an Open Vessel Definition, or a voyage of a whole ship."""
    data = read_bytes(path)
    try:
        if is_profile(data):
            return parse_profile(data)
        if not _text(data[:_SNIFFED_BYTES]).lstrip().startswith("{"):
            raise StowageError("it is not STAF, an Open Vessel Definition or a voyage file")
        if (ship := parse_voyage_file(data).voyage.ship) is None:
            raise StowageError("that voyage has one bay, not a whole ship")
        if not any(bay.stacks for bay in ship.bays):
            raise StowageError("its ship has no stacks")
    except StowageError as error:
        raise StowageError(f"Cannot take a ship from {path.name}: {error}.") from error
    return Profile(ship, [])


def _text(data: bytes) -> str:
    return data.decode(json.detect_encoding(data), "replace").replace("\x1a", "").replace("\0", "")
