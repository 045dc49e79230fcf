"""The routes for peers (`messages`), for the `public`, and for monitoring (`health`)."""
