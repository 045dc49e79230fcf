"""An alert as typed values, and all that is decided about it, with no XML, SQL, network or clock.

Read `alert` first. `free_text` makes one from a text, `lifecycle` applies it to its case, `to_ncic`
turns it into records, and `public` into a warning.
"""
