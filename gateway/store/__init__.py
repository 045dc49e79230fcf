"""What is kept, in SQLite or PostgreSQL. The same queries serve both."""
