"""NCIC transactions as structured NIEM.

`mapping` is the one table of elements and fields, `walker` follows it, and `payloads` uses both.
"""
