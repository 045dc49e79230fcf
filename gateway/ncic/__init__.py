"""The record engine: the NCIC Missing Person File, with no XML, SQL, network or clock.

"MPF 2.5" in this package cites a section of the Missing Person File chapter of the NCIC
Operating Manual.
"""
