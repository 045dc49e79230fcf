"""The public's copies of stored photos. Anyone may ask for one, so each is made only once."""

import asyncio
import logging
from functools import partial

from gateway.background import Background
from gateway.formats import images
from gateway.ncic.records import image_data
from gateway.store.async_store import Store
from gateway.store.tables import blobs

_KEPT = 32
logger = logging.getLogger(__name__)


class PublicPhotos:
    """The newest few are kept in memory. One thread makes them, since a large one needs much."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._thread = Background(1, "photos")
        self._made: dict[str, asyncio.Task[bytes | None]] = {}

    def close(self) -> None:
        self._thread.shutdown(wait=False)

    async def get(self, digest: str) -> bytes | None:
        """None if it cannot be shown."""
        task = self._made.pop(digest, None)
        if task is None or (task.done() and task.exception()):
            task = asyncio.create_task(self._make(digest))
        self._made[digest] = task
        if len(self._made) > _KEPT:
            del self._made[next(iter(self._made))]
        return await asyncio.shield(task)

    async def _make(self, digest: str) -> bytes | None:
        text = await self._store.read_slow(partial(blobs.get, digest=digest))
        photo = await self._thread.run(lambda: images.for_the_public(image_data.decoded(text)))
        if photo is None:
            logger.warning("a photo is damaged or too large, and is not shown to the public")
        return photo
