"""EDIFACT as it is really sent: from bytes to messages, and from fields to a segment.

pydifact would split the segments too, but takes seconds over a large ship, and the framing would still
have to be cleaned for it. The tests read what we write with it.
"""

import json
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field

from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS, MAX_FILE_BYTES

_GZIP_MARK = b"\x1f\x8b"
_SNIFFED_BYTES = 64 * 1024
_USUAL_MARKS = ":+.? '"
_NO_MEANING = dict.fromkeys(map(ord, "\r\n\0\x1a\ufeff"))
_START = re.compile(r"UNA([^\w\s]{2}[.,].{3})\s*(?=UN[BH])|UNB\+[A-Z]{4}[:+]|UNH\+[^'+]*\+[A-Z]{6}[:']")
_SEGMENT = re.compile(r"[^\w\s]\s*(?:UN[BH]|BGM|DTM|TDT|LOC|MEA|RFF|EQD|NAD|FTX)[^\w\s]")
_BODY = re.compile(r"'\s*(?:LOC\+147|EQD\+CN)\+")
_LONGEST_USUAL_SEGMENT = 50
_MOST_SEGMENTS = 30 * MAX_CONTAINERS
_OTHER_FORMATS = {
    re.compile(r"\s*00:[A-Z]{6}:"): "a bay plan in the colon-separated flat format",
    re.compile(r"\s*\$60\d"): "a CASP bay plan",
    re.compile(r"\s*ISA[*|~^]\d\d[*|~^]"): "an ANSI X12 message",
}
_WHAT_IT_IS = {
    "APERAK": "an acknowledgement",
    "COARRI": "a report of boxes discharged and loaded",
    "CODECO": "a gate report",
    "COEDOR": "a stock report",
    "CONTRL": "an acknowledgement",
    "COPARN": "a booking",
    "COREOR": "a release order",
    "CUSCAR": "a customs manifest",
    "IFTDGN": "a dangerous goods notification",
    "IFTMIN": "a shipping instruction",
    "IFTSTA": "a status report",
    "MOVINS": "stowage instructions",
    "TPFREP": "a terminal's performance report",
    "VERMAS": "a list of verified weights",
}
_WE_READ = "Stowage reads BAPLIE and COPRAR in EDIFACT"
# Stand-ins, from Unicode's private area, for released characters while the text is split.
_HELD = "\ue000\ue001\ue002\ue003"
_RELEASED = str.maketrans({mark: f"?{mark}" for mark in "?:+'"})


@dataclass(frozen=True, slots=True)
class Segment:
    tag: str
    elements: list[list[str]]
    """The components of each element. The tag is element 0, so that they count as in the manuals."""

    def text(self, element: int, component: int = 1) -> str:
        """Blank where the segment ends early."""
        try:
            return self.elements[element][component - 1].strip()
        except IndexError:
            return ""

    def code(self, element: int, component: int = 1) -> str:
        return self.text(element, component).upper()

    def components(self, element: int) -> list[str]:
        return [part.strip() for part in self.elements[element]] if element < len(self.elements) else []


@dataclass
class Message:
    kind: str
    """Such as 'BAPLIE'."""
    directory: str
    """The edition of EDIFACT, such as '95B'."""
    segments: list[Segment] = field(default_factory=list)
    """Those between UNH and UNT."""
    warnings: list[str] = field(default_factory=list)


def is_edi(data: bytes) -> bool:
    """Also true of a message that will be refused, so that it is refused by its name."""
    try:
        text = _decode(_unzip(data, _SNIFFED_BYTES)[:_SNIFFED_BYTES])
    except StowageError:
        return False
    if _other_format(text) or _START.match(text.lstrip()):
        return True
    # Mail text may come first, or the start be missing. But a list or a voyage may only quote a segment.
    found = _START.search(text) or _BODY.search(text)
    rest = text[found.start() : found.start() + 1000] if found and not text.lstrip().startswith("{") else ""
    return len(_SEGMENT.findall(rest)) > max(3, len(rest) / _LONGEST_USUAL_SEGMENT)


def read_messages(data: bytes) -> list[Message]:
    """The file's BAPLIE or COPRAR messages, all of one kind and each whole."""
    text = _decode(_whole(data))
    if other := _other_format(text):
        raise StowageError(f"it is {other}, not EDIFACT; {_WE_READ}")
    start = _START.search(text)
    segments = _split(text[start.end() if start[1] else start.start() :], start[1]) if start else []
    messages = _messages(segments)
    if not messages:
        if re.search(r"'\s*HAN\+(LOA|DIS|RES|SHI)'", text):
            raise _other_kind("MOVINS")
        raise StowageError("it is cut off: no message starts in it (there is no UNH segment)")
    if len(kinds := sorted({message.kind for message in messages})) > 1:
        raise StowageError(f"it holds both {' and '.join(kinds)}; save each in a file of its own")
    return messages


def segment_text(tag: str, *elements: str | Sequence[str]) -> str:
    """One segment with its text released, and without the blanks that end an element or the segment."""
    texts = [_element_text([element] if isinstance(element, str) else list(element)) for element in elements]
    while texts and not texts[-1]:
        texts.pop()
    return "+".join([tag, *texts]) + "'"


def _element_text(components: list[str]) -> str:
    while components and not components[-1]:
        components.pop()
    return ":".join([text.translate(_RELEASED) for text in components])


def _whole(data: bytes) -> bytes:
    data = _unzip(data, MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise StowageError(f"unpacked, it is over the limit of {MAX_FILE_BYTES // 2**20} MB a file")
    return data


def _unzip(data: bytes, most: int) -> bytes:
    if not data.startswith(_GZIP_MARK):
        return data
    try:
        return zlib.decompressobj(wbits=31).decompress(data, most)
    except zlib.error as error:
        raise StowageError("it is a damaged gzip file") from error


def _decode(data: bytes) -> str:
    """What the envelope says of its character set is too often untrue to go by."""
    encoding = json.detect_encoding(data)
    try:
        text = data.decode(encoding, "strict" if encoding.startswith("utf-8") else "replace")
    except UnicodeDecodeError:
        text = data.removeprefix(b"\xef\xbb\xbf").decode("cp1252", "replace")
    return text.translate(_NO_MEANING)


def _other_format(text: str) -> str:
    return next((name for start, name in _OTHER_FORMATS.items() if start.match(text)), "")


def _split(text: str, marks: str | None) -> list[Segment]:
    component, element, _, release, _, end = tuple(marks or _USUAL_MARKS)
    if (boxes := text.count(f"{end}EQD{element}")) > MAX_CONTAINERS or text.count(end) > _MOST_SEGMENTS:
        size = f"{boxes:,} boxes in {text.count(end):,} segments"
        raise StowageError(f"it has {size}; the limit is {MAX_CONTAINERS:,} containers")
    special = release + component + element + end
    if release != " ":
        # A question mark that ends a remark is often sent bare, which would swallow the next segment.
        bare = rf"(?!{re.escape(end)}(?:LOC|MEA|EQD|NAD|RFF|TMP|DGS|DIM|FTX|UNT){re.escape(element)})"
        released = re.compile(f"{re.escape(release)}{bare}([{re.escape(special)}])")
        text = released.sub(lambda found: _HELD[special.index(found[1])], text)
    restore = str.maketrans(_HELD, special)

    def parse(piece: str) -> Segment:
        elements = [part.split(component) for part in piece.split(element)]
        if not piece.isascii():
            elements = [[part.translate(restore) for part in parts] for parts in elements]
        return Segment(elements[0][0].strip().upper(), elements)

    pieces = text.split(end)
    # Most segments of a ship occur many times.
    parsed = {piece: parse(piece) for piece in set(pieces) if piece.strip()}
    return [parsed[piece] for piece in pieces if piece in parsed]


def _messages(segments: list[Segment]) -> list[Message]:
    messages: list[Message] = []
    begun: Message | None = None
    for segment in segments:
        if segment.tag == "UNH":
            if begun:
                raise _cut_off(begun)
            begun = Message(segment.code(2), segment.code(2, 3))
            if begun.kind not in ("BAPLIE", "COPRAR"):
                raise _other_kind(begun.kind)
        elif begun and segment.tag == "UNT":
            stated, counted = segment.text(1).lstrip("0"), len(begun.segments) + 2
            if stated != str(counted):
                begun.warnings.append(
                    f"The message says that it has {stated[:12] or 0} segments, but it has {counted}. "
                    "Check the number of boxes with the sender."
                )
            messages.append(begun)
            begun = None
        elif begun:
            begun.segments.append(segment)
    if begun:
        raise _cut_off(begun)
    return messages


def _other_kind(kind: str) -> StowageError:
    gloss = f" ({_WHAT_IT_IS[kind]})" if kind in _WHAT_IT_IS else ""
    return StowageError(f"it is an EDI message of the kind {kind[:20] or 'not stated'}{gloss}; {_WE_READ}")


def _cut_off(message: Message) -> StowageError:
    cells = [s.text(2) for s in message.segments if s.tag == "LOC" and s.text(1) == "147" and s.text(2)]
    place = f", at slot {cells[-1][:12]}" if cells else ""
    return StowageError(
        f"it is cut off: the {message.kind} stops after segment {len(message.segments) + 1:,}{place}, "
        "without its closing UNT, so boxes may be missing. Ask the sender for the whole file"
    )
