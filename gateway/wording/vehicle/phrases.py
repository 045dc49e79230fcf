"""Vehicle wording as keys, which are the same however it is spaced, hyphenated or capitalized."""

import re

# No description of one feature is this long, so longer text is refused unread.
_MAX_FIELD_LENGTH = 160

# Letters and digits part ways, so that F150XLT reads as F 150 XLT. Spaces, hyphens, brackets and
# quotes vanish. Any other mark is a token, which a reader must understand or refuse.
_TOKEN = re.compile(r"""[A-Z]+|[0-9]+(?:\.[0-9]+)?|[^\s\-‐-―()"“”]""")
_YEAR = re.compile(r"(?:19|20)[0-9]{2}")


def tokens(text: str) -> list[str]:
    """Split running text into upper-case words, numbers and marks."""
    return _TOKEN.findall(text.upper().replace("&", " AND ").replace("É", "E"))


def field_tokens(text: str) -> list[str]:
    """Split the value of one field, where commas and periods mean nothing."""
    if len(text) > _MAX_FIELD_LENGTH:
        return []
    return [token for token in tokens(text) if token not in ",."]


def key(name: str) -> str:
    """The one spelling that CR-V, crv and CR V share."""
    return "".join(tokens(name))


def keys(names: str) -> frozenset[str]:
    """The keys of a comma-separated list of names."""
    return frozenset(map(key, names.split(",")))


def by_key(names_by_meaning: dict[str, str]) -> dict[str, str]:
    """Turn rows of `meaning: "name, name"` into a look-up from key to meaning."""
    return {name: meaning for meaning, names in names_by_meaning.items() for name in keys(names)}


def is_year(phrase: str) -> bool:
    return _YEAR.fullmatch(phrase) is not None
