"""Validating many files, on every core if the run is long."""

import gc
import os
from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct

from gateway.conformance import reports
from gateway.conformance.offline import validation
from gateway.conformance.reports import Judged
from gateway.formats.xml.parsing import MAX_BYTES

LONG_RUN = 200
MAX_READ = MAX_BYTES + 1
"""Enough to tell that a message is over the limit."""
_MAX_WORKERS = 8


class FileValidator(Struct, frozen=True):
    """Validates one file after another with the same options."""

    strict: bool
    schemas: Path | None
    certificate: bytes | None
    piped: bytes
    """What came on standard input, which is the file `-`."""

    def __call__(self, path: Path) -> Judged:
        data = self.piped
        if str(path) != "-":
            with path.open("rb") as file:
                # Asking for more than there is would allocate it all the same.
                data = file.read(min(os.fstat(file.fileno()).st_size or MAX_READ, MAX_READ))
        report = validation.validate(
            data, strict=self.strict, schemas=self.schemas, certificate=self.certificate
        )
        return reports.judged(str(path), data, report)


def judge_all(files: list[Path], judge: FileValidator) -> Iterator[Judged]:
    """In the order given."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    workers = min(cores or 1, _MAX_WORKERS, len(files) // LONG_RUN)
    if workers < 2:
        yield from map(judge, files)
        return
    from concurrent.futures import ProcessPoolExecutor

    # The first file loads the schemas, which forked workers then have already.
    yield judge(files[0])
    with ProcessPoolExecutor(workers, initializer=gc.freeze) as pool:
        yield from pool.map(judge, files[1:], chunksize=50)
