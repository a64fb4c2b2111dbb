"""One colour and one letter for each call, as text, so that pages and workbooks can use them without Qt."""

from functools import lru_cache
from string import ascii_uppercase

from stowage_app.model.voyage import ON_ARRIVAL, Voyage

# One for each of the 40 calls that a voyage may have. Each is as far as can be from those before it in
# CIELAB, also without red, green or blue cones.
PORT_COLOURS = (
    "#885288", "#1f78c1", "#f0a530", "#1a9e7c", "#d9622b", "#7cc7f0", "#f2e25c", "#cc79a7",
    "#0a40ac", "#88252e", "#d0eb88", "#be88fd", "#acebe2", "#b5a35b", "#762e52", "#5bfdbe",
    "#ac5b40", "#7fbe88", "#910a0a", "#7d238c", "#d7235f", "#5f8c23", "#9b8cd7", "#145f41",
    "#f5aab9", "#5f5f23", "#6ed75f", "#9b146e", "#d7d79b", "#d750aa", "#6e7df5", "#8c9bc8",
    "#d76e7d", "#41506e", "#14d7b9", "#8c5050", "#b941b9", "#d7b9d7", "#14c86e", "#41e6f5",
)  # fmt: skip
INK = "#10161d"
_NO_PORT = "#cfd3d8"
_LOCODE_LENGTH = 5
_SPARE_LETTERS = ascii_uppercase + "23456789abdefhknrt"


def port_hex(call: int) -> str:
    return _NO_PORT if call == ON_ARRIVAL else PORT_COLOURS[(call - 1) % len(PORT_COLOURS)]


@lru_cache(maxsize=256)
def ink_hex(fill: str) -> str:
    """Black or white, whichever reads better on `fill`, which is as '#rrggbb'."""
    red, green, blue = ((byte / 255) ** 2.2 for byte in bytes.fromhex(fill[1:]))
    return INK if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.19 else "#ffffff"


def is_locode(code: str) -> bool:
    return len(code) == _LOCODE_LENGTH and code.isascii() and code.isupper()


def place_of(code: str) -> str:
    """'HKG' for HKHKG."""
    return code[2:] if is_locode(code) else code[:3]


def port_letters(voyage: Voyage) -> dict[int, str]:
    """For each call a letter of its own, from its code where one is free, for boxes too small for more."""
    return _letters(tuple(port.code for port in voyage.ports))


@lru_cache(maxsize=8)
def _letters(codes: tuple[str, ...]) -> dict[int, str]:
    letters: dict[int, str] = {}
    for call, code in enumerate(codes, 1):
        wishes = filter(str.isalnum, place_of(code).upper() + _SPARE_LETTERS)
        letters[call] = next((letter for letter in wishes if letter not in letters.values()), "?")
    return letters
