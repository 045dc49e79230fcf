"""Readers that turn people's words into NCIC codes, for a `person` and for a `vehicle`.

A wrong code is far worse than none: a reader answers only when the words are certain.
"""
