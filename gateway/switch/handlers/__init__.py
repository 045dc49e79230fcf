"""What each kind of message does: a `relay`, an `ncic` transaction, an `alert` or a record's copy.

The first two only decide, and leave it to `pipeline` to store what they decided.
"""
