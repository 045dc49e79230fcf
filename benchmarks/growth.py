"""Whether time and memory grow in step with a message, and whether others wait behind it."""

import asyncio
import time
from base64 import b64encode

from benchmarks import load, population, rig
from benchmarks.load import Connection, request
from benchmarks.rig import say

_ALERT = next(population.alerts(30)).decode()
_MIB = 2**20
_FEATURE = (
    "<nc:PersonPhysicalFeature><nc:PhysicalFeatureDescriptionText>scar {}"
    "</nc:PhysicalFeatureDescriptionText></nc:PersonPhysicalFeature>"
)


def _before(mark, addition):
    return "/nlets", _ALERT.replace(mark, addition + mark, 1)


def _free_text(share):
    head, _, rest = _ALERT.partition("<n2-aa:AmberAlert>")
    lines = "VICTIM 1: REED, ODA\n" + "HAIR: BROWN EYES: BLUE\n" * int(share * 15 * _MIB / 23)
    return (
        "/nlets",
        f"{head}<n2:MailMessageText>{lines}</n2:MailMessageText>{rest.partition('</n2-aa:AmberAlert>')[2]}",
    )


def _children(share):
    child = _ALERT[_ALERT.index("<j:MissingPerson>") : _ALERT.index("<j:Subject>")]
    born = child.partition("<nc:Date>")[2][:4]
    return _before(
        "<j:Subject>",
        "".join(child.replace(f">{born}-", f">{1900 + n}-") for n in range(int(share * 96))),
    )


SHAPES = {
    "a photo, to 15 MiB": lambda share: _before(
        "<nc:PersonEyeColorText>",
        "<nc:PersonDigitalImage><nc:Base64BinaryObject>"
        + b64encode(b"GIF89a" + bytes(int(share * 11.25 * _MIB))).decode()
        + "</nc:Base64BinaryObject></nc:PersonDigitalImage>",
    ),
    "wording, to 15 MiB": lambda share: _before(
        "scar on left knee", "a scar, " * int(share * 15 * _MIB / 8)
    ),
    "a free-text alert, to 15 MiB": _free_text,
    "valid elements, to 48,000": lambda share: _before(
        "<nc:PersonRaceText>", "".join(map(_FEATURE.format, range(int(share * 24_000))))
    ),
    "invalid elements, to 48,000": lambda share: _before(
        "<nc:PersonRaceText>", "<nc:Nothing/>" * int(share * 48_000)
    ),
    "children, to 96": _children,
    "dot-delimited text, to 15 MiB": lambda share: (
        "/ncic",
        "1N01BENCH.MM.AZ0072300.NIC/M000000018.OCA/1.MIS/" + "A \n" * int(share * 5 * _MIB),
    ),
}


async def _slowest_beside(port, data):
    """Of the alerts that are sent one after another for as long as this message takes."""
    large, small, seconds = await Connection.to(port), await Connection.to(port), []
    sending = asyncio.create_task(large.send(data))
    for alert in population.alerts(32):
        started = time.perf_counter()
        assert (await small.send(request("/nlets", alert)))[0] == 200
        seconds.append(time.perf_counter() - started)
        if sending.done():
            break
        await asyncio.sleep(0.005)
    large.close()
    small.close()
    return max(seconds)


async def growth(folder):
    for name, make in SHAPES.items():
        figures = []
        for share in (0.25, 0.5, 1):
            path, text = make(share)
            with rig.gateway(rig.fresh(folder)) as server:
                connection = await Connection.to(server.port)
                await connection.send(request("/nlets", next(population.alerts(31))))
                before, started = rig.megabytes(server, "VmHWM"), time.perf_counter()
                status, _, _ = await connection.send(request(path, text.encode()))
                seconds, more = (
                    time.perf_counter() - started,
                    rig.megabytes(server, "VmHWM") - before,
                )
                figures.append(f"{1000 * seconds:.0f} ms +{more:.0f} MB")
                connection.close()
        say(f"A quarter, half and all of: {name} ({status})", "; ".join(figures))
        with rig.gateway(rig.fresh(folder)) as server:
            await load.closed_loop(server.port, [request("/nlets", next(population.alerts(31)))], 1)
            slowest = await _slowest_beside(server.port, request(path, text.encode()))
        say("  the slowest alert beside all of it", f"{1000 * slowest:.0f} ms")
