"""`python -m benchmarks [NAME…]` measures everything, or what is named. It needs Linux."""

import gc
import os
import platform
import sys
import tempfile
from pathlib import Path

import apsw
import uvloop

from benchmarks import channels, growth, latency, rig, routine, scale, throughput

MEASURES = {
    measure.__name__: measure
    for measure in (
        *(throughput.alerts_a_second, throughput.other_messages),
        *(throughput.signed, throughput.two_workers),
        *(throughput.postgresql, throughput.overload, latency.waiting_peer, latency.sixty_peers),
        *(scale.cross_search, scale.console_search, scale.inquiries, scale.false_hits),
        *(routine.one_link, routine.mailbox_batches, routine.distant_postgresql),
        *(routine.lock_share, routine.alert_beside_routine, channels.approval_to_channels),
        *(scale.validate, growth.growth),
    )
}

if unknown := set(sys.argv[1:]) - MEASURES.keys():
    sys.exit(f"there is no {' '.join(unknown)}; there are {' '.join(MEASURES)}")
versions = f"Python {platform.python_version()}, SQLite {apsw.sqlite_lib_version()}"
print(f"{os.cpu_count()} cores, {platform.machine()}, {versions}")
for name in sys.argv[1:] or MEASURES:
    # What the last measure left for the disk and the collector must not fall on this one.
    os.sync()
    gc.collect()
    gc.freeze()
    before = rig.ticks()
    # Not the usual temporary folder, which may be in memory and make every commit free.
    with tempfile.TemporaryDirectory(prefix=".bench-", dir=".") as folder:
        uvloop.run(MEASURES[name](Path(folder).resolve()))
    used, stolen = (now - then for now, then in zip(rig.ticks(), before, strict=True))
    if stolen > used / 50:
        rig.say(
            "  the hypervisor withheld", f"{stolen / (used + stolen):.0%} of the time asked for"
        )
