"""Methods: parts with slots, which each use turns into an ordinary part."""
