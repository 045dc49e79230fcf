"""How a message key's fields are laid out, and what carries it out."""

from collections.abc import Callable, Mapping
from datetime import date

from msgspec import Struct

from gateway.ncic.execution import Execution, HandlerResult
from gateway.ncic.search.reads import Reads
from gateway.ncic.spec.fields import Field
from gateway.ncic.transaction import Transaction

# MPF 3.4: two identifiers, in one of these orders.
ANY_PAIR = (("NAM", "NIC"), ("NIC", "OCA"), ("NAM", "OCA"))
NIC_AND_OCA = (("NIC", "OCA"),)
ANY_PAIR_AND_PIN = tuple((*pair, "PIN") for pair in ANY_PAIR)


class Key(Struct, frozen=True):
    """A message key: its fields, in their order, and its handler."""

    code: str
    title: str
    section: str
    handler: Callable[[Execution], HandlerResult]
    identity: tuple[tuple[str, ...], ...] = ()
    """The ways to name the record; these fields come first, each as `MFC/value`."""
    positional: tuple[str, ...] = ()
    tagged: tuple[str, ...] = ()
    """Fields sent as `MFC/value`, in any order."""
    repeated: tuple[str, ...] = ()
    """Supplemental identifiers, where one `MFC/` may lead several values."""
    inquiry: bool = False
    reads: Callable[[Transaction, date], Reads] | None = None
    """Of an inquiry whose searches can be foreseen."""
    files: str = "M"
    """The first letters of the NICs that it may name."""
    edits: Mapping[str, Field] = {}
    """Fields that are its own, or that it edits in its own way."""

    def identity_demand(self) -> str:
        return "name the record by " + ", or ".join(" and ".join(way) for way in self.identity)
