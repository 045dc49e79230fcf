"""One message's journey: peers, routing, dispatch by key, delivery and timers."""
