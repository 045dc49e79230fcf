"""Parts of a reply that alerts and other messages share."""

from collections.abc import Iterable

from msgspec.structs import replace

from gateway.findings import Finding, Rule
from gateway.formats.results import Applied, Result
from gateway.ncic import dot_delimited
from gateway.ncic.settings import Settings
from gateway.ncic.transaction import Reply
from gateway.switch.routing import Routes


def applied(replies: Iterable[Reply], settings: Settings) -> list[Applied]:
    """An image is left out of the text: its sender has it already."""
    return [
        Applied(
            r.transaction.key,
            dot_delimited.render(replace(r.transaction, picture_text=""), settings),
            r.accepted,
        )
        for r in replies
    ]


def routing_findings(routes: Routes) -> list[Finding]:
    return [Finding(Rule.UNDELIVERABLE, f"no peer receives {each}") for each in routes.unknown]


def with_notes(result: Result) -> Result:
    """The findings in the text too, for a sender whose terminal shows nothing else."""
    if result.findings:
        result.text += "\n" + "".join(f"{finding}\n" for finding in result.findings)
    return result
