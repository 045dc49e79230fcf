"""What a live alert asks officers to look for, beyond what its children's records hold.

NCIC has no record for a plate without a child, or for a suspect without a birth date.
"""

from collections.abc import Iterator

from msgspec import Struct

from gateway.ncic.records import index, names
from gateway.ncic.records.record import AlertLink, AlertSuspect
from gateway.ncic.spec.fields import Fields

_VEHICLE_NUMBERS = {"LIC": "LIS", "VIN": "VMA"}
AGE_TOLERANCE = 2
"""Years. An alert's ages are often a relative's guess."""


class Lookout(Struct, frozen=True, omit_defaults=True):
    """A live alert, as an inquiry finds it."""

    alert: AlertLink
    nics: tuple[str, ...] = ()
    """The records of its children, which answer to its vehicles themselves."""
    test: bool = False

    def keys(self) -> set[str]:
        readings = (name for suspect in self.alert.suspects for name in suspect.names)
        found = {key for name in readings for key in _name_keys(name)}
        for vehicle in () if self.nics else self.alert.vehicles:
            found.update(_vehicle_keys(vehicle))
        return found

    def has_vehicle(self, asked: Fields) -> bool:
        return not self.nics and any(
            vehicle.get(code) == asked[code]
            and asked.get(qualifier) in (None, vehicle.get(qualifier, asked.get(qualifier)))
            for vehicle in self.alert.vehicles
            for code, qualifier in _VEHICLE_NUMBERS.items()
            if code in asked
        )

    def has_suspect(self, asked: Fields, age: int | None, *, by_part: bool = False) -> bool:
        return any(_is_the_suspect(each, asked, age, by_part) for each in self.alert.suspects)


def inquiry_keys(asked: Fields) -> set[str]:
    by_name = "NAM" in asked and ("DOB" in asked or "AGE" in asked)
    return {*_vehicle_keys(asked), *(_name_keys(asked["NAM"]) if by_name else ())}


def _vehicle_keys(fields: Fields) -> Iterator[str]:
    for code in filter(fields.__contains__, _VEHICLE_NUMBERS):
        number = index.alike(fields[code])
        yield index.key(code, number[-index.VIN_ENDING :] if code == "VIN" else number)


def _name_keys(name: str) -> Iterator[str]:
    return (index.key("NAM", sound) for sound in names.sounds_with_parts(name))


def _is_the_suspect(suspect: AlertSuspect, asked: Fields, age: int | None, by_part: bool) -> bool:
    """Without equal birth dates, the given name must sound alike too."""
    if age is None or "NAM" not in asked:
        return False
    sounds = names.sounds_with_parts if by_part else lambda n: names.sounds(names.surname(n))
    alike = [name for name in suspect.names if sounds(asked["NAM"]) & sounds(name)]
    if suspect.born and "DOB" in asked:
        return bool(alike) and asked["DOB"] == suspect.born
    is_of_the_age = suspect.age is None or abs(suspect.age - age) <= AGE_TOLERANCE
    given = names.given_sounds(asked["NAM"])
    return is_of_the_age and any(given & names.given_sounds(name) for name in alike)
