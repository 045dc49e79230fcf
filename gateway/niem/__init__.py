"""XML in and out: parsing, validation, signatures, the envelope, and NIEM to and from values."""
