"""JSON with exact decimals, written one record a line."""

import json
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from json.encoder import encode_basestring
from typing import Any

from stowage_app.model.errors import StowageError

_MAX_DEPTH = 64
# Above what a voyage at every limit needs. 100 MB of tiny values would take gigabytes to parse.
_MAX_VALUES = 6_000_000
_SPREAD_LEVELS = 3
_SHORT_LIST = 3
_SCALARS: dict[type, Callable[[Any], str]] = {str: encode_basestring, int: str, Decimal: str}


def parse_json(text: str) -> object:
    if sum(map(text.count, ",[{")) > _MAX_VALUES:
        raise StowageError(f"it is over the limit of {_MAX_VALUES:,} values")
    try:
        return json.loads(text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        cut_short = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the file is cut short" if cut_short else f"not valid JSON ({error.msg})"
        raise StowageError(f"line {error.lineno}, column {error.colno}: {cause}") from error
    except RecursionError as error:
        raise StowageError("its lists are nested too deeply") from error
    except (ValueError, ArithmeticError) as error:
        raise StowageError("it holds a number with too many digits") from error


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    made = dict(pairs)
    if len(made) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise StowageError(f'the key "{key[:40]}" is written twice in one object')
    return made


def nested_too_deeply(value: object, depth: int = 0) -> bool:
    if not isinstance(value, dict | list):
        return False
    children = value.values() if isinstance(value, dict) else value
    return depth > _MAX_DEPTH or any(nested_too_deeply(child, depth + 1) for child in children)


def format_json(value: object) -> str:
    return _format(value, 0) + "\n"


def _format(value: object, level: int) -> str:
    if not isinstance(value, (dict, list, tuple, Mapping)):
        return _SCALARS.get(type(value), json.dumps)(value)
    children = value if isinstance(value, (list, tuple)) else value.values()
    parts = [
        write(child) if (write := _SCALARS.get(type(child))) else _format(child, level + 1)
        for child in children
    ]
    opening, closing = ("[", "]") if children is value else ("{", "}")
    if children is not value:
        parts = [f"{encode_basestring(key)}: {part}" for key, part in zip(value, parts, strict=True)]
    if not _is_spread(children, level, children is value):
        return opening + ", ".join(parts) + closing
    indent = "\n" + " " * level
    return f"{opening}{indent} " + f",{indent} ".join(parts) + indent + closing


def _is_spread(children: Collection[object], level: int, is_list: bool) -> bool:
    """Deeper down, only a ship's lists of stacks are long enough to need a line for each entry."""
    kinds = set(map(type, children))
    if level < _SPREAD_LEVELS:
        return not kinds.isdisjoint((dict, list, tuple))
    return is_list and dict in kinds and len(children) > _SHORT_LIST
