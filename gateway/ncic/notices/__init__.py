"""The unsolicited `$.` messages.

`immediate` has those that a change causes. `schedule` sets when the others fall due, `timers` sends
them, and `cross_search` compares missing with unidentified persons.
"""
