"""Stage 4: whether a text starts an alert, changes one or ends one, and who has been found."""
