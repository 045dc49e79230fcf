"""The status that a text declares outright: in its category, a banner or a field."""

import re
from collections.abc import Iterator

from gateway.amber import status
from gateway.amber.free_text.mentions.scan import Scan
from gateway.amber.free_text.segments.labels import Field
from gateway.amber.status import Action

_DENIED = re.compile(r"(?:NO?|NONE|N/A|NOT YET|NEGATIVE|[-_ ]*)\.?")


def statement(scan: Scan) -> str:
    """A question that is answered no, or not at all, states nothing."""
    caption = scan.segment.caption.upper()
    if not caption:
        return "" if scan.is_a_question else scan.plain
    is_a_heading = not scan.plain and status.is_banner(caption, starred=False)
    return f"{caption}: {scan.plain}" if is_a_heading or not _DENIED.fullmatch(scan.plain) else ""


def banners(scans: list[Scan], category: str) -> Iterator[str]:
    if status.is_banner(category, starred=True):
        yield category
    is_in_a_section = False
    for scan in scans:
        segment = scan.segment
        is_in_a_section |= segment.label.subject is not None
        if Field.STATUS in segment.label.asks:
            if _is_the_alerts_status(scan, is_in_a_section=is_in_a_section):
                yield scan.plain
        elif segment.caption:
            is_affirmed = statement(scan) and not segment.label.exact
            if is_affirmed and status.is_banner(segment.caption, starred=False):
                yield segment.caption
        elif segment.opens_line and status.is_banner(statement(scan), starred=segment.starred):
            yield scan.plain


def _is_the_alerts_status(scan: Scan, *, is_in_a_section: bool) -> bool:
    """A STATUS under VEHICLE is the vehicle's."""
    caption = scan.segment.caption.upper()
    if scan.segment.label.subject or "MISSING" in scan.plain:
        return False
    is_told = caption.endswith("STATUS") or status.read(scan.plain).action is not Action.UNKNOWN
    return is_told and (not is_in_a_section or "ALERT" in caption)
