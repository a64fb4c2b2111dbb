"""Comparing words whatever their case, accents, width and punctuation."""

import re
import unicodedata

_WORD = re.compile(r"[^\W_]+")
_ACCENT = re.compile("[\u0300-\u036f]")


def folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    plain = _ACCENT.sub("", unicodedata.normalize("NFKD", text.casefold()))
    return unicodedata.normalize("NFC", plain).lower().replace("ı", "i")


def words_of(text: str) -> list[str]:
    return _WORD.findall(folded(text))


def key_of(text: str) -> str:
    """'hkhkg' for 'HK HKG'."""
    return "".join(words_of(text))


def is_blank(text: str) -> bool:
    """Also true of what people write to mean 'nothing here'."""
    return text.lower() in _BLANKS


_BLANKS = frozenset(
    ("", "-", "--", "---", "–", "—", "/", ".", "n/a", "n.a.", "na", "#n/a", "null", "none", "nil")
)
