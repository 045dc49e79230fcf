"""The public Python interface: what the `validate` command does, as a function."""

from gateway.conformance.validation import Report, validate
from gateway.findings import Finding

__all__ = ["Finding", "Report", "validate"]
