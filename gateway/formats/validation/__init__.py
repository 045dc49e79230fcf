"""Checking a document against the `schemas`, and explaining its faults in `diagnostics`.

`dialects` repairs the known departures of Nlets' own documents first.
"""
