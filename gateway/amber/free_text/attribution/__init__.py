"""Stage 3: deciding whose each mention is.

`clauses` gathers the mentions of each segment into references, and `sentences` gives each its
cues. `cast` decides which references are one person, and `roles` who is missing and who is
suspected. `vehicles` does the same for vehicles and plates.
"""
