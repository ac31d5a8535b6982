"""A workspace's files: where they are, the bytes that were read, and their YAML."""
