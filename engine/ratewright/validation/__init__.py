"""Every problem of a workspace, in one pass."""
