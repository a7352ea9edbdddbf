"""SubRip and WebVTT: the text of each cue, whose lines are read as one."""

import re

from serumpun.errors import SerumpunError
from serumpun.formats.document import Builder, Document, Options
from serumpun.formats.entities import add_text

_TIMING = re.compile(r"\s*\d[\d:.,]*+\s*+-->")
_LINE = re.compile(r"([^\r\n]*)(\r\n?|\n|\Z)")
_TAG = re.compile(r"(</?[A-Za-z\d][^<>]*+>|\{\\[^{}]*+\})")
_NEW_SPEAKER = re.compile(r"(?:\s|<[^<>]*+>|\{[^{}]*+\})*?(?:[-–—]|>>|<v[ .])")


def parse_srt(source: str, options: Options) -> Document:
    if source.strip() and "-->" not in source:
        raise SerumpunError("malformed SRT: no line has a timing such as 00:00:01,000 --> ...")
    return _cues(source, Builder("text"))


def parse_vtt(source: str, options: Options) -> Document:
    if source.strip() and not source.lstrip().startswith("WEBVTT"):
        raise SerumpunError("malformed WebVTT: it does not start with WEBVTT")
    return _cues(source, Builder("xml"))


def _cues(source: str, out: Builder) -> Document:
    lines = _LINE.findall(source)
    in_cue = False
    line_break = ""
    for (line, end), (following, _) in zip(lines, [*lines[1:], ("", "")], strict=True):
        is_number = line.strip().isdigit() and _TIMING.match(following)
        if _TIMING.match(line) or is_number or not in_cue or not line.strip():
            # WebVTT has comments and styles between its cues. In SRT, whatever is there is text.
            in_cue = bool(_TIMING.match(line)) or (in_cue and out.syntax == "text")
            out.boundary(line_break + line + end)
            line_break = ""
            continue
        if _NEW_SPEAKER.match(line):
            out.boundary(line_break)
        elif line_break:
            out.escaped(line_break, " ")
        for index, run in enumerate(_TAG.split(line.rstrip())):
            if index % 2:
                out.markup(run, -1 if run[1] == "/" else int(run[1].isalpha()))
            elif out.syntax == "xml":
                add_text(out, run)
            else:
                out.text(run)
        line_break = line[len(line.rstrip()) :] + end
    out.boundary(line_break)
    return out.finish()
