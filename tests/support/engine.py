"""The record engine on a real SQLite store, without the server around it."""

import re

from gateway.ncic import dot_delimited, engine
from gateway.ncic.context import Context
from gateway.ncic.profiles import default_settings
from gateway.ncic.records.change_set import ChangeSet
from gateway.store.session import open_session
from gateway.store.tables import records
from tests.support.servers import NOW


class Ncic:
    """Set `now` and `settings` freely. `notices` gathers what the engine has sent."""

    def __init__(self, path):
        self.path = path
        self.session = open_session(str(path))
        self.session.run("PRAGMA synchronous = OFF")
        self.now = NOW
        self.settings = default_settings()
        self.notices = []

    def do(self, work, test=False):
        """Call `work` with a context, and commit what it changes."""
        with self.session.writing():
            file = ChangeSet(records.Records(self.session))
            result = work(Context(file, self.now, self.settings, test=test))
            records.save(self.session, file)
        self.notices += file.notices
        return result

    def send(self, text, sender=""):
        transaction = dot_delimited.parse(text, self.settings, sender)
        return self.do(lambda context: engine.execute(transaction, context), transaction.test)

    def accept(self, text, sender=""):
        reply = self.send(text, sender)
        assert reply.accepted, reply.text
        return reply

    def record(self, nic):
        return self.do(lambda context: context.file.record(nic))

    def contents(self):
        """All that is on file, to show that something changed nothing."""
        tables = ("records", "record_keys")
        return [self.session.rows(f"SELECT * FROM {table} ORDER BY 1, 2") for table in tables]


def fields_of(text):
    """Each `MFC/value` of a printed record as a pair, in order."""
    return [
        (code, value.strip())
        for line in text.splitlines()
        for code, value in (
            [(line[:3], line[4:])]
            if line[:4] in ("MIS/", "PMI/", "DLO/", "JWL/")
            else re.findall(r"(?:^| )([A-Z]{3})/(.*?)(?= [A-Z]{3}/|$)", line)
        )
    ]
