"""The record engine: the NCIC Missing Person File, with no XML, SQL, network or clock.

Start with `engine`, which finds a transaction's key in `keys` and runs its handler. `spec` holds
the manual's tables. "MPF 2.5" cites a section of the Missing Person File chapter of the NCIC
Operating Manual.
"""
