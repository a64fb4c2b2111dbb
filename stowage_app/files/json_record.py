"""Typed access to a JSON object, with errors that name the place."""

from collections.abc import Callable, Iterator, Mapping
from decimal import Context, Decimal
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import TypeVar

from stowage_app.files.json_text import nested_too_deeply
from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of, from_whole, to_whole
from stowage_app.model.voyage import Stowage

_FLOAT_DIGITS = Context(prec=14)
_FINEST = Decimal("1e-18")
_LIKENESS = 0.8
_MOST_SLIPS = 20
_Value = TypeVar("_Value")

Json = dict[str, object]


def if_set(**values: object) -> Json:
    return {key: value for key, value in values.items() if value}


def if_given(**values: object) -> Json:
    return {key: value for key, value in values.items() if value is not None}


def with_extra(known: Json, extra: Mapping[str, object], reserved: frozenset[str] = frozenset()) -> Json:
    """A key of the user's own whose name has since gained a meaning is kept under another name."""
    for key, value in extra.items():
        known[f"{key} (kept)" if key in known or key in reserved else key] = value
    return known


def describe(value: object) -> str:
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    text = f'"{value}"' if isinstance(value, str) else str(value)
    return text if len(text) <= 40 else text[:37] + "..."


def expected(place: str, what: str, value: object) -> StowageError:
    return StowageError(f"{place} must be {what}, not {describe(value)}")


def as_list(value: object, place: str, most: int, things: str) -> list[object]:
    if not isinstance(value, list):
        raise expected(place, "a list", value)
    if len(value) > most:
        raise StowageError(f"{place} has {len(value):,} {things}; the limit is {most:,} {things}")
    return value


def as_stowage(value: object, place: str, most_stacks: int, most_boxes: int) -> Stowage:
    stacks = []
    for number, entry in enumerate(as_list(value, place, most_stacks, "stacks"), 1):
        ids = as_list(entry, f"{place}, stack {number}", most_boxes, "boxes")
        for tier, box in enumerate(ids, 1):
            if not isinstance(box, str):
                raise expected(f"{place}, stack {number}, tier {tier}", "a container id in quotes", box)
        stacks.append(tuple(map(str, ids)))
    return tuple(stacks)


_limit = cache(from_whole)


class Slips:
    """Unknown keys that look like a known one which is absent. Each drops a rule without a sound."""

    def __init__(self) -> None:
        self._places: dict[tuple[str, str], list[str]] = {}

    def note(self, place: str, key: str, meant: str) -> None:
        self._places.setdefault((key, meant), []).append(place)

    def warnings(self) -> tuple[str, ...]:
        lines = []
        for (key, meant), places in list(self._places.items())[:_MOST_SLIPS]:
            more = f" (and in {count_of(len(places) - 1, 'more place')})" if len(places) > 1 else ""
            cause = 'It needs "version": 2.' if key == meant else f'Is "{meant}" meant?'
            lines.append(f"{places[0]}{more} has no effect. {cause}")
        return tuple(lines)


@lru_cache(maxsize=1024)
def _meant(key: str, known: tuple[str, ...]) -> str:
    by_letters = {_letters(each): each for each in known}
    typed = _letters(key[:60])
    near = get_close_matches(typed, by_letters, 1, _LIKENESS)
    # "max_weight_t" and "is_reefer" are as far from their keys as some honest words are.
    near = near or [
        each for each in by_letters if len(each) > 4 and each in typed and len(typed) < len(each) + 4
    ]
    return by_letters[near[0]] if near else ""


def _letters(key: str) -> str:
    return "".join(filter(str.isalnum, key.lower()))


class Record:
    """Each key is taken once; what is left at the end is `extra`. A null counts as absent."""

    def __init__(self, value: object, place: str, slips: "Slips | None" = None) -> None:
        if not isinstance(value, dict):
            raise expected(place or "the file", "a JSON object", value)
        self._left: dict[str, object] = dict(value)
        self.place, self.slips = place, Slips() if slips is None else slips
        self._absent: list[str] = []

    def place_of(self, key: str) -> str:
        return f'{self.place}: "{key}"' if self.place else f'"{key}"'

    def has(self, key: str) -> bool:
        """Whether the key has a value. A null is dropped."""
        if self._left.get(key) is None:
            self._left.pop(key, None)
            self._absent.append(key)
        return key in self._left

    def lacks(self, *keys: str) -> None:
        """Keys that mean nothing in this file's version, so that `extra` warns of them."""
        self._absent += keys

    def is_null(self, key: str) -> bool:
        return self._left.get(key, "") is None

    def take(self, key: str, default: object = None) -> object:
        """Without a default the key is required."""
        if (value := self._left.pop(key, None)) is not None:
            return value
        if default is None:
            near = [f'; is "{other}" meant to be it?' for other in self._left if _meant(other, (key,))]
            raise StowageError(f"{self.place_of(key)} is missing{near[0] if near else ''}")
        self._absent.append(key)
        return default

    def text(self, key: str, default: str | None = None) -> str:
        value = self.take(key, default)
        if not isinstance(value, str):
            raise expected(self.place_of(key), "text in quotes", value)
        return value

    def flag(self, key: str, default: bool = False) -> bool:
        value = self.take(key, default)
        if not isinstance(value, bool):
            raise expected(self.place_of(key), "true or false", value)
        return value

    def measure(self, key: str, least: int, most: int | Decimal, default: object = None) -> Decimal:
        """A number with any decimals."""
        value = self._in_range(key, least, most, default)
        return (
            value
            if int(value.as_tuple().exponent) >= -18
            else value.quantize(_FINEST, context=Context(prec=60))
        )

    def _in_range(self, key: str, least: int, most: int | Decimal, default: object) -> Decimal:
        value = self.take(key, default)
        if isinstance(value, bool) or not isinstance(value, int | Decimal) or not Decimal(value).is_finite():
            raise expected(self.place_of(key), "a number", value)
        if not least <= value <= most:
            raise expected(self.place_of(key), f"from {least:,} to {most:,}", value)
        return Decimal(value)

    def number(
        self, key: str, least: int, most: int | Decimal, places: int, default: object = None
    ) -> Decimal:
        value = self._in_range(key, least, most, default)
        if to_whole(value, places) is not None:
            return value
        # A program that counts in binary floats writes 4.1 + 8.2 as 12.299999999999999.
        meant = _FLOAT_DIGITS.normalize(value)
        if meant and to_whole(meant, places) is not None:
            return Decimal(f"{meant:f}")
        kind = f"a number with at most {places} decimals" if places else "a whole number"
        raise expected(self.place_of(key), kind, value)

    def whole(self, key: str, least: int, most: int, default: int | None = None) -> int:
        # The plain case comes twice for each box, and needs no decimal arithmetic.
        if type(value := self._left.get(key)) is int and least <= value <= most:
            del self._left[key]
            return value
        return int(self.number(key, least, most, 0, default))

    def scaled(self, key: str, most: int, places: int, default: int | None = None) -> int:
        """A weight in kilograms or an amount in hundredths, from 0 to `most` of those."""
        if type(value := self._left.get(key)) is int and 0 <= value * 10**places <= most:
            del self._left[key]
            return int(value * 10**places)
        return int(self.number(key, 0, _limit(most, places), places, default).scaleb(places))

    def record(self, key: str, default: object = None) -> "Record":
        return Record(self.take(key, default), self.place_of(key), self.slips)

    def records(self, key: str, noun: str, most: int, default: object = None) -> Iterator["Record"]:
        entries = as_list(self.take(key, default), self.place_of(key), most, f"{noun}s")
        for number, entry in enumerate(entries, 1):
            yield Record(entry, f"{self.place_of(key)}, {noun} {number}", self.slips)

    def each(self, key: str, most: int, read: Callable[["Record", str], _Value]) -> tuple[_Value, ...]:
        """A list of plain values, each taken by `read(record, key)`; empty if the key is absent."""
        values = as_list(self.take(key, []), self.place_of(key), most, "entries")
        return tuple(read(Record({key: value}, self.place), key) for value in values)

    def if_readable(self, key: str, read: Callable[["Record"], _Value]) -> _Value | None:
        """For a key that is newer than the file's version: its owner may have meant something else by it."""
        if self._left.get(key) is None:
            return None
        try:
            value = read(Record({key: self._left[key]}, self.place))
        except StowageError:
            return None
        if value:
            del self._left[key]
        return value

    def extra(self) -> dict[str, object]:
        for key, value in self._left.items():
            if nested_too_deeply(value):
                raise StowageError(f"{self.place_of(key)} is nested too deeply")
            if meant := _meant(key, tuple(self._absent)):
                self.slips.note(self.place_of(key[:40]), key, meant)
        return self._left
