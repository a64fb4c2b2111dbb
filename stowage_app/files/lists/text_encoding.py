"""Finding the encoding of a text file."""

import codecs
import re
from contextlib import suppress

from stowage_app.files.lists.cells import visible
from stowage_app.files.lists.titles import count_titles
from stowage_app.model.errors import StowageError

CODE_PAGES = {
    "cp1252": "Western European",
    "gb18030": "Simplified Chinese",
    "cp949": "Korean",
    "cp932": "Japanese",
    "cp950": "Traditional Chinese",
    "cp1251": "Cyrillic",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1253": "Greek",
    "cp850": "Western European, DOS",
    "mac_roman": "Western European, Mac",
    "utf-8": "Unicode with some damaged letters",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOS_END_OF_FILE = "\x1a"
_SAMPLE_BYTES = 6000
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][\x40-\xff]{0,40}")
_JAPANESE = re.compile("(?=.*[ぁ-ヿ])[ぁ-ヿ一-鿿\u3000-〿]+")
_USUAL_FINAL_CONSONANTS = (0, 1, 4, 8, 16, 17, 21)


def decode_text(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the name of its code page if that had to be guessed."""
    known = encoding or _unicode_form(data)
    guess = "" if known else _guess_code_page(data)
    try:
        text = data.decode(known or guess, "strict" if known else "replace")
    except LookupError as error:
        raise StowageError(f"there is no encoding called '{encoding}'") from error
    except ValueError as error:
        raise StowageError(f"it is cut short, damaged, or not {known.upper()} text") from error
    return visible(text).replace(_DOS_END_OF_FILE, ""), guess


def _unicode_form(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    start = data[:_SAMPLE_BYTES]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8" if _decoded(data, "utf-8") is not None else ""


def _decoded(data: bytes, encoding: str) -> str | None:
    with suppress(UnicodeDecodeError):
        return data.decode(encoding)
    return None


def _guess_code_page(data: bytes) -> str:
    """Column titles that make sense in one code page settle it; otherwise the look of the words does."""
    lenient = _foreign_words(data).decode("utf-8", "replace")
    if 4 * lenient.count("\ufffd") < sum(not letter.isascii() for letter in lenient):
        return "utf-8"
    titles = {page: count_titles(data[:_SAMPLE_BYTES].decode(page, "replace")) for page in CODE_PAGES}
    pages = [page for page in CODE_PAGES if titles[page] == max(titles.values())]
    return pages[0] if len(pages) == 1 else _by_look(_foreign_words(data), pages)


def _foreign_words(data: bytes) -> bytes:
    first = re.search(rb"[\x80-\xff]", data)
    start = max(first.start() - 20, 0) if first else 0
    words = dict.fromkeys(_FOREIGN_WORD.findall(data, start, start + 50 * _SAMPLE_BYTES))
    return b" ".join(list(words)[:300])


def _by_look(words: bytes, pages: list[str]) -> str:
    if "cp932" in pages and _JAPANESE.fullmatch(_letters(words, "shift_jis")):
        return "cp932"
    if "cp949" in pages and _looks_korean(_letters(words, "euc_kr")):
        return "cp949"
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", words)))
    if 2 * in_runs < sum(byte > 0x7F for byte in words):
        # Accents among Latin letters. Windows has no letters where DOS and the Mac keep theirs.
        return pages[0]
    if "gb18030" in pages and _decoded(words, "gb2312") and not _looks_cyrillic(words):
        return "gb18030"
    from charset_normalizer import from_bytes

    best = from_bytes(words, cp_isolation=pages).best()
    return best.encoding if best and best.encoding in pages else pages[0]


def _looks_cyrillic(words: bytes) -> bool:
    return re.fullmatch("(?:[\0-\x7f]|[А-Я]?[а-я]{3,}+)*", words.decode("cp1251", "replace")) is not None


def _letters(words: bytes, encoding: str) -> str:
    return re.sub("[\0-\x7f]", "", _decoded(words, encoding) or "")[:200]


def _looks_korean(letters: str) -> bool:
    """Chinese bytes often decode as Hangul too, but then many syllables end as few Korean words do."""
    if not re.fullmatch("[가-힣]{4,}", letters):
        return False
    usual = sum((ord(letter) - ord("가")) % 28 in _USUAL_FINAL_CONSONANTS for letter in letters)
    return usual > 0.85 * len(letters)
