"""The ways to the public: `ipaws`, `email` and `webhook`. Each is sent a `Bulletin` and no more.

`base` has what they share. They use the outbox as peers do, and `outbound.link` calls them.
"""
