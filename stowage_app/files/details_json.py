"""A box's details to and from JSON."""

from dataclasses import asdict, fields

from stowage_app.files.json_record import Json, Record, if_given, if_set, with_extra
from stowage_app.model.details import DangerousGoods, Details, Oversize

_FLAGS = ("empty", "verified", "unnumbered", "fahrenheit")
_TEXTS = ("operator", "pol", "origin", "destination")
_SUBSTANCE_TEXTS = ("un_number", "packing_group", "flashpoint", "name")
_MOST_SUBSTANCES = 1_000
_MOST_CM = 100_000
_MOST_DEGREES = 1_000


def decode_details(record: Record) -> Details:
    set_point = (
        record.measure("temperature", -_MOST_DEGREES, _MOST_DEGREES) if record.has("temperature") else None
    )
    oversize = record.record("oversize", {})
    return Details(
        empty=record.flag("empty"),
        verified=record.flag("verified"),
        unnumbered=record.flag("unnumbered"),
        operator=record.text("operator", ""),
        pol=record.text("pol", ""),
        origin=record.text("origin", ""),
        destination=record.text("destination", ""),
        temperature=set_point,
        fahrenheit=record.flag("fahrenheit"),
        dangerous_goods=tuple(
            map(_substance, record.records("dangerous_goods", "substance", _MOST_SUBSTANCES, []))
        ),
        oversize=Oversize(*(oversize.whole(side.name, 0, _MOST_CM, 0) for side in fields(Oversize))),
        extra=record.extra(),
    )


def _substance(record: Record) -> DangerousGoods:
    texts = [record.text(key, "") for key in _SUBSTANCE_TEXTS]
    return DangerousGoods(record.text("class", ""), *texts, extra=record.extra())


def encode_details(details: Details) -> Json:
    substances = [
        with_extra({"class": each.imdg_class, **_set_fields(each, _SUBSTANCE_TEXTS)}, each.extra)
        for each in details.dangerous_goods
    ]
    known = {
        **_set_fields(details, _FLAGS + _TEXTS),
        **if_given(temperature=details.temperature),
        **if_set(
            dangerous_goods=substances, oversize=details.oversize and if_set(**asdict(details.oversize))
        ),
    }
    return with_extra(known, details.extra)


def _set_fields(value: object, names: tuple[str, ...]) -> Json:
    return {name: given for name in names if (given := getattr(value, name))}
