"""All of a pair's selection rules as one .lrx, since lrx-comp reads one file."""

from lxml import etree

from serumpun.compilers.build import PairBuild
from serumpun.compilers.lrx import globs_by_star, read_rules


def merged_lrx(build: PairBuild) -> str:
    top = etree.Element("lrx", glob="star")
    sequences, rules = etree.SubElement(top, "def-seqs"), etree.SubElement(top, "rules")
    for number, path in enumerate(build.selection_files):
        source = read_rules(build.root, path)
        if not globs_by_star(source):
            for element in source.top.iter("match", "select", "remove"):
                element.set("tags", element.get("tags", "*").replace("*", "+"))
        # Each file has its own names.
        for element in source.top.iter("def-seq", "seq"):
            element.set("n", f"file{number}_{element.get('n')}")
        sequences.extend(list(source.top.iter("def-seq")))
        rules.extend(list(source.top.iter("rule")))
    if not len(sequences):
        top.remove(sequences)
    return etree.tostring(top, encoding="unicode") + "\n"
