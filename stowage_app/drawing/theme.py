"""The colours of the window and of every picture."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Theme:
    dark: bool
    window: str
    surface: str
    raised: str
    border: str
    text: str
    muted: str
    accent: str
    on_accent: str
    selection: str
    good: str
    warning: str
    danger: str


LIGHT = Theme(
    dark=False,
    window="#eef2f7",
    surface="#ffffff",
    raised="#f6f8fb",
    border="#d0d8e3",
    text="#16222f",
    muted="#55657a",
    accent="#0b62c4",
    on_accent="#ffffff",
    selection="#d8e8fb",
    good="#15753f",
    warning="#a85800",
    danger="#c2262e",
)
DARK = Theme(
    dark=True,
    window="#0f1720",
    surface="#17212d",
    raised="#1f2c3b",
    border="#324255",
    text="#e7edf5",
    muted="#9babbf",
    accent="#5aa9ff",
    on_accent="#08131f",
    selection="#22436a",
    good="#55cf8b",
    warning="#ffb454",
    danger="#ff7b80",
)


@dataclass(frozen=True)
class Paints:
    """The colours of the harbour and the ship. A pair is a gradient, from the top down."""

    sky: tuple[str, str]
    water: tuple[str, str]
    skyline: str
    hull: str
    keel: str
    hold: str
    quay: tuple[str, str]
    crane: str
    steel: str
    house: str


_DAY = Paints(
    sky=("#cfe4f7", "#f6fafe"),
    water=("#79b9dd", "#2f74a8"),
    skyline="#dbe7f3",
    hull="#1d3149",
    keel="#b23b34",
    hold="#f1f5fa",
    quay=("#c9d0d9", "#a3adba"),
    crane="#5b83ad",
    steel="#26374b",
    house="#ffffff",
)
_NIGHT = Paints(
    sky=("#0b1422", "#1d3149"),
    water=("#17486d", "#0a2036"),
    skyline="#182a40",
    hull="#2f435c",
    keel="#8f342f",
    hold="#121c29",
    quay=("#3d4a5b", "#252f3c"),
    crane="#52779f",
    steel="#b9c7d8",
    house="#aab8c9",
)
HULL_LABELS = replace(DARK, border="#56697f", muted="#c3d0df", danger="#e5484d")
"""The colours of figures painted on the hull, which is dark by day and by night."""


def paints_of(theme: Theme) -> Paints:
    return _NIGHT if theme.dark else _DAY
