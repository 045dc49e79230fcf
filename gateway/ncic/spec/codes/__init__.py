"""The code tables that the gateway keeps for itself."""
