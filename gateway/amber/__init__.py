"""The AMBER alert as typed values, and what it does to the Missing Person File."""
