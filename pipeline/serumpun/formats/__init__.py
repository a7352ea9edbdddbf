"""Document formats. Each has a parser that tells its text from all that must stay.

A parser fills a document.Builder. Each segment of text is cut into parts (parts.py), which go
through the stages, and only the parts that come back changed are written anew (rewrite.py).
"""
