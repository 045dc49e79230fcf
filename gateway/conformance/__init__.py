"""Judging messages `offline`, and an `endpoint` from outside. `reports` serves both."""
