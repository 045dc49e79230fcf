"""From an alert to NCIC records.

`coding` turns words into fields, `draft` says what each record should hold, `merge` compares that
with the file, and `transaction_writer` sends the difference to the engine.
"""
