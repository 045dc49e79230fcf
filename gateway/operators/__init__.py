"""What the console and the commands share: operators' `accounts`, and their `search`."""
