"""One colour for each call, as hex text, so that pages and workbooks can use it without Qt."""

from functools import lru_cache

from stowage_app.model.voyage import ON_ARRIVAL

# Chosen to keep the closest pair far apart in CIELAB, also without red, green or blue cones.
PORT_COLOURS = (
    "#885288",
    "#1f78c1",
    "#f0a530",
    "#1a9e7c",
    "#d9622b",
    "#7cc7f0",
    "#f2e25c",
    "#cc79a7",
    "#0a40ac",
    "#88252e",
    "#d0eb88",
    "#be88fd",
    "#acebe2",
    "#b5a35b",
    "#762e52",
    "#5bfdbe",
    "#ac5b40",
    "#7fbe88",
    "#910a0a",
)
INK = "#10161d"
_NO_PORT = "#cfd3d8"


def port_hex(call: int) -> str:
    return _NO_PORT if call == ON_ARRIVAL else PORT_COLOURS[(call - 1) % len(PORT_COLOURS)]


@lru_cache(maxsize=256)
def ink_hex(fill: str) -> str:
    """Black or white, whichever reads better on `fill`, which is as '#rrggbb'."""
    red, green, blue = ((byte / 255) ** 2.2 for byte in bytes.fromhex(fill[1:]))
    return INK if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.19 else "#ffffff"
