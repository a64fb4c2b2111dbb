"""The colours of the window and of every picture."""

from dataclasses import dataclass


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
