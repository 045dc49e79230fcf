"""What can be said of a message with no server. Start with `validation`."""
