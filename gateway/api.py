"""The public Python interface: what the `validate` command does, as a function."""

from gateway.conformance.offline.validation import Report, validate
from gateway.findings import Finding, Rule, Severity
from gateway.formats.validation.schemas import SchemaError

__all__ = ["Finding", "Report", "Rule", "SchemaError", "Severity", "validate"]
