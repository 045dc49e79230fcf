"""Reading an alert from text as people write it: prose, teletype shorthand, forms, phone texts.

Start with `reader`, which runs the stages: `segments`, `mentions`, `attribution`, `news` and
`build`. `elements` uses the same stages on sentences inside a standardized alert.
"""

from datetime import date

from gateway.amber.alert import Alert, SubjectWords

# The stages take a sixth of a second to load, and many a process never meets free text.


def read(text: str, category: str, today: date) -> Alert:
    """`today` tells a birth date's age, and the year of a date that has none."""
    from gateway.amber.free_text import reader

    return reader.alert(text, category, today)


def person(text: str, today: date, *, is_missing: bool) -> SubjectWords:
    """What a text says of its own subject, and not of anybody else who comes into it."""
    from gateway.amber.free_text import reader

    return reader.person(text, today, is_missing=is_missing)
