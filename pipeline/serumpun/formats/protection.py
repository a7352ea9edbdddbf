"""Finds what stays as typed in every format: addresses, paths, handles, code and placeholders."""

import re
from collections.abc import Iterator
from functools import cache

# All that is protected holds one of these. Few words do, so the full pattern seldom runs.
_TRIGGER = re.compile(
    r"[/\\@#%{}$`_<&.:(=\x1b-]"
    r"(?:(?<![-.:(%&$=])|(?<=[.:])[A-Za-z]|(?<=\()\)|(?<=--)[A-Za-z]|(?<=[%&$=])[^\s,])"
)

_DOMAINS = (
    "com|org|net|edu|gov|int|info|biz|io|co|id|my|sg|bn|uk|us|au|de|nl|jp|tv|me|ai|app|dev|xyz|"
    "online|site|example|test|local"
)
_EXTENSIONS = (
    "txt|md|rst|html?|css|jsx?|tsx?|json|xml|ya?ml|toml|cfg|conf|log|[ct]sv|pdf|docx?|xlsx?|pptx?|"
    "od[tsp]|rtf|srt|vtt|pot?|xlf|xliff|tmx|png|jpe?g|gif|svg|webp|mp[34]|wav|avi|mkv|mov|zip|"
    "rar|gz|tar|exe|apk|dll|py|sh|php|java|kt|cpp|rs|go|rb|sql|db|bak|tmp|dat|bin"
)
_ADDRESS_REST = r"[^\s\0<>\"“”\ufffc]*+"
_STEP = r"[\w.~%+*@-]++"
_PLAIN_STEP = r"[^\W\d_]++"
_ICU_CHOICE = r"(?:=\d+|\w++)[ \t\r]*+\{"
_ATTRIBUTE = r"""[ \t\r]++[\w:@.-]++(?:=(?:"[^"<\n\0]*+"|'[^'<\n\0]*+'|[^\s\0<>"']++))"""

# Nothing here crosses a line feed or a NUL, and no stretch of text is scanned twice.
_PATTERN = rf"""
    (?P<ticks>(?<![`\d])`{{1,3}}+)(?!`)[^\n\0]{{1,2000}}?(?<!`)(?P=ticks)(?!`)
  | <(?P<code>code|kbd|samp|tt)>[^<\n\0]*+</(?P=code)>
  | </?[A-Za-z][\w:.-]*+(?:(?:{_ATTRIBUTE})++(?:[ ][a-z]++)*+)?[ ]*+/?>
  | &[A-Za-z]\w*+;
  | (?<![\w+.-])(?:[A-Za-z][A-Za-z0-9+.-]*+://|(?i:www\.|mailto:|tel:|urn:|data:(?=\w++/)))
    {_ADDRESS_REST}
  | (?<![\w.%+'-])[\w.%+'-]++@\w[\w.-]*+(?::[\w./~-]++)?                  # e-mail
  | (?<![\w&])(?:@[\w+][\w.:/-]*+|\#[^\W\d][\w-]*+|\#\d++[^\W\d]\w*+|\?\w[\w:]*+/\w++)
  | (?<!\w)(?:[A-Za-z]:|\\|%\w++%)\\                                    # C:\Data Kantor\mobil
    (?:[\w.$()-]++(?:[ ][\w.()-]++){{0,3}}(?<!\()\\)*+[\w.$\\-]*+
  | (?<![\w.~\\-])[\w.~-]++(?:\\[\w.-]++)++
  | (?<![\w/.~%+*@)-])(?:~|\.\.?|[A-Za-z]:)?/[^\W\d][\w.~%+*@/-]*+        # /srv/mobil
  | (?<![\w/.~%+*@-])(?:~|\.\.?|[A-Za-z]:)?/{_STEP}/[\w.~%+*@/-]*+
  | (?<![\w/.~%+*@-])(?:~|\.\.?)/[\w.~%+*@/-]++
  | (?<![\w/.-])(?:src|docs?|usr|etc|var|bin|lib|tmp|home|assets|static)/[\w./-]++
  | (?<![\w/.-])(?:{_PLAIN_STEP}/){{2,}}+(?![\w.-])                        # data/mobil/
  | (?<![\w/.-])[\w/.-]{{1,255}}\.(?:{_EXTENSIONS}|{_EXTENSIONS.upper()})(?![\w-])
  | (?<![\w.-])[\w.-]{{1,255}}\.(?:{_DOMAINS}|COM|ORG|NET)(?![\w-])(?:(?::\d++)?/{_ADDRESS_REST})?
  | (?<![\w.])[^\W\d][\w.]*+\(\)                                         # mobil()
  | (?<![\w.])[^\W_]++(?:(?:\.[^\W_]++)++_++[^\W_]|_++[^\W_]++\.\w)[\w.]*+
  | (?<![\w-])--[A-Za-z][\w-]*+(?:=[^\s\0]++)?                            # --gratis
  | (?<![\w.-])[\w.-]++=[\w./&=%-]++                                      # jenis=mobil
  | (?<![\w:]):[a-z]\w*+:?                                                # :kantor
  | \x1b\[[\d;]*+[A-Za-z]                                                # a terminal's colours
  | %%
  | %(?:\d++\$|\(\w++\)|<\w++>)?[-+\#0]*+(?:\d++|\*)?(?:\.(?:\d++|\*))?
    (?:hh?|ll?|[Lzjt])?[diouxXeEfFgGcsrp@](?:(?![^\W\d_])|(?<=[sd])(?<!\d%.)(?![a-z]))
  | %[A-Za-z_]\w*+%
  | \$(?:[A-Za-z_][A-Za-z_]\w*+\$?|\([\w .-]++\))
  | \\(?:[nrt]|u[0-9A-Fa-f]{{4}})
  | (?P<icu>\{{[ \t\r]*+\w++[ ]*+,[ ]*+(?:plural|select|selectordinal)[ ]*+,[ \t\r]*+
    (?:offset:[ ]?\d++[ \t\r]*+)?{_ICU_CHOICE})
  | \{{\{{[^{{}}\n\0]*+\}}\}} | \{{%[^{{}}\n\0]*%\}} | <%[^<\n\0]{{0,500}}?%>
  | [$\#%]\{{[^{{}}\n\0]*+\}}
  | \{{(?!{_PLAIN_STEP}(?:[ ]{_PLAIN_STEP})++[.!?]?\}})(?:[^{{}}\n\0]|\{{\w*+\}})*+\}}
  | (?P<choice>\}}[ \t\r]*+{_ICU_CHOICE})
  | (?P<space>[\s\0])
"""


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile(_PATTERN, re.VERBOSE)


def protected_spans(text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each stretch that must not be translated, in order."""
    done = 0
    icu_until = -1
    while trigger := _TRIGGER.search(text, done):
        at = trigger.start()
        while at > done and not (text[at - 1].isspace() or text[at - 1] == "\0"):
            at -= 1
        # Go through the word that holds the trigger, up to the space after it.
        while (match := _pattern().search(text, at)) and match.lastgroup != "space":
            start, at = match.span()
            if match.lastgroup == "icu" and start > icu_until:
                icu_until = _line_end(text, at)
            if match.lastgroup == "choice" and start > icu_until:
                at = start + 1
            else:
                yield start, at
        if not match:
            return
        done = match.end()


def _line_end(text: str, start: int) -> int:
    end = re.compile("[\n\0]").search(text, start)
    return end.start() if end else len(text)
