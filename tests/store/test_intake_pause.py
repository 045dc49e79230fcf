"""New messages wait for SQLite's commit, but never for long, and keep their order."""

import asyncio
import threading

import pytest

from gateway.store import intake_pause
from gateway.store.async_store import Store


@pytest.fixture
def with_store(tmp_path):
    async def main(scenario):
        store = Store(str(tmp_path / "g.db"), lambda mail: None, shared=False)
        try:
            async with asyncio.timeout(30):
                return await scenario(store)
        finally:
            await store.close()

    return lambda scenario: asyncio.run(main(scenario))


async def held_commit(store):
    """Returns a function that lets it end, and waits for that."""
    release = threading.Event()
    commit = asyncio.ensure_future(store.write(lambda session: release.wait(30)))
    await asyncio.sleep(0.02)
    return lambda: release.set() or commit


def test_a_stuck_commit_does_not_keep_messages_from_being_read(with_store):
    async def scenario(store):
        end = await held_commit(store)
        await store.between_commits()
        stuck = store.waiting
        await end()
        return stuck

    assert with_store(scenario) == 1


def test_a_message_waits_for_two_commits_at_most():
    async def main():
        pause, has_gone_on = intake_pause.IntakePause(), []
        pause.start()
        message = asyncio.create_task(pause.wait())
        for _ in range(2):
            await asyncio.sleep(0)
            pause.start()
            pause.note_commit(is_last=False)
            await asyncio.sleep(0)
            has_gone_on.append(message.done())
        return has_gone_on

    assert asyncio.run(main()) == [False, True]


def test_messages_go_on_in_the_order_in_which_they_came(with_store, monkeypatch):
    monkeypatch.setattr(intake_pause, "MAX_SECONDS", 600)
    order = []

    async def scenario(store):
        async def message(number):
            await store.between_commits()
            await store.write(lambda session: order.append(number))

        async def acknowledgments():
            while True:
                await store.write(lambda session: None)

        others = [asyncio.create_task(acknowledgments()) for _ in range(100)]
        async with asyncio.TaskGroup() as tasks:
            for number in range(400):
                tasks.create_task(message(number))
                await asyncio.sleep(0.001 * (number % 8 == 0))
        for each in others:
            each.cancel()

    with_store(scenario)
    assert order == list(range(400))
