"""The operator's pages: rendered on the server, with nothing loaded from outside."""
