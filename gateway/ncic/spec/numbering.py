"""Our record numbers: a letter, a block of two digits, a serial of six, and a check digit.

Each state has a block of its own, so that no two gateways issue one number. The FBI's check digit
is not public; ours is Luhn's.
"""

PER_BLOCK = 1_000_000
FIRST_STATE_BLOCK = 10
"""The blocks below it are one run, for sandboxes and for the numbers of storage formats 1 to 3."""
# Issued numbers depend on this order. Add to the end only.
_STATES = """
    AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NB NV NH NJ NM
    NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY AM GM MK PR VI
"""
BLOCKS = {state: block for block, state in enumerate(_STATES.split(), FIRST_STATE_BLOCK)}
_DOUBLED = str.maketrans("0123456789", "0246813579")
"""The sum of the digits of twice each digit."""


class BlockFullError(Exception):
    """A block has no number left."""


def size(block: int) -> int:
    return PER_BLOCK if block else PER_BLOCK * FIRST_STATE_BLOCK


def number(letter: str, block: int, serial: int) -> str:
    if serial >= size(block):
        raise BlockFullError
    digits = f"{block * PER_BLOCK + serial:08}"
    weighted = digits[::2] + digits[1::2].translate(_DOUBLED)
    return f"{letter}{digits}{-sum(map(int, weighted)) % 10}"
