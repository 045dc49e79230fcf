"""Which of one peer's waiting messages may be pushed beside each other.

Two messages keep their order if they have a priority, a sender and a destination in common, or
belong to one alert. The later one waits until the delivery of the earlier is stored.
"""

import heapq
from collections import deque
from collections.abc import Container, Hashable

from gateway.store.tables.outbox import PRIORITIES, Delivery, Waiting


def _orders(delivery: Delivery) -> set[Hashable]:
    pairs: set[Hashable] = {
        (delivery.priority, delivery.sender, to) for to in delivery.destinations
    }
    return pairs | {delivery.alert} - {""}


class Window:
    """The head of a peer's queue: up to `depth` messages of each priority."""

    def __init__(self, depth: int) -> None:
        self.depth = depth
        self.held: dict[int, Waiting] = {}
        self._last = [0 for _ in PRIORITIES]
        self._counts = [0 for _ in PRIORITIES]
        self._in_order: dict[Hashable, deque[int]] = {}
        self._ready: list[tuple[int, int]] = []

    def wanted(self, *, afresh: bool) -> list[tuple[int, int]]:
        """For `outbox.waiting_after`. A message that is queued again is found only afresh."""
        if afresh or not self.held:
            self._last = [0 for _ in PRIORITIES]
            return [(0, self.depth) for _ in PRIORITIES]
        return [(self._last[n], max(self.depth - self._counts[n], 0)) for n in PRIORITIES]

    def add(self, found: list[Waiting], known: Container[int]) -> None:
        """`known` is what was held when the store was asked; some of it may be delivered by now."""
        for waiting in found:
            delivery = waiting[0]
            self._last[delivery.priority] = delivery.id
            if delivery.id not in known:
                self.held[delivery.id] = waiting
                self._counts[delivery.priority] += 1
                for order in _orders(delivery):
                    self._in_order.setdefault(order, deque()).append(delivery.id)
                self._offer(delivery)

    def take(self) -> Waiting | None:
        """The most urgent and oldest message that waits for no other."""
        return self.held[heapq.heappop(self._ready)[1]] if self._ready else None

    def remove(self, delivery: Delivery) -> None:
        del self.held[delivery.id]
        self._counts[delivery.priority] -= 1
        following = set()
        for order in _orders(delivery):
            self._in_order[order].popleft()
            if self._in_order[order]:
                following.add(self._in_order[order][0])
            else:
                del self._in_order[order]
        for number in following:
            self._offer(self.held[number][0])

    def _offer(self, delivery: Delivery) -> None:
        if all(self._in_order[order][0] == delivery.id for order in _orders(delivery)):
            heapq.heappush(self._ready, (delivery.priority, delivery.id))
