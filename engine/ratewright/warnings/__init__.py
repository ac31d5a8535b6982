"""Warnings: what the rules take to be unlikely in a filing, and which of those it accepts."""
