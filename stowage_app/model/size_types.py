"""What a size-type code says: ISO 6346 old and new ('2210', '45G1') and the trade's own ('20DV', 'HC40')."""

import re
import unicodedata
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from stowage_app.model.ship import HIGH_CUBE_HEIGHT_M, STANDARD_HEIGHT_M


class Build(StrEnum):
    """What kind of box a type is."""

    DRY = "dry"
    REEFER = "reefer"
    OPEN_TOP = "open top"
    FLAT = "flat rack"
    TANK = "tank"
    BULK = "bulk"


class SizeType(NamedTuple):
    """Whatever the code does not say is None."""

    length: int | None = None
    """Feet. It may be one that no slot takes, such as 10 or 48."""
    height_m: Decimal | None = None
    build: Build | None = None
    empty: bool | None = None
    """The E or F of '20DCE' and '42GPF'."""
    switched_off: bool = False
    """A reefer that travels as a dry box: '40NOR'."""
    guessed: bool = False
    """The length is only the likeliest: a bare 'HC' and '45RF' are taken as 40 ft."""

    @property
    def reefer(self) -> bool:
        """A reefer type, running or not."""
        return self.build is Build.REEFER

    @property
    def understood(self) -> bool:
        return self.length is not None and self.build is not None


def _table(text: str) -> dict[str, str]:
    """'a b: x; c: y' gives x for a and b, and y for c."""
    groups = (group.split(":") for group in text.split(";"))
    return {key: value.strip() for keys, value in groups for key in keys.split()}


_ISO_LENGTHS = _table("1: 10; 2: 20; 3: 30; 4: 40; 5 9 L: 45; B: 24; M: 48; P: 53")
_ISO_HEIGHTS = _table("0 1: 2.438; 2 3 C L: 2.591; 4 D M: 2.743; 5 6 E F N P: 2.896; 8: 1.295; 9: 1.219")
_OLD_HEIGHTS = _table("0 1: 2.438; 2 3: 2.591; 4 5: 2.896; 6 7 8: 1.295; 9: 1.219")
_ISO_BUILDS = _table(
    "G V S A 0 1 2 9: dry; R H 3 4: reefer; U 5: open top; P 6: flat rack; T K 7: tank; B N 8: bulk"
)
_ISO = re.compile("([1-59BLMP])([0-9C-FLMNP])([A-Z][0-9A-Z]|[0-9]{2})([EF]?)")
# In '20GP' and '45HC' the figure is feet, though ISO's 20 is 8 ft high and its 45 is 40 ft long.
_IN_FEET = re.compile("([1-4]0|43|48|53)[A-Z]{2,3}|45(H[CQPWI]|D[CVRH]|FT|PW|MT)[EF]?|[24][05][89]6")
# Some systems put the ASCII number of the R, or its like, into an old code.
_ODD_OLD_REEFERS = ("2282", "4282", "4582", "4585")

_WORDS = _table(
    """GP DV DC DR DRY SD ST STD DS BX BOX VAN VH VT GE GOH HT STANDARD GENERAL PW DRYVAN VENTILATED
        VE HD SECO SEC ESTANDAR СУХ СТАНДАРТ 干 乾 普 平柜 平箱 드라이 ドライ: dry;
    HC HQ HI HIGH HICUBE HIGHCUBE HDRY HCPW HW HP HG DH SH 高 超高: dry high;
    RF RE RT RS RC RFR REF REEF REEFER REFRIGERATED REFRIGERADO FRIGO FRIGORIFIQUE FRIGORIFICO KUHL KOEL
        RA РЕФ 冷 冻 凍 냉동 リーファー: reefer;
    RH RQ HR HRF HREF HCR RFH: reefer high;
    NOR NOREEFER NONOP NONOPERATING NONOPERATIONAL NONACTIVE INACTIVE OFF RD NR RNOR: reefer off;
    OT UT UD OP OPEN OPENTOP 开顶 開頂: open; OH OQ: open high;
    FR FC FF FB FL PF PC PL PS FLAT FLATRACK PLATFORM 框架 平板: flat; FQ FH: flat high;
    TK TC TN TG TD TANK ISOTANK TNK 罐: tank; BU BK BULK 散: bulk;
    E MT MTY EMPTY 空: empty; F FCL LCL FULL LADEN 重: full;
    FT FEET FOOT CUBE TOP RACK PURPOSE CONTAINER CNTR SOC COC 尺 英 箱 柜 櫃 藏 货 通:"""
)
_WORD = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)))
_BUILD_WORDS = {
    "reefer": Build.REEFER,
    "open": Build.OPEN_TOP,
    "flat": Build.FLAT,
    "tank": Build.TANK,
    "bulk": Build.BULK,
    "dry": Build.DRY,
}
_FEET = re.compile(r"(?<![0-9.])(10|20|22|24|25|30|40|42|43|45|48|53)(?![0-9])")
_FEET_AND_INCHES = re.compile(r"(?<![0-9])(8|9)\W{0,2}6(?![0-9])|(?<=[24][05])(8|9)6$")
# One digit for the size, as carriers write 'D2', '4HC' and '5R'.
_SHORT = re.compile("([A-Z]{1,2})([24579])(H?[EF]?)|([24579])([A-Z]{1,3})")
_SHORT_LETTERS = _table("D G S: DC; R: RF; O U: OT; F P: FR; T K: TK; B: BU; H Q: HC")
# A letter for the build and an H for the height, on either side of the feet: 'D40H', '20R', '40HE'.
_LETTERED = re.compile("([DRTO]?)(20|40|45(?![RTO]))([DRTO]?)(H?)([EF]?)")
_PHRASES = {
    r"\b(NON|NOT)\W?(IN )?(OP\w*|ACTIVE|RUNNING|LIVE|WORKING)|\bAS DRY|冷代干": " NOR ",
    r"\bNON\W?(REEFER|REFRIGERATED)": " DRY ",
    r"FORTY\W?FIVE": " 45 ",
    "TWENTY": " 20 ",
    "FORTY": " 40 ",
    "^小[柜櫃箱]$": "20 DRY",
    "^大[柜櫃箱]$": "40 DRY",
}
_SHORT_SIZES = {"2": "20", "4": "40", "5": "43", "7": "45", "9": "45"}
_LONGEST = 60


@lru_cache(maxsize=4096)
def size_type(code: str) -> SizeType:
    """Never raises: for a code that says nothing known, every field is None."""
    plain = unicodedata.normalize("NFKC", code[: _LONGEST + 1]).upper().replace("Ü", "U").strip()
    if len(plain) > _LONGEST:
        return SizeType()
    plain = re.sub(r"^([0-9]{2,4})[.,]0+$", r"\1", plain)
    return _iso_with_words(plain) or _short_code(plain.replace(" ", "")) or _in_words(plain)


def _iso_with_words(plain: str) -> SizeType | None:
    """'45G1', '45 G1', or with a gloss that may not outvote it: '45G1 - 40ft high cube', '22R1 NOR'."""
    if found := _iso(plain.replace(" ", "")):
        return found
    for word in re.findall("[0-9A-Z]+", plain):
        if found := _iso(word):
            rest = _in_words(plain.replace(word, " "))
            empty = rest.empty if found.empty is None else found.empty
            return found._replace(empty=empty, switched_off=rest.switched_off)
    return None


def _iso(code: str) -> SizeType | None:
    found = _ISO.fullmatch(code)
    if not found or _IN_FEET.fullmatch(code) or _split(code[1:]) or (code.isalpha() and code[2:] != "GP"):
        return None
    length, height, kind, status = found.groups()
    said = _in_words(f"{kind} {status}")
    build = Build.REEFER if code in _ODD_OLD_REEFERS else said.build or _ISO_BUILDS.get(kind[0])
    if (length.isalpha() or height.isalpha()) and (build is None or kind.isdigit()):
        return None
    metres = (_OLD_HEIGHTS if kind.isdigit() else _ISO_HEIGHTS).get(height)
    return said._replace(
        length=int(_ISO_LENGTHS[length]),
        height_m=said.height_m or (Decimal(metres) if metres else None),
        build=Build(build) if build else None,
        guessed=code[:2] == "45" and kind in ("RF", "RH", "RQ", "HR", "OT", "FR"),
    )


def _short_code(code: str) -> SizeType | None:
    if (found := _LETTERED.fullmatch(code)) and any(found.group(1, 3, 4)) and not _split(code[2:]):
        build = _SHORT_LETTERS[found[1] or found[3] or "D"]
        return _in_words(f"{found[2]} {build} {'HIGH' * bool(found[4])} {found[5]}")
    found = _SHORT.fullmatch(code)
    if not found:
        return None
    letters, digit = found[1] or found[5], found[2] or found[4]
    if len(letters) > 1 and not _split(letters):
        return None
    words = _SHORT_LETTERS.get(letters, letters)
    return _in_words(f"{_SHORT_SIZES[digit]} {words} {(found[3] or '').replace('H', 'HIGH ')}")


def _split(letters: str) -> list[str]:
    """['RF', 'HC', 'E'] for 'RFHCE'; nothing unless known words make up all of it."""
    if letters in _WORDS:
        return [letters]
    for cut in range(min(len(letters) - 1, 14), 0, -1):
        # A lone E or F only ever ends a code.
        if letters[:cut] in _WORDS and letters[:cut] not in "EF" and (rest := _split(letters[cut:])):
            return [letters[:cut], *rest]
    return []


def _in_words(plain: str) -> SizeType:
    """Such as "40' High Cube", 'DC43', 'RFHC', '40 REEF 9 6', '20尺冷藏箱'."""
    for phrase, meant in _PHRASES.items():
        plain = re.sub(phrase, meant, plain)
    inches = _FEET_AND_INCHES.search(plain)
    figures = _FEET.findall(_FEET_AND_INCHES.sub(" ", plain))
    words = [
        word
        for run in re.findall(r"[^\W\d_]+", plain)
        for word in (_split(run[:20]) if run.isascii() else _WORD.findall(run))
    ]
    senses = {sense for word in words for sense in _WORDS[word].split()}
    figure = figures[0] if len(set(figures)) == 1 else ""
    high = "high" in senses or figure in ("25", "43", "45", "48", "53")
    if inches:
        high = (inches[1] or inches[2]) == "9"
    length = {"22": 20, "25": 20, "42": 40, "43": 40}.get(figure) or (int(figure) if figure else None)
    build = next((build for sense, build in _BUILD_WORDS.items() if sense in senses), None)
    guessed = length is None and high and not re.search("[0-9]", _FEET_AND_INCHES.sub("", plain))
    return SizeType(
        40 if guessed else length,
        HIGH_CUBE_HEIGHT_M if high else STANDARD_HEIGHT_M if inches or (length and build) else None,
        build,
        True if "empty" in senses else False if "full" in senses else None,
        "off" in senses,
        guessed,
    )
