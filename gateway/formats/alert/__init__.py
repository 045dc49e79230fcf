"""An alert as XML.

`alert_reader` and `alert_writer` have the standardized form, and `cap` has the public one.
"""
