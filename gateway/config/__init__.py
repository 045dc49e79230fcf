"""The configuration.

`schema` has its keys, `config_file` reads them, and `runtime` makes them ready for use.
"""
