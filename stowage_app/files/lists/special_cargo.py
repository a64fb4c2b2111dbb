"""Reefers, dangerous goods, over-size and deck or hold, from their own columns or from a remark."""

import re
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from stowage_app.files.lists.cells import folded, is_blank, key_of, yes_or_no
from stowage_app.model.details import DangerousGoods, Oversize
from stowage_app.model.size_types import SizeType
from stowage_app.model.voyage import Stow

_MINUS = r"(?:[-−–]|minus|neg\w*|零下|영하)"
_FIGURE = r"(?P<figure>0?[0-9]{1,2}(?:[.,][0-9]{1,2})?)(?![0-9])"
_SCALE = r"(?: ?(?:[°º度]|deg\w*\.?) ?(?:[cf](?![a-z]))?| ?(?:c|f|cel\w*|fah\w*)(?![a-z0-9]))"
_DEGREES = re.compile(
    rf"(?P<word>\b(?:set\w*|temp\w*|rf|reefer|温度)[ :=.@]*(?:at |to )?)?"
    rf"(?:(?<![0-9])(?P<minus>{_MINUS}) ?|(?P<plus>\+|plus) ?|(?<![0-9a-z.,])){_FIGURE}(?P<scale>{_SCALE})?"
)
_ACCOUNTANTS_MINUS = re.compile(r"\([0-9.,]+\)|[0-9.,]+-[ °cf]*")
_COLD = re.compile(
    r"froz|freez|chill|refrig|\bcool|\bcold|tiefkuhl|gekuhlt|congel|surgel|diepvries|заморож|охлажд"
    r"|冷冻|冷藏|冷凍|冷蔵|냉동|냉장"
)
_OFF = re.compile(
    r"^nor\b|\bnor$|\(nor\)|\bno[nt]\W?(op|activ|running|live|reefer|working)|\bno (power|plug)|inactive"
    r"|unplugged|(switched|power|reefer|turned) off|as dry"
    r"|\bnot (be )?(plug|connect)|not in op|apagado|desligado"
    r"|^(off|aus|uit|arret|spento|dry|d|nr|amb\w*|9{2,4}([.,][09]+)?)$|[不无]需?(制冷|[插通]电|打冷)|冷代干|常温"
)
_PLUG_ASKED = re.compile(
    r"\b(live|active|running|operating) (reefer|rf)|\bplug|(needs?|requires?) power"
    r"|brancher|enchuf|[插通]电|打冷"
)
_RUNNING = frozenset(("r", "rf", "reefer", "on", "live", "active", "alive", "running", "operating", "plug"))

_CLASS = re.compile(r"(?<![0-9.])(1[.,][1-6][a-s]?|[24][.,][1-3]|[56][.,][12]|[1-9])(?:\.0)?(?![0-9])")
_UN_NUMBER = re.compile(r"(?<![0-9])[0-3][0-9]{3}(?![0-9])")
_DANGER = re.compile(
    r"\b(?:imo|imdg|imco|dg|haz\w*)[ :.=-]{0,3}(?:cl\w*\W{0,2})?[1-9](?![0-9])|\bun ?[0-3][0-9]{3}\b"
)
_HARMLESS = re.compile(r"\bno[nt]?\W?(dg|haz|imo|danger)|^gen|非危|普")

_SIDES = {
    "top": r"over\W?h[ei]+ght|\bo/?v?h(?![a-z])|\btop\b|height|uberhohe|超高",
    "left": r"left|\bport\b|\bow[lp]\b|左",
    "right": r"right|starboard|stbd|\bow[rs]\b|右",
    "front": r"front|fore|\bolf\b|前",
    "back": r"back|\baft\b|rear|\bol[ab]\b|后",
    "left right": r"over\W?wid\w+|\bo/?w(?![a-z])|超宽",
    "front back": r"over\W?length|\bo/?l(?![a-z])|超长",
}
_OVER = re.compile(r"\boog\b|out of gauge|over\W?(h[ei]+ght|wid|length|size)|\bo/?[hw] ?:?[0-9]|超[高宽长限]")
_MEASURE = re.compile(r"[^0-9;,/]{0,14}([0-9]{1,4}(?:[.,][0-9]{1,3})?) ?(mm|cm|m\b|in|\")?")
_CM_IN = {"mm": 0.1, "cm": 1, "m": 100, "in": 2.54, '"': 2.54}
_STOW_PHRASES = {
    Stow.HOLD: re.compile(r"(under|below|unter)\W?deck|hold only|\bin (the )?hold\b|\bu/d\b|舱内"),
    Stow.DECK: re.compile(r"\b(on|above|an)\W?deck|deck (only|stow)|\bo/d\b|甲板|舱面"),
}
_STOW_CODES = {
    **dict.fromkeys(("hold", "h", "u", "ud", "und", "udk", "bd", "below", "under"), Stow.HOLD),
    **dict.fromkeys(("deck", "d", "od", "ond", "ondk", "odk", "ad", "above"), Stow.DECK),
}
_ON_TOP = re.compile(r"top\W?(stow|only|tier)|\bon top\b|no over\W?stow|(not|no|non)\W?stack|^(top|otp)$")


class Temperature(NamedTuple):
    degrees: Decimal
    fahrenheit: bool = False


class PlugDoubt(Enum):
    """Why a plug, or the lack of one, is only assumed."""

    TYPE_ALONE = "The list does not say whether the reefer runs in {rows}"
    NOT_MARKED = "A reefer type has no temperature or mark, though others have, in {rows}"
    NOT_UNDERSTOOD = "The temperature or reefer mark is not understood in {rows} ({cells})"
    FROM_REMARK = "Only a remark tells whether the reefer runs in {rows}"
    MARKED_OFF = "A box that is marked as empty or not running has a temperature in {rows}"
    DRY_TYPE = "A type that is no reefer has a temperature or a reefer mark in {rows}"


class Cooling(NamedTuple):
    plug: bool | None = None
    """None if the row tells nothing at all."""
    temperature: Temperature | None = None
    doubt: PlugDoubt | None = None
    text: str = ""
    """What was not understood."""


class ReeferCells(NamedTuple):
    """A row's cells. `flag` and `setting` are None where no row of the list fills them."""

    flag: str | None
    setting: str | None
    remark: str
    switched_off: bool
    empty: bool | None


@lru_cache(maxsize=4096)
def temperature_in(text: str, bare: bool = True) -> Temperature | None:
    """Unless `bare`, a figure counts only with a sign, a scale or a word such as 'set'."""
    plain = re.sub(r"(flash\W?p\w*|\bf\.?p\b|vent\w*|humid\w*)[^;,]*", "", folded(text[:300]))
    for found in _DEGREES.finditer(plain):
        signed = (found["minus"] or found["plus"]) and not plain[: found.start()][-1:].isalnum()
        if bare or found["scale"] or found["word"] or (signed and not found[0].startswith("- ")):
            degrees = Decimal(found["figure"].replace(",", "."))
            minus = found["minus"] or (bare and _ACCOUNTANTS_MINUS.fullmatch(plain))
            return Temperature(-degrees if minus else degrees, "f" in (found["scale"] or ""))
    return None


def is_a_setting(text: str) -> bool:
    """Whether a cell could stand in a column of temperatures."""
    plain = folded(text)
    return len(text) < 25 and bool(temperature_in(text) or _COLD.search(plain) or _OFF.search(plain))


def stated_plug(flag: str) -> bool | None:
    if (answer := yes_or_no(flag)) is not None:
        return answer
    if _OFF.search(folded(flag)):
        return False
    running = key_of(flag) in _RUNNING or _COLD.search(folded(flag)) or temperature_in(flag)
    return True if running else None


@lru_cache(maxsize=4096)
def cooling(cells: ReeferCells, kind: SizeType) -> Cooling:
    """A yes or no decides, else a temperature, else a remark, else the type."""
    flag, setting = ("" if is_blank(cell or "") else cell or "" for cell in (cells.flag, cells.setting))
    dry = kind.build is not None and not kind.reefer
    off = bool(_OFF.search(folded(setting))) or (yes_or_no(setting) is False and not setting[0].isdigit())
    temperature = None if off else temperature_in(setting) or temperature_in(flag, bare=False)
    # Some systems write 0 for every box that has no temperature.
    real = temperature is not None and temperature.degrees != 0
    marked = stated_plug(flag) if flag else None
    if cells.empty or cells.switched_off or kind.switched_off or marked is False:
        return Cooling(False, doubt=PlugDoubt.MARKED_OFF if real else None)
    if off or (dry and temperature and not real and not marked):
        return Cooling(False) if not marked else Cooling(True)
    if marked or temperature or _COLD.search(folded(setting)) or yes_or_no(setting):
        temperature = temperature or temperature_in(cells.remark, bare=False)
        return Cooling(True, temperature, PlugDoubt.DRY_TYPE if dry else None)
    if flag or setting:
        return Cooling(not dry, None, PlugDoubt.NOT_UNDERSTOOD, flag or setting)
    return Cooling(False) if dry else _cooling_unstated(cells, kind)


def _cooling_unstated(cells: ReeferCells, kind: SizeType) -> Cooling:
    remark, temperature = folded(cells.remark), temperature_in(cells.remark, bare=False)
    if (
        kind.reefer
        and not temperature
        and any(_OFF.search(part.strip()) for part in re.split("[;,]| - ", remark))
    ):
        return Cooling(False, None, PlugDoubt.FROM_REMARK)
    cold = _COLD.search(remark) or _PLUG_ASKED.search(remark)
    if (kind.reefer and (temperature or cold)) or (
        temperature and re.search(_SCALE + r"|\bset|temp|reefer|\brf\b", remark)
    ):
        return Cooling(True, temperature, PlugDoubt.FROM_REMARK)
    if not kind.reefer:
        return Cooling(None if cells.flag is None and cells.setting is None else False)
    if cells.flag is None and cells.setting is None:
        return Cooling(True, None, PlugDoubt.TYPE_ALONE)
    return Cooling(cells.flag is None and cells.empty is False, None, PlugDoubt.NOT_MARKED)


def names_danger(text: str) -> bool:
    """'IMO 3', 'UN1263'."""
    return _DANGER.search(folded(text)) is not None


def is_a_class(text: str) -> bool:
    return names_danger(text) or (len(text) < 12 and _CLASS.match(folded(text)) is not None)


@lru_cache(maxsize=4096)
def dangerous_goods(classes: str, numbers: str, remark: str) -> tuple[DangerousGoods, ...]:
    """A box that is only marked as dangerous gets one entry with no class."""
    cells = [cell for cell in folded(classes).split(";") if not is_blank(cell) and not _HARMLESS.search(cell)]
    text = ";".join(cell for cell in cells if yes_or_no(cell) is not False)
    un_numbers = _UN_NUMBER.findall(re.sub(r"\b([1-9][0-9]{1,2})\b", lambda n: n[1].zfill(4), numbers))
    if not (text or un_numbers) and (found := _DANGER.search(folded(remark))):
        text = folded(remark)[found.start() :]
        named = re.findall(r"\b(?:imo|imdg|imco|dg|haz\w*|class|cl)\W{0,3}([1-9][.,0-9]*)", folded(remark))
        text = ";".join([*named, *re.findall(r"\bun ?[0-9]{4}", text)])
    un_numbers = [number for number in un_numbers or _UN_NUMBER.findall(text) if int(number)]
    found_classes = _CLASS.findall(re.sub(r"\bpg\W?\w+", "", text))
    names = [name.replace(",", ".").upper() for name in found_classes]
    if len(names) == 1:
        names *= max(len(un_numbers), 1)
    goods = tuple(
        DangerousGoods(name, number) for name, number in zip_longest(names, un_numbers, fillvalue="")
    )
    return goods or ((DangerousGoods(""),) if text else ())


class Overhang(NamedTuple):
    size: Oversize = Oversize()
    on_top: bool = False
    unmeasured: bool = False
    """Marked as over-size, with no figure."""


@lru_cache(maxsize=4096)
def overhang(titled: tuple[tuple[str, str], ...], remark: str) -> Overhang:
    """`titled` has the title and the cell of each over-size column. In doubt the cargo is over-height."""
    texts = [
        folded(cell if re.search("[a-z]{2}.*[0-9]", folded(cell)) else f"{title} {cell}{_unit_in(title)}")
        for title, cell in titled
        if not is_blank(cell) and yes_or_no(cell) is not False and not re.match("ig$|in.?gauge", folded(cell))
    ]
    if not texts and _OVER.search(folded(remark)):
        texts = [folded(remark)]
    sizes: dict[str, int] = {}
    for text in texts:
        for sides, words in _SIDES.items():
            named = re.search(words, text)
            if (
                named
                and (found := _MEASURE.match(text, named.end()))
                and sizes.keys().isdisjoint(sides.split())
            ):
                share = _centimetres(found[1], found[2]) / len(sides.split())
                sizes |= dict.fromkeys(sides.split(), round(share))
    sideways = [text for text in texts if any(re.search(words, text) for words in list(_SIDES.values())[1:])]
    high = "top" in sizes or any(text not in sideways or re.search(_SIDES["top"], text) for text in texts)
    return Overhang(Oversize(**sizes), bool(high), bool(texts) and not sizes)


def _unit_in(title: str) -> str:
    found = re.search(r"\b(mm|cm|m|in)\b", folded(title))
    return found[1] if found else ""


def _centimetres(figure: str, unit: str | None) -> float:
    value = float(figure.replace(",", "."))
    return value * _CM_IN[unit or ("m" if value < 5 and not figure.isdigit() else "cm")]


@lru_cache(maxsize=4096)
def stow_in(text: str, coded: bool = True) -> Stow | None:
    """None if the text does not say. Unless `coded`, only phrases count: 'hold' may be a customs hold."""
    plain = folded(text[:300])
    for stow, phrase in _STOW_PHRASES.items():
        if found := phrase.search(plain):
            denied = re.search(r"\b(no|not|never)\b[a-z ]{0,14}$", plain[: found.start()])
            return (Stow.DECK if stow is Stow.HOLD else Stow.HOLD) if denied else stow
    return _STOW_CODES.get(key_of(plain)) if coded else None


@lru_cache(maxsize=4096)
def wants_top(text: str) -> bool:
    return _ON_TOP.search(folded(text[:300])) is not None
