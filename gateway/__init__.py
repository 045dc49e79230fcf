"""An Nlets NIEM XML gateway for AMBER alerts and NCIC missing person transactions."""
