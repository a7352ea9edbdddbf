"""Mode files: the shell pipelines that the apertium command and APy run."""
