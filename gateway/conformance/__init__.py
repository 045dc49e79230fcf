"""Judging messages offline, and endpoints from outside."""
