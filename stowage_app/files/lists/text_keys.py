"""Comparing words whatever their case, accents, width and punctuation."""

import re
import unicodedata

_WORD = re.compile(r"[^\W_]+")
_ACCENT = re.compile("[\u0300-\u036f]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\u00ad]")


def visible(text: str) -> str:
    """Without the marks that come along unseen with text copied from a web page or a chat."""
    return text if text.isascii() else _INVISIBLE.sub("", text)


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
