"""Stage 1: cutting a text into sentences and labelled fields. Start with `cut`."""
