"""Document formats: each has a deformatter and a reformatter."""
