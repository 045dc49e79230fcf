"""What is read and written on the wire.

`xml` parses and `validation` checks. `nlets` is the envelope, `alert` and `ncic` are its payloads,
and `results` is what the sender gets back.
"""
