"""Stage 2: finding what one segment mentions, without asking whose it is. Start with `find`."""
