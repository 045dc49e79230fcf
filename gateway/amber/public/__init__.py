"""From an alert to what the public is told.

Read `form`, which `privacy` filters, and then `texts`. `areas` says where the warning is for.
"""
