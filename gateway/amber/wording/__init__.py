"""Readers that turn people's words into NCIC codes.

A wrong code is far worse than none: a reader answers only when the words are certain.
"""
