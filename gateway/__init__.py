"""An Nlets NIEM XML gateway for AMBER alerts and NCIC missing person transactions.

The public Python interface is `gateway.api`. Every other module may change between releases.
"""
