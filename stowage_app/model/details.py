"""What is known of a box beyond what the rules need. It is shown, and goes out again in a BAPLIE."""

from dataclasses import dataclass
from decimal import Decimal

from stowage_app.model.extensible import Extensible


@dataclass(frozen=True)
class DangerousGoods(Extensible):
    """One substance in a box, as it was declared."""

    imdg_class: str
    un_number: str = ""
    packing_group: str = ""
    flashpoint: str = ""
    name: str = ""
    ems: str = ""
    net_weight: str = ""
    remark: str = ""
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Oversize:
    """Centimetres by which the cargo sticks out of its box."""

    top: int = 0
    front: int = 0
    back: int = 0
    left: int = 0
    right: int = 0

    def __bool__(self) -> bool:
        return any((self.top, self.front, self.back, self.left, self.right))


@dataclass(frozen=True)
class Details(Extensible):
    """`pol` is where a box that is on board on arrival was loaded.

    `verified` says that the weight is a VGM. An `unnumbered` box came without a number: its id is made up.
    So is that of a box whose `number` another box has too. `open_pod` is an undecided POD such as XXOPT,
    and `bundled` has the numbers of the flat racks that ride on this one. `status`, `goods`, `places`,
    `references` and `instructions` only pass through, with the qualifiers that EDIFACT gives them.
    """

    empty: bool = False
    verified: bool = False
    unnumbered: bool = False
    operator: str = ""
    pol: str = ""
    origin: str = ""
    destination: str = ""
    temperature: Decimal | None = None
    fahrenheit: bool = False
    dangerous_goods: tuple[DangerousGoods, ...] = ()
    oversize: Oversize = Oversize()
    temperature_range: tuple[Decimal, ...] = ()
    number: str = ""
    open_pod: str = ""
    bundled: tuple[str, ...] = ()
    status: str = ""
    goods: str = ""
    places: tuple[tuple[str, str], ...] = ()
    references: tuple[tuple[str, str], ...] = ()
    instructions: tuple[tuple[str, str], ...] = ()


NO_DETAILS = Details()
