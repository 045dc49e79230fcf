"""A message's path from its bytes to its commit, and on to its recipients.

Read `switch`, then `pipeline`. `inbound` reads a message, one of the `handlers` applies it in a
`unit_of_work`, and `outbound` delivers what that queued.
"""
