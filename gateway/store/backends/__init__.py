"""The two databases, behind the small interface in `base`."""
