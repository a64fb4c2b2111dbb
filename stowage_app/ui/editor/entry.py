"""Reads what a planner types into a cell or a field."""

import re
import unicodedata
from collections.abc import Mapping
from decimal import Decimal
from typing import TypeVar

from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_BOX_KG, MAX_TIER_NUMBER
from stowage_app.model.ship import HIGH_CUBE_HEIGHT_M, STANDARD_HEIGHT_M
from stowage_app.model.units import MONEY_PLACES, WEIGHT_PLACES, to_whole, tonnes
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, Voyage

Temperature = tuple[Decimal | None, bool]
"""Degrees, and whether they are Fahrenheit."""

_Choice = TypeVar("_Choice")
_HEIGHTS = dict.fromkeys(("", "86", "std"), STANDARD_HEIGHT_M) | dict.fromkeys(
    ("96", "hc", "hq"), HIGH_CUBE_HEIGHT_M
)
_TALLEST_M = 20
_MOST_DEGREES = 1_000
_NO_LIMIT = ("", "-", "none", "no limit")
_YES = ("yes", "y", "true", "1", "x", "r", "reefer")
_NO = ("no", "n", "false", "0", "-", "")
_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_GROUPING_SPACE = re.compile(r"(?<=\d)[ '](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"\d{1,15}(\.\d{0,12})?|\.\d{1,12}")


def read_number(text: str, what: str, *, comma_groups: bool = True) -> Decimal:
    """Takes a decimal point or comma. `comma_groups` settles 1,200: twelve hundred, or else 1.2."""
    figure = _GROUPING_SPACE.sub("", _plain(text))
    if _GROUPED.fullmatch(figure) and (comma_groups or "." in figure or figure.count(",") > 1):
        figure = figure.replace(",", "")
    figure = figure.replace(",", ".")
    if not _PLAIN.fullmatch(figure):
        raise StowageError(f"{what} must be a number, 0 or more, not {quoted(text)}.")
    return Decimal(figure)


def read_whole(text: str, what: str) -> int:
    return _exact(read_number(text, what), 0, f"{what} must be a whole number, not {quoted(text)}.")


def read_cents(text: str, currency: str, what: str = "A restow fee") -> int:
    fee = read_number(_plain(text).removesuffix(_plain(currency)), what)
    return _exact(fee, MONEY_PLACES, f"{what} has at most two decimals, unlike {quoted(text)}.")


def read_kg(text: str, what: str) -> int:
    """Tonnes, unless the text ends in kg."""
    in_kg = _plain(text).endswith("kg")
    figure = read_number(re.sub(r"(?<=[\d ])(kg|t)$", "", _plain(text)), what, comma_groups=in_kg)
    complaint = f"{what} is counted in whole kilograms; {quoted(text)} is finer."
    return _exact(figure, 0 if in_kg else WEIGHT_PLACES, complaint)


def read_box_kg(text: str) -> int:
    """A bare figure too large to be tonnes is kilograms."""
    kg = read_kg(text, "A box's weight")
    bare = not _plain(text).endswith(("kg", "t"))
    return read_kg(f"{tonnes(kg)} kg", "A box's weight") if bare and kg >= MAX_BOX_KG else kg


def read_flag(text: str, what: str = "Reefer") -> bool:
    if _plain(text) not in _YES + _NO:
        raise StowageError(f"{what} must be yes or no, not {quoted(text)}.")
    return _plain(text) in _YES


def read_signed(text: str, what: str) -> Decimal:
    figure = _plain(text).replace("−", "-").removeprefix("+")
    if not _PLAIN.fullmatch(figure.removeprefix("-").strip().replace(",", ".")):
        raise StowageError(f"{what} must be a number, not {quoted(text)}.")
    return Decimal(figure.replace(",", ".").replace(" ", ""))


def read_metres(text: str, what: str) -> Decimal:
    return read_signed(_plain(text).removesuffix("m"), what)


def read_box_height(text: str) -> Decimal:
    """Metres, or one of the two usual heights by its name."""
    name = re.sub(r"""[ '’′"”.-]""", "", _plain(text))
    height = _HEIGHTS.get(name) or read_metres(text, "A box's height")
    if height > _TALLEST_M:
        raise StowageError(f"A box's height is in metres, such as {HIGH_CUBE_HEIGHT_M}, not {quoted(text)}.")
    return height


def read_temperature(text: str) -> Temperature:
    if not (plain := _plain(text)):
        return None, False
    degrees = read_signed(plain.rstrip("cf° "), "A temperature")
    if abs(degrees) >= _MOST_DEGREES or to_whole(degrees, 1) is None:
        raise StowageError(f"A temperature has up to three digits and one decimal, unlike {quoted(text)}.")
    return degrees, plain.endswith("f")


def read_words(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", unicodedata.normalize("NFKC", text))


def read_tiers(text: str) -> tuple[int, ...]:
    """Tier numbers and runs of them: '02, 82-86'."""
    tiers: list[int] = []
    for word in read_words(text):
        ends = [read_whole(end, "A tier") for end in re.split("[-–]", word, maxsplit=1)]
        if not ends[0] <= ends[-1] <= MAX_TIER_NUMBER:
            raise StowageError(f"{quoted(word)} is not a tier or a rising run of tiers, such as 82-86.")
        tiers += range(ends[0], ends[-1] + 1, 2)
    return tuple(sorted(tiers))


def read_choice(text: str, choices: Mapping[str, _Choice], what: str) -> _Choice:
    for name, choice in choices.items():
        if _plain(name) == _plain(text):
            return choice
    *others, last = choices
    raise StowageError(f"{what} must be {', '.join(others)} or {last}, not {quoted(text)}.")


def means_no_limit(text: str) -> bool:
    return _plain(text) in _NO_LIMIT


def read_pol(voyage: Voyage, text: str) -> int:
    return ON_ARRIVAL if _plain(text) in (_plain(ON_BOARD), "0") else read_call(voyage, text)


def read_call(voyage: Voyage, text: str) -> int:
    """A call by its label, its port's code or name, or its number."""
    exact = [call for call in voyage.calls if voyage.call_label(call) == text]
    calls = exact or [call for call in voyage.calls if _plain(text) in _names(voyage, call)]
    if len(calls) > 1:
        labels = " or ".join(voyage.call_label(call) for call in calls)
        raise StowageError(f"{quoted(text)} is on the route more than once: choose {labels}.")
    if not calls:
        raise StowageError(f"The port {quoted(text)} is not on the route.")
    return calls[0]


def quoted(text: str) -> str:
    text = text.strip()
    return f"“{text if len(text) <= 30 else text[:29] + '…'}”" if text else "blank"


def _names(voyage: Voyage, call: int) -> set[str]:
    port = voyage.port(call)
    return {_plain(name) for name in (voyage.call_label(call), port.code, port.name, str(call))} - {""}


def _exact(figure: Decimal, places: int, complaint: str) -> int:
    whole = to_whole(figure, places)
    if whole is None:
        raise StowageError(complaint)
    return whole


def _plain(text: str) -> str:
    """Also turns the full-width digits of East Asian keyboards into plain ones."""
    return unicodedata.normalize("NFKC", text).strip().casefold()
