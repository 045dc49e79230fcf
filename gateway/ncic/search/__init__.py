"""Finding records: by their `identifiers`, and by their `likeness` to a description."""
