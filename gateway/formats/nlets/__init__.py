"""The Nlets envelope.

The module `envelope` checks one that comes in, and `outgoing` makes one to go out.
"""
