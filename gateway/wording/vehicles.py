"""People's words about a vehicle, read as NCIC codes.

A wrong code is far worse than none. Each reader of a field must understand every word in it, and
answers None when it does not or when the words allow two codes.
"""

from gateway.wording.vehicle.colors import color
from gateway.wording.vehicle.makes import make, model
from gateway.wording.vehicle.mentions import colors_in, makes_in
from gateway.wording.vehicle.styles import plate_type, style

__all__ = ["color", "colors_in", "make", "makes_in", "model", "plate_type", "style"]
