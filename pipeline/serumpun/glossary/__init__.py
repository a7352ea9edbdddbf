"""The user's own terms and translated segments, which win over the dictionary."""
