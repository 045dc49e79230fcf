"""The suite that tests a running endpoint: its `rules`, its `probe` and its `runner`."""
