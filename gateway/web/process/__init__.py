"""Running the service: one `server` process, or several under a `supervisor`."""
