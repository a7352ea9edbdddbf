"""The parts of the tagger: its categories, its HMM, and what it leaves as typed."""
