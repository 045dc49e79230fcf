"""The edits that look at more than one field (MPF 1.9, 1.10).

Read `record_edits` first. The edits of one value are in `spec.value_edits`.
"""
