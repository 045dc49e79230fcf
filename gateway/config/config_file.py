"""Reading the configuration file, with every fault named by its key."""

import tomllib
from difflib import get_close_matches
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import msgspec
from msgspec import Struct, structs

from gateway.config.schema import Config


class ConfigError(Exception):
    """The configuration cannot be used. The message has a line for each fault."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__("\n".join(faults))
        self.faults = faults


def read(path: Path) -> Config:
    try:
        data = path.read_bytes()
        is_wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
        table = tomllib.loads(data.decode("utf-16" if is_wide else "utf-8-sig"))
    except (OSError, ValueError) as error:
        raise ConfigError([f"{path}: {error}"]) from None
    if faults := _faults(table, Config, ""):
        raise ConfigError(faults)
    return msgspec.convert(table, Config)


def _faults(value: object, kind: Any, key: str) -> list[str]:
    """msgspec stops at the first fault, so tables and lists are taken apart here."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (UnionType, Union):
        kinds = [each for each in arguments if each is not NoneType]
        return _faults(value, kinds[-1 if isinstance(value, list) else 0], key)
    if isinstance(value, dict) and isinstance(kind, type) and issubclass(kind, Struct):
        return _table_faults(value, kind, f"{key}." if key else "")
    if isinstance(value, dict) and origin is dict:
        return [f for n, v in value.items() for f in _faults(v, arguments[1], f"{key}.{n}")]
    if isinstance(value, list) and origin in (tuple, frozenset):
        return [f for n, v in enumerate(value) for f in _faults(v, arguments[0], f"{key}[{n}]")]
    try:
        msgspec.convert(value, kind)
    except msgspec.ValidationError as error:
        if origin is Annotated and arguments[1].description:
            return [f"{key}: must be {arguments[1].description}"]
        if origin is Literal:
            return [f"{key}: must be {' or '.join(arguments)}"]
        return [f"{key}: {str(error).replace('`', '').replace('Expected', 'expected')}"]
    return []


def _table_faults(table: dict[str, object], kind: type[Struct], prefix: str) -> list[str]:
    fields = {field.encode_name: field for field in structs.fields(kind)}
    missing = (name for name, field in fields.items() if field.required and name not in table)
    faults = [f"{prefix}{name}: is required" for name in missing]
    for name, value in table.items():
        if name in fields:
            faults += _faults(value, fields[name].type, prefix + name)
        else:
            close = get_close_matches(name, fields, 1)
            hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(fields)}"
            faults.append(f"{prefix}{name}: is not a key; {hint}")
    return faults
