"""Profiles, signals and materials from text tables, read as people and spreadsheets save them."""

from ._readers import read_material, read_profile, read_signal
from ._text import read_text

__all__ = ["read_material", "read_profile", "read_signal", "read_text"]
