"""Tables of wordings, as test cases. The expected values are model-labelled from the code lists."""

import re


def cases(table):
    """Each (wording, answer) of a table that lists an answer's wordings by line or with bars."""
    return [
        (wording.strip(), answer)
        for answer, wordings in table.items()
        for wording in re.split(r"[|\n]", wordings.strip())
    ]
