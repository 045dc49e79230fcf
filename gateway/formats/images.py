"""A photo as the public gets it: its pixels and nothing else. Metadata can hold a child's home."""

import io

MAX_PIXELS = 50_000_000
MAX_SIDE = 1600


def for_the_public(data: bytes) -> bytes | None:
    """Upright, and in the same format. None if it cannot be read, or has too many pixels."""
    from PIL import Image, ImageOps  # It is slow to load, and few processes need it.

    try:
        with Image.open(io.BytesIO(data), formats=("JPEG", "PNG", "GIF")) as image:
            if image.width * image.height > MAX_PIXELS:
                return None
            form = "JPEG" if image.format == "MPO" else str(image.format)
            image.draft("RGB", (MAX_SIDE, MAX_SIDE))
            pixels = ImageOps.exif_transpose(image).convert("RGB" if form == "JPEG" else "RGBA")
        pixels.thumbnail((MAX_SIDE, MAX_SIDE))
        out = io.BytesIO()
        Image.frombytes(pixels.mode, pixels.size, pixels.tobytes()).save(out, form, quality=88)
    except Exception:  # Pillow raises many kinds for a damaged file.
        return None
    return out.getvalue()
