"""Whole records on their way out of one file and into another.

`rows` is their flat form. `copies` files another gateway's, and `loading` those of an import.
"""
