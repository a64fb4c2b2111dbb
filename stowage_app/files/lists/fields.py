"""What a column of a list can hold."""

from enum import StrEnum


class Field(StrEnum):
    """The values are the names that `--column` takes."""

    ID = "container"
    PREFIX = "prefix"
    CHECK_DIGIT = "check-digit"
    VGM = "vgm"
    GROSS = "gross"
    WEIGHT = "weight"
    CARGO = "cargo"
    TARE = "tare"
    UNIT = "unit"
    POL = "pol"
    POD = "pod"
    TYPE = "type"
    SIZE = "size"
    TEU = "teu"
    REEFER = "reefer"
    TEMPERATURE = "temperature"
    STATUS = "full-empty"
    COUNT = "count"
    NOTE = "note"
    POL_CALL = "pol-call"
    POD_CALL = "pod-call"
    ARRIVAL_STACK = "arrival-stack"
    ARRIVAL_TIER = "arrival-tier"
    OTHER = "other"
    """Known, and never to be taken for one of the above: a place of receipt, a payload."""

    @property
    def label(self) -> str:
        return _LABELS.get(self) or self.value.replace("-", " ").capitalize()


_LABELS = {
    Field.PREFIX: "Owner prefix",
    Field.VGM: "VGM",
    Field.GROSS: "Gross weight",
    Field.CARGO: "Cargo weight",
    Field.UNIT: "Weight unit",
    Field.TEU: "TEU",
    Field.POL: "POL",
    Field.POD: "POD",
    Field.STATUS: "Full or empty",
    Field.POL_CALL: "POL call",
    Field.POD_CALL: "POD call",
}
WEIGHT_FIELDS = (Field.VGM, Field.GROSS, Field.WEIGHT, Field.CARGO, Field.TARE)
COPIED_ORDER = (Field.ID, Field.WEIGHT, Field.POL, Field.POD, Field.REEFER, Field.TYPE, Field.NOTE)
"""The columns of rows copied from the container table."""
