"""Finding the calls that a list's way of writing a port can mean."""

import re
from collections import defaultdict
from collections.abc import Sequence

from stowage_app.files.lists.gazetteer import well_known_port
from stowage_app.files.lists.text_keys import key_of
from stowage_app.model.voyage import ON_ARRIVAL, Port

_ON_BOARD_KEYS = frozenset(
    ("onboard", "onboardonarrival", "onarrival", "aboard", "rob", "remainonboard", "0")
)
_NUMBERED = re.compile(r"(.*?) ?\(?call ([0-9]{1,2})\)?", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"(?:port ?)?([0-9]{1,2})(?:[.,]0+)?", re.IGNORECASE)
_LOCODE = re.compile(r"[A-Z]{2} ?[A-Z]{2}[A-Z2-9]")
_BEFORE_COUNTRY = re.compile(
    r"^(.{4,}) (?:[A-Z]{2}|(?i:china|korea|japan|taiwan|vietnam|thailand|malaysia|indonesia|india|usa))$"
)
_LONGEST = 100


def is_on_board(text: str) -> bool:
    return key_of(text) in _ON_BOARD_KEYS


def looks_like_port(text: str) -> bool:
    return bool(_LOCODE.fullmatch(text)) or (len(text) < _LONGEST and well_known_port(text) is not None)


def split_call(text: str) -> tuple[str, int | None]:
    """('CNSHA', 3) for 'CNSHA (call 3)', and ('', 3) for '3'."""
    if len(text) > _LONGEST:
        return text, None
    if numbered := _NUMBERED.fullmatch(text):
        return numbered[1], int(numbered[2])
    bare = _BARE_NUMBER.fullmatch(text)
    return ("", int(bare[1])) if bare else (text, None)


def name_parts(text: str) -> list[str]:
    """Of 'Shanghai, China', 'CNSHA - Shanghai', '上海 Shanghai', or a code with its terminal: 'CNSHA01'."""
    parts = re.split(r"[,/()\[\]:（）]| [-–] |(?<=[\u2e80-\ud7af]) ?(?=[A-Za-z])", text)
    return parts + re.findall(r"^[A-Z]{5}(?=[ 0-9-])|(?<= )[A-Z]{5}$", text) + _BEFORE_COUNTRY.findall(text)


class PortFinder:
    def __init__(self, ports: Sequence[Port]) -> None:
        self._ports = ports
        self._found: dict[str, tuple[int, ...]] = {}
        # The surest way to match comes first.
        self._indexes: list[defaultdict[str, list[int]]] = [defaultdict(list) for _ in range(4)]
        for call, port in enumerate(ports, 1):
            known = well_known_port(port.code) or well_known_port(port.name)
            code = key_of(port.code)
            short = key_of(known[0]) if known and not _LOCODE.fullmatch(port.code.upper()) else code
            keys = (
                code or port.code,
                key_of(port.name),
                known and known[0],
                short[2:] if len(short) == 5 else "",
            )
            for index, key in zip(self._indexes, keys, strict=True):
                if key:
                    index[key].append(call)

    def calls(self, text: str) -> tuple[int, ...]:
        """Empty if the port is not on the route; several if the ship calls there more than once."""
        if text not in self._found:
            self._found[text] = self._find(text) if text else ()
        return self._found[text]

    def _find(self, text: str) -> tuple[int, ...]:
        exact = tuple(call for call, port in enumerate(self._ports, 1) if port.code == text)
        if found := exact or self._named(text):
            return found
        if is_on_board(text):
            return (ON_ARRIVAL,)
        name, call = split_call(text)
        if call is None:
            return self._by_parts(text) if len(text) < _LONGEST else ()
        named = self._named(name) if name else range(1, len(self._ports) + 1)
        # A numbered call from another route still names its port.
        return (call,) if call in named else self._named(name)

    def _named(self, text: str) -> tuple[int, ...]:
        key, known = key_of(text), well_known_port(text)
        codes, names, known_codes, short_codes = self._indexes
        if found := codes.get(key) or names.get(key) or (known and known_codes.get(known[0])):
            return tuple(found)
        if found := short_codes.get(key):
            # Three letters may end the codes of two different ports.
            return tuple(found) if len({self._ports[call - 1].code for call in found}) == 1 else ()
        full = key_of(known[0]) if known else key if _LOCODE.fullmatch(text.upper()) else ""
        return tuple(codes.get(full[2:], ()))

    def _by_parts(self, text: str) -> tuple[int, ...]:
        parts = name_parts(text)
        found = {calls for part in parts if (calls := self._named(part.strip()))}
        if len(found) > 1 and "," in text:
            return self._named(parts[0])
        return found.pop() if len(found) == 1 else ()
