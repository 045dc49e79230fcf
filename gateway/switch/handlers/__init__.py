"""What each kind of message does under the write lock. Start with `dispatch`."""
