"""Handing queued messages over: from a `mailbox`, or by a `push`."""
