"""The calls that a list's ports mean, and a route for a list that came without one."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from stowage_app.files.lists.cells import PAIR_MARKS, key_of
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CALLS
from stowage_app.model.voyage import ON_ARRIVAL, Port

# The UN/LOCODE, the English name, then any other names and codes in use.
_PORTS = """
CNSHA Shanghai, 上海, 상해, 상하이, Шанхай, CNSHG, CNSGH;
CNNGB Ningbo, 宁波, 寧波, 닝보, 영파, Нинбо, CNNBO, CNNBG;
CNTAO Qingdao, 青岛, 青島, 청도, 칭다오, CNQDG, CNQIN; CNDLC Dalian, 大连, 大連, 대련, CNDAL;
CNXMN Xiamen, 厦门, 廈門, CNXAM; CNTSN Tianjin, 天津, 천진, CNTNJ; CNTXG Xingang, 新港, 天津新港;
CNSZX Shenzhen, 深圳, CNSNZ; CNYTN Yantian, 盐田, 鹽田; CNSHK Shekou, 蛇口; CNNSA Nansha, 南沙;
CNCAN Guangzhou, 广州, 廣州; CNFOC Fuzhou, 福州; CNLYG Lianyungang, 连云港; CNNKG Nanjing, 南京;
CNNTG Nantong, 南通; CNTAG Taicang, 太仓; CNYIK Yingkou, 营口; CNYNT Yantai, 烟台; CNWUH Wuhan, 武汉;
HKHKG Hong Kong, 香港, 홍콩, Гонконг, CNHKG; TWKHH Kaohsiung, 高雄; TWKEL Keelung, 基隆;
TWTXG Taichung, 台中; KRPUS Busan, Pusan, 부산, 釜山; KRINC Incheon, Inchon, 인천, 仁川;
KRKAN Gwangyang, Kwangyang, 광양, 光阳; KRUSN Ulsan, 울산; JPTYO Tokyo, 東京, 东京, 도쿄;
JPYOK Yokohama, 横浜, 横滨; JPNGO Nagoya, 名古屋; JPOSA Osaka, 大阪; JPUKB Kobe, 神戸, 神户;
SGSIN Singapore, Singapur, Singapour, Singapura, 新加坡, 싱가포르, シンガポール, Сингапур;
MYPKG Port Klang, Port Kelang, 巴生; MYTPP Tanjung Pelepas; MYPEN Penang, 槟城;
THLCH Laem Chabang, 林查班; THBKK Bangkok, 曼谷; VNSGN Ho Chi Minh City, Ho Chi Minh, Saigon, 胡志明;
VNHPH Haiphong, 海防; PHMNL Manila, 马尼拉; IDJKT Jakarta, 雅加达; IDSUB Surabaya; LKCMB Colombo, 科伦坡;
INNSA Nhava Sheva; INMUN Mundra; INMAA Chennai; PKKHI Karachi; BDCGP Chattogram, Chittagong;
AEJEA Jebel Ali, 杰贝阿里; SAJED Jeddah; OMSLL Salalah; EGPSD Port Said; NLRTM Rotterdam, 鹿特丹;
BEANR Antwerp, Antwerpen, Anvers, Amberes, 安特卫普; DEHAM Hamburg, Hambourg, Hamburgo, 汉堡;
DEBRV Bremerhaven; GBFXT Felixstowe; GBSOU Southampton; FRLEH Le Havre; ESALG Algeciras; ESVLC Valencia;
ESBCN Barcelona; PTLIS Lisbon, Lisboa; ITGOA Genoa, Genova; GRPIR Piraeus; TRIST Istanbul;
MTMAR Marsaxlokk; PLGDN Gdansk; SEGOT Gothenburg, Göteborg; DKAAR Aarhus; FIHEL Helsinki;
RULED Saint Petersburg, St Petersburg; USLAX Los Angeles, 洛杉矶; USLGB Long Beach, 长滩; USOAK Oakland;
USSEA Seattle; USNYC New York, 纽约; USSAV Savannah; USHOU Houston; CAVAN Vancouver; BRSSZ Santos;
ARBUE Buenos Aires; ZADUR Durban; AUSYD Sydney; AUMEL Melbourne
"""


def _index() -> dict[str, tuple[str, str]]:
    index: dict[str, tuple[str, str]] = {}
    for entry in _PORTS.split(";"):
        code, names = entry.split(maxsplit=1)
        index |= dict.fromkeys(map(key_of, [code, *names.split(",")]), (code, names.split(",")[0].strip()))
    return index


_INDEX = _index()
_WORD_FOR_PORT = re.compile("^portof|(港|港口|항|port)$")


def well_known_port(text: str) -> tuple[str, str] | None:
    """Its code and its English name."""
    key = key_of(text)
    return _INDEX.get(key) or _INDEX.get(_WORD_FOR_PORT.sub("", key))


_ON_BOARD_KEYS = frozenset(
    ("onboard", "onboardonarrival", "onarrival", "aboard", "rob", "remainonboard", "0")
)
_NUMBERED = re.compile(r"(.*?) ?\(?call ([0-9]{1,2})\)?", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"(?:port ?)?([0-9]{1,2})(?:[.,]0+)?", re.IGNORECASE)
_LOCODE = re.compile(r"[A-Z]{2} ?[A-Z]{2}[A-Z2-9]")
_BEFORE_COUNTRY = re.compile(
    r"^(.{4,}) (?:[A-Z]{2}|(?i:china|korea|japan|taiwan|vietnam|thailand|malaysia|indonesia|india|usa))$"
)
_NAME_WORD = re.compile(r"[\u2e80-\ud7af]|[^\W\d_\u2e80-\ud7af]+")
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

    def is_port(self, text: str) -> bool:
        """On the route or off it."""
        return not text.isdigit() and bool(looks_like_port(text) or self.calls(text))

    def split(self, text: str) -> tuple[str, str]:
        """The two ports of 'CNSHA/SGSIN' or 'Hong Kong Singapore'; the second is blank if it has one."""
        for mark in PAIR_MARKS:
            ends = re.split(re.escape(mark), text, flags=re.IGNORECASE)
            # A third port is the final destination.
            if len(ends) == 2 or (
                len(ends) == 3 and all(self._is_whole_port(end.strip()) for end in ends[:2])
            ):
                return ends[0].strip(" -"), ends[1].strip()
        cuts = [gap.start() for gap in re.finditer(" ", text[:_LONGEST])] or [len(text) // 2]
        halves = ((text[:cut], text[cut:].strip()) for cut in cuts)
        return next((ends for ends in halves if all(map(self._is_whole_port, ends))), (text, ""))

    def is_pair(self, text: str) -> bool:
        pol, pod = self.split(text)
        same = self.calls(pol) == self.calls(pod) != ()
        return self.is_port(pol) and self.is_port(pod) and not same

    def within(self, text: str) -> list[str]:
        """The ports in a sheet's name or a title, such as 'POL Ningbo', 'SHA-SIN' or '上海装'."""
        words, found, at = list(_NAME_WORD.finditer(text[:_LONGEST])), [], 0
        while at < len(words):
            names = {n: text[words[at].start() : last.end()] for n, last in enumerate(words[at : at + 4], 1)}
            ports = (n for n in reversed(names) if self._named(names[n]) or well_known_port(names[n]))
            if count := next(ports, 0):
                found.append(names[count])
            at += count or 1
        return found

    def of_terminal(self, text: str) -> str:
        """The route's port that starts 'Singapore PSA', 'CNSHAYS3' or 'SIN1'; blank if none does."""
        ports = [text[:5]] if re.fullmatch("[A-Z]{5}[A-Z0-9]{2,3}", text) else self.within(text)
        return ports[0] if len(ports) == 1 and text.startswith(ports[0]) and self.calls(ports[0]) else ""

    def _is_whole_port(self, text: str) -> bool:
        return bool(looks_like_port(text) or self._named(text))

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


_FEE_CENTS = 100
_MAX_SPELLINGS = 10 * MAX_CALLS

Trips = Mapping[tuple[str, str], int]
"""How many rows go from each POL to each POD, in the order of the list."""


class GuessedRoute(NamedTuple):
    ports: tuple[Port, ...]
    doubt: str = ""
    """Why the order is a guess, if it is."""


def guess_route(trips: Trips) -> GuessedRoute:
    spellings = [text for text in dict.fromkeys(text for trip in trips for text in trip) if key_of(text)]
    spellings = [text for text in spellings if not is_on_board(text)]
    _check_count(len(spellings), _MAX_SPELLINGS)
    numbered = [split_call(text) for text in spellings]
    if numbered and all(call for _, call in numbered):
        return _numbered_route({call: name for name, call in numbered if call})
    ports = _distinct_ports(name or text for text, (name, _) in zip(spellings, numbered, strict=True))
    finder = PortFinder(ports)
    legs: Counter[tuple[int, int]] = Counter()
    for (pol, pod), rows in trips.items():
        start, end = finder.calls(pol), finder.calls(pod)
        if start and end and start[0] and end[0] and start != end:
            legs[start[0] - 1, end[0] - 1] += rows
    order, doubt = _ordered(ports, legs)
    _check_count(len(order), MAX_CALLS)
    return GuessedRoute(tuple(ports[index] for index in order), doubt)


def _check_count(count: int, most: int) -> None:
    if count > most:
        raise StowageError(
            f"The list needs a route of more than {MAX_CALLS} calls; the limit is {MAX_CALLS} calls."
        )


def _numbered_route(codes: dict[int, str]) -> GuessedRoute:
    _check_count(max(codes), MAX_CALLS)
    return GuessedRoute(
        tuple(Port(codes.get(call) or f"P{call}", _FEE_CENTS) for call in range(1, max(codes) + 1))
    )


def _distinct_ports(texts: Iterable[str]) -> list[Port]:
    """One port for all the ways it is written, in the order in which they first appear."""
    spellings = list(texts)
    ports: list[Port] = []
    for text in sorted(spellings, key=lambda text: (not looks_like_port(text), not text.isupper())):
        if not PortFinder(ports).calls(text):
            ports.append(_new_port(text))
            _check_count(len(ports), MAX_CALLS)
    finder = PortFinder(ports)
    return [
        ports[call - 1] for call in dict.fromkeys(call for text in spellings for call in finder.calls(text))
    ]


def _new_port(text: str) -> Port:
    known = well_known_port(text) or next(filter(None, map(well_known_port, name_parts(text))), None)
    if known:
        return Port(known[0], _FEE_CENTS, known[1])
    return Port(text.replace(" ", "") if looks_like_port(text) else text, _FEE_CENTS)


def _ordered(ports: list[Port], legs: Counter[tuple[int, int]]) -> tuple[list[int], str]:
    waiting, order, doubt = list(range(len(ports))), list[int](), ""
    if all(re.fullmatch(r"\D*\d{1,3}", port.code) for port in ports):
        waiting.sort(key=lambda index: int(re.sub(r"\D", "", ports[index].code)))
    while waiting:
        inbound = {port: sum(legs[other, port] for other in waiting) for port in waiting}
        free = [port for port in waiting if inbound[port] == min(inbound.values())]
        if len(free) > 1 and not doubt:
            doubt = (
                f"nothing in the list says whether {ports[free[0]].code} comes before {ports[free[1]].code}"
            )
        # Among equals, ports that load come before ports that only discharge.
        order.append(max(free, key=lambda port: any(start == port for start, _ in legs)))
        waiting.remove(order[-1])
    if again := [port for port in order if any(legs[later, port] for later in order[order.index(port) :])]:
        doubt = f"boxes go both ways, so the ship is taken to call at {ports[again[0]].code} twice"
    return order + again, doubt
