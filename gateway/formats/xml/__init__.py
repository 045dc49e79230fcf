"""XML itself, whatever it holds. Read `parsing` and `writing` first."""
