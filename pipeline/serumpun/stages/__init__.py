"""The seven stages between the deformatter and the reformatter, one module each."""
