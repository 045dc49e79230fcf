"""Finding records: by their `identifiers`, and by their `likeness` to a description.

`spellings` and `possible` forgive what the manual's rules would not. `reads` foresees a search.
"""
