"""The queries, with one module for each table or pair of tables."""
