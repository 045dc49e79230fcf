"""The least that any such gateway must do: parse, validate, commit durably, and answer.

With lxml as the validator it is the floor; with xmlschema, the obvious program, the baseline.
It has the same event loop as the gateway, and groups its commits in the same way.
"""

import asyncio
import sqlite3
import sys
import threading
from queue import SimpleQueue

import uvloop
from aiohttp import web
from lxml import etree

from gateway.resources import SCHEMAS


def validator(kind):
    if kind == "lxml":
        return etree.XMLSchema(etree.parse(SCHEMAS / "nlets.xsd")).validate
    import xmlschema

    return xmlschema.XMLSchema(SCHEMAS / "nlets.xsd").is_valid


def write_forever(path, waiting, loop):
    db = sqlite3.connect(path, isolation_level=None)
    db.executescript(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
        "CREATE TABLE messages (id INTEGER PRIMARY KEY, body BLOB)"
    )
    while True:
        group = [waiting.get()]
        while not waiting.empty():
            group.append(waiting.get())
        db.execute("BEGIN")
        db.executemany("INSERT INTO messages (body) VALUES (?)", [(body,) for body, _ in group])
        db.execute("COMMIT")
        loop.call_soon_threadsafe(lambda done=group: [each.set_result(None) for _, each in done])


async def main(kind, path):
    loop, waiting, is_valid = asyncio.get_running_loop(), SimpleQueue(), validator(kind)
    threading.Thread(target=write_forever, args=(path, waiting, loop), daemon=True).start()

    async def accept(request):
        body = await request.read()
        if not is_valid(etree.fromstring(body)):
            return web.Response(status=400)
        waiting.put((body, stored := loop.create_future()))
        await stored
        return web.Response(body=b"<ok/>")

    app = web.Application()
    app.router.add_post("/nlets", accept)
    runner = web.AppRunner(app, access_log=None)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    print(runner.addresses[0][1], flush=True)
    await asyncio.to_thread(sys.stdin.read)


if __name__ == "__main__":
    uvloop.run(main(*sys.argv[1:]))
