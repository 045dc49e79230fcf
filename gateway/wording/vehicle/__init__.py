"""Words about a vehicle: its `colors`, `makes`, `styles` and `plates`."""
