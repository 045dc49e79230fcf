"""One handler per message key, in the order of the manual's sections."""
