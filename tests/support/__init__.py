"""What the tests share. Every person in the tests is invented."""
