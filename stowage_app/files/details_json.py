"""A box's details to and from JSON."""

from dataclasses import asdict, fields
from decimal import Decimal
from typing import Any

from stowage_app.files.json_record import Json, Record, if_given, if_set, with_extra
from stowage_app.model.details import DangerousGoods, Details, Oversize
from stowage_app.model.errors import StowageError

_FLAGS = ("empty", "verified", "unnumbered", "fahrenheit")
_TEXTS = ("operator", "pol", "origin", "destination", "number", "open_pod", "status", "goods")
_PAIRS = ("places", "references", "instructions")
_SUBSTANCE_TEXTS = ("un_number", "packing_group", "flashpoint", "name", "ems", "net_weight", "remark")
_KEYS = tuple(field.name for field in fields(Details) if field.name != "extra")
_MOST_ENTRIES = 100_000
_MOST_CM = 100_000
_MOST_DEGREES = 1_000


def decode_details(record: Record) -> Details:
    known: dict[str, Any] = {}
    for key in filter(record.has, _KEYS):
        if key in _FLAGS:
            known[key] = record.flag(key)
        elif key in _TEXTS:
            known[key] = record.text(key)
        elif key in _PAIRS:
            known[key] = record.each(key, _MOST_ENTRIES, _pair)
        elif key == "temperature":
            known[key] = _degrees(record, key)
        elif key == "temperature_range":
            known[key] = record.each(key, 2, _degrees)
        elif key == "bundled":
            known[key] = record.each(key, _MOST_ENTRIES, Record.text)
        elif key == "dangerous_goods":
            known[key] = tuple(map(_substance, record.records(key, "substance", _MOST_ENTRIES)))
        elif key == "oversize":
            sides = record.record(key)
            known[key] = Oversize(*(sides.whole(side.name, 0, _MOST_CM, 0) for side in fields(Oversize)))
    return Details(**known, extra=record.extra())


def _degrees(record: Record, key: str) -> Decimal:
    return record.measure(key, -_MOST_DEGREES, _MOST_DEGREES)


def _pair(record: Record, key: str) -> tuple[str, ...]:
    if len(pair := record.each(key, 2, Record.text)) != 2:
        raise StowageError(f"{record.place_of(key)} must hold pairs of a qualifier and a text")
    return pair


def _substance(record: Record) -> DangerousGoods:
    texts: dict[str, Any] = {key: record.text(key, "") for key in _SUBSTANCE_TEXTS}
    labels = record.each("labels", _MOST_ENTRIES, Record.text)
    return DangerousGoods(record.text("class", ""), **texts, labels=labels, extra=record.extra())


def encode_details(details: Details) -> Json:
    substances = [
        with_extra({"class": each.imdg_class, **_set_fields(each, (*_SUBSTANCE_TEXTS, "labels"))}, each.extra)
        for each in details.dangerous_goods
    ]
    known = {
        **_set_fields(details, (*_FLAGS, *_TEXTS, *_PAIRS, "temperature_range", "bundled")),
        **if_given(temperature=details.temperature),
        **if_set(
            dangerous_goods=substances, oversize=details.oversize and if_set(**asdict(details.oversize))
        ),
    }
    return with_extra(known, details.extra)


def _set_fields(value: object, names: tuple[str, ...]) -> Json:
    return {name: given for name in names if (given := getattr(value, name))}
