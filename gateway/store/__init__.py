"""What is kept, in SQLite or PostgreSQL. The same queries serve both.

Read `session`, then one of the `tables`. `async_store` runs them off the event loop, and
inquiries in `inquiry_groups` that `read_ahead`.
"""
