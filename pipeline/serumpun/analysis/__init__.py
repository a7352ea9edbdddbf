"""The parts of the analyser: its tokens, and its walk over the network."""
