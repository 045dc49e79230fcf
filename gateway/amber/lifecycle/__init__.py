"""An alert through its versions, from activation to cancel.

`matching` finds the `case` that a version belongs to, and `steps` applies it. `versions` lays one
version over another, and `record_matcher` finds each child's record. `editions` decides what the
public is told.
"""
