"""Records as values, and how they are kept.

Read `record`, then `index` for its search keys, then `change_set` for changes before a commit.
"""
