"""The `nlets-gateway` command. Each subcommand imports what it needs, to start quickly."""

import click

from gateway.cli import alerts, channels, demo, init, messages, records, serve, store


@click.group(context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(package_name="nlets-gateway")
def main() -> None:
    """An Nlets NIEM XML gateway for AMBER alerts and NCIC missing person transactions."""


for command in (
    *(serve.serve, demo.demo, init.init, init.password, init.token, init.config),
    *(messages.validate, messages.translate, messages.send, messages.conform),
    *(store.codes, store.audit, store.backup, store.restored, store.migrate),
    *(store.search, store.parked, store.unlock, records.records, alerts.alerts, channels.channels),
):
    main.add_command(command)
