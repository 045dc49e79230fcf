"""Handing queued messages over: from a `mailbox`, or by a `push`.

`handover` writes a delivery out and notes it as delivered, and `parking` keeps what cannot be.
A push goes over a peer's `link`, in the order that its `window` allows.
"""
