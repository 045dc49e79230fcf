"""What is done with a message before it takes the write lock. Start with `intake`."""
