"""The tables that an auditor holds against the manual.

Read `fields`, then `value_edits`, which its rows use. `codes` has the code tables.
"""
