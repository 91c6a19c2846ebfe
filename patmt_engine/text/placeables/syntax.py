"""How each placeable is written.

A pattern either cannot start again inside what it has failed on, or is bounded in length. That
keeps the search linear. `_ID` is spelled out because `\\w` would run on into Japanese.
"""

from patmt_engine.text.characters import LETTER, UNIT, UNIT_SYMBOL, URL

_ID = "A-Za-z0-9_"
_IDENTIFIER = f"[A-Za-z_][{_ID}]{{0,80}}+"
WORD_START = f"(?<![{LETTER}0-9_])"
_END = f"(?![{LETTER}0-9_])"

# Format strings
CONVERSION = (
    r"[-+#0']{0,4}(?:[0-9]{1,4}|\*(?:[0-9]{1,2}\$)?)?(?:\.(?:[0-9]{1,4}|\*(?:[0-9]{1,2}\$)?)?)?"
    r"(?:(?:hh?|ll?|[zZjtLq])?[diouxXeEfFgGaAcCsSpnr@]|<PRI[A-Za-z0-9]{2,12}>)"
)
"""What follows `%` and the argument's number or name in printf's family."""
DIRECTIVE = (
    rf"%(?:[A-Za-z][{_ID}]{{2,40}}(?:\(x86\))?%(?![A-Za-z(])|#@{_IDENTIFIER}@|\{{[\w.]{{1,60}}\}}"
    rf"|(?:[0-9]{{1,2}}\$|\([\w.]{{1,60}}\))?{CONVERSION}(?<!%\.[A-Za-z])"
    rf"|<{_IDENTIFIER}>[a-z]|L?[1-9][0-9]?(?![0-9])|Ln|[-_0^:]?[EO]?[A-Za-z](?![a-z]{{2}})|%)"
    r"|\{\{[^{}\n]{1,120}\}\}|\{%[^{}\n]{1,120}%\}"
    r"|[$#]?\{(?:\$?[\w.\[\]-]{0,60}+)(?:[!:,][^{}\n]{0,40})?\}"
    rf"|#[A-Z][{_ID}]{{1,40}}#|\$(?:{_IDENTIFIER}\$?|\({_IDENTIFIER}\)|[@#?*](?![{_ID}@#?*$]))"
)
_ARGUMENTS = (
    rf"(?!(?<=[0-9０-９])%[^%]|(?<=[A-Z])\$[^{{])"
    rf"(?:{DIRECTIVE})(?:[-/:.T]?(?:{DIRECTIVE})){{0,20}}+"
)

# HTML and XML
_ATTRIBUTE = r"""\s++[\w:.@-]{1,60}+(?:\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]++))?"""
_SWITCH = "(?:open|hidden|disabled|checked|selected|controls|required|markdown|data-)"
# Without a value or a known switch, `a<b and c>d` would hold a tag.
HTML_TAG = (
    r"</?(?:[A-Za-z][A-Za-z0-9:_-]{0,60}+|[0-9]{1,2})"
    rf"(?:(?=[^<>=]{{1,200}}+=|\s++{_SWITCH}\b)(?:{_ATTRIBUTE})++)?\s*+/?>"
)
_KBD = "<kbd>[^<]{1,40}</kbd>"
KEYS_IN_HTML = rf"{_KBD}(?: ?[+＋] ?{_KBD}){{0,5}}"
_CODE_ELEMENT = "|".join(
    rf"<{name}(?: [^<>]{{0,200}})?>[^<]{{1,400}}</{name}>" for name in ("code", "tt", "samp", "var")
)

# Paths
_PART = rf"[{_ID}.*~@+$%{{}}-]{{1,80}}+"
_NO_STOP = r"(?<![^.]\.)"
_LAST_PART = rf"[{_ID}.*~@+$%{{}}-]{{1,80}}{_NO_STOP}"
_EXTENSION = (
    "(?:com|org|net|edu|gov|jp|io|txt|pdf|[ct]sv|exe|dll|bat|html?|css|jsx?|json|xml|ya?ml|toml|ini"
    "|cfg|conf|log|md|rst|py[cdiw]?|[ch]|cpp|java|sh|zip|gz|tar|png|jpe?g|gif|svg|mp[34]|docx?"
    "|xlsx?|pptx?|pot?|tmx|xlf|dat|db|tmp|bak)"
)
_FOLDER = rf"[\w.$%(){{}}~-]{{1,60}}+(?: [A-Z(][{_ID}.()-]{{0,30}}+){{0,3}}+"
_WINDOWS_PATH = (
    rf"(?:[A-Za-z]:|\\\\{_PART}|%{_IDENTIFIER}%|HK[A-Z_]{{2,20}}|\.\.?)[\\¥]{{1,2}}"
    rf"(?:{_FOLDER}[\\¥]{{1,2}}){{0,30}}+(?:\w{{1,60}}+\.{_EXTENSION}{_END}|{_LAST_PART})?"
)
_ROOTED_PATH = rf"(?<![{_ID}/<.)>#])(?!(?<=[ァ-鿿])/[{_ID}]++(?![/.]))(?:~|\.\.?)?/(?=\.?[A-Za-z_])"
_MEDIA = "(?:application|audio|font|image|message|multipart|text|video)"
_STEPS = rf"(?:{_PART}/){{0,30}}+(?:{_LAST_PART})?"
_FILE = rf"(?:[{_ID}-]{{1,80}}+\.){{1,5}}{_EXTENSION}(?![{_ID}]|\.[a-z])"

# Formulas
_NUMBER = r"[0-9０-９]{1,20}+(?:[.,][0-9]{1,20}+){0,5}+"
_RAISED = "[⁰¹²³⁴-⁹⁻ⁿ₀-₉]{0,4}+"
_ARGUMENT_LIST = r"\((?:[ -'*-~]|\([ -'*-~]{0,40}+\)){0,80}+\)"
_SYMBOL = rf"(?:[A-Za-zα-ωΑ-Ω][0-9]?|[a-z]{{2}}(?=[²³^])){_END}"
_TERM = (
    rf"[-−√]?(?:(?:{_NUMBER})?(?:{_SYMBOL}|[a-z]{{1,4}}(?=\())(?:{_ARGUMENT_LIST})?|{_NUMBER}{_END}"
    rf"|\([{_ID} .+*/^−-]{{1,40}}+\)){_RAISED}"
)
_OPERATOR = r"(?!<[a-z]{1,6}(?:>|\s[a-z]{2,12}=))(?:[=!<>]=|\*\*|[=<>+*^×÷≤≥≦≧≠≈＝＜＞＋])"
_ANY_OPERATOR = rf"(?: ?{_OPERATOR} ?| [-−/] |[-−/])"
_FORMULA = (
    rf"(?:{_TERM}(?: [-−/] |[-−/])){{0,6}}{_TERM}(?: {_OPERATOR} |{_OPERATOR}){_TERM}"
    rf"(?:{_ANY_OPERATOR}{_TERM}){{0,30}}+(?![万億兆千]| [mb]illion)(?:%| ?{UNIT}{_END})?"
)
_VALUE = rf"""(?:-?[{_ID}](?:[.:/,-]?[{_ID}]){{0,80}}+|"[^"\n]{{0,60}}"|'[^'\n]{{0,60}}')"""
_DOTTED = rf"{_IDENTIFIER}(?:(?:\.|::|->){_IDENTIFIER}){{0,10}}+"

_POWER = "(?:⁻?[⁰¹²³⁴-⁹ⁿ]{1,4}+[⁺⁻]?|[⁺⁻])"
_RAISED_OR_LOWERED = (
    rf"(?:[A-Z][a-z]?[₀-₉]{{0,3}}+|[()]){{0,12}}[A-Z)][a-z]?[₀-₉]{{1,3}}+(?:[A-Z][a-z]?)*+{_POWER}?"
    rf"|(?:{_NUMBER}|[A-Za-zα-ω]|[kcmµμn]m|ft|Ca|Na|Mg|Fe|Cl)(?:{_POWER}|[₀-₉]{{1,3}}+)"
    rf"|{_NUMBER}[eE][-+]?[0-9]{{1,3}}{_END}"
)

# Measures
_NO_NUMBER_BEFORE = r"(?<![万億兆千百$€£¥０-９])(?<![万億兆] )(?<![0-9０-９][.,/．，・])"
_AMOUNT = r"[0-9０-９]{1,20}+(?:[.,．，][0-9０-９]{1,20}+|[\xa0\u2009\u202f][0-9]{3}| 000){0,5}+"
_SQUARE = "[²³]"
_BASE_UNIT = f"(?:{UNIT_SYMBOL}|[kcm]?m|[km]?g|m?l|ft|in(?={_SQUARE})|min|[sh])"
_SIGN_OF_UNIT = "(?:° ?[CF]|°(?:[0-9.]{1,5}[′″'\"]){0,2}[NSEW]?|[℃℉‰\u3380-\u33df])"
_UNIT_OF_MEASURE = (
    rf"(?:{_BASE_UNIT}{_SQUARE}?(?:/{_BASE_UNIT}{_SQUARE}?){{1,2}}{_END}|{_BASE_UNIT}{_SQUARE}"
    rf"|{_SIGN_OF_UNIT}(?![A-Za-z])|{UNIT_SYMBOL}{_END}(?![-.&'’][A-Za-z]))"
)
_SIGN_OF_AMOUNT = "[-−–+±△▲－]"
_MEASURE = (
    rf"{_NO_NUMBER_BEFORE}{_AMOUNT}(?: ?[-–〜～~] ?{_SIGN_OF_AMOUNT}?{_AMOUNT})?"
    rf"(?:[ \xa0\u2009\u202f]?{_UNIT_OF_MEASURE}| (?:[shtTCFSHM]|ha){_END}(?![-.&'’+#][A-Za-z+])"
    r"""|['′] ?[0-9]{1,2}["″])"""
)

# Keys
_MODIFIER = "(?:Ctrl|CTRL|Control|Alt|ALT|Shift|SHIFT|Cmd|Command|Option|Meta|Super|Win|Fn|[⌘⌥⇧⌃])"
_KEY = (
    rf"(?:(?:{_MODIFIER}|F[0-9]{{1,2}}|Enter|Return|Tab|Esc(?:ape)?|Space|Del(?:ete)?|Ins(?:ert)?"
    r"|Backspace|Break|Home|End|Page ?(?:Up|Down)|Pg(?:Up|Dn)|Up|Down|Left|Right|[A-Za-z0-9])"
    rf"{_END}|[←↑→↓/\[\]+=-])"
)
ACCESS_KEY = r"\([&_][A-Z0-9]\)"

# Markdown and reStructuredText
_DESTINATION = r"\((?:[^\s()]|\([^\s()]{0,100}+\)){1,1000}+(?: \"[^\"\n]{0,200}\")?\)"
_LINK_TEXT = r"(?:[^\[\]\n]|\[[^\[\]\n]{0,100}+\]){1,400}+"

AFTER_A_SIGN = {
    "literal": r"(?<!`)(?:```[^`\n]++```|``(?=\S)(?:[^`\n]|`(?!`))++``(?<!\s``)`?)",
    "role": r"(?<!:):(?:[A-Za-z][A-Za-z0-9_+.-]{0,30}+:){1,3}`[^`\n]++`",
    "backquoted": rf"(?<!`)`(?=\S)[^`\n]++(?<!\s)`(?:__?|(?![{_ID}%`]))",
    "kbd": rf"{KEYS_IN_HTML}|(?:[⌘⌥⇧⌃]\+?){{1,4}}{_KEY}",
    "code_element": _CODE_ELEMENT,
    "autolink": rf"<(?:{URL})>",
    "line_break": r"<(?i:br) ?/?>|(?:\\r)?\\[nN]",
    "html": HTML_TAG,
    "image": rf"!\[(?:{_LINK_TEXT})?\]{_DESTINATION}|<!--[^<>]{{0,400}}-->"
    r"|\{\\[^{}\n]{1,80}\}",
    "link": rf"\[(?P<link_text>{_LINK_TEXT})\]{_DESTINATION}",
    "note": rf"\[(?:#[{_ID}-]{{0,30}}|[0-9]{{1,3}}|\*)\]_|\[\^[{_ID}-]{{1,30}}\]|{ACCESS_KEY}",
    "citation": rf"\[{_IDENTIFIER}\]_|(?<![{_ID}|])\|[A-Za-z][{_ID}-]{{0,40}}+\|_{{0,2}}",
    "rooted_path": rf"{_WINDOWS_PATH}|{_ROOTED_PATH}{_STEPS}|\*\.[a-z0-9]{{1,5}}{_END}",
    "arguments": _ARGUMENTS,
    "option": rf"(?<![{_ID}-])"
    rf"(?:--(?!(?:and?|but|or|the|it|was) )[a-z][a-z0-9-]{{1,60}}+(?:={_VALUE})?"
    rf"|(?<![^\s(\[「（、])-(?:[a-z]|[A-Z](?=, --)|(?<=\s-)[A-HJ-Z])(?![{_ID}'’-]))"
    rf"|(?:\\\*){{1,2}}{_IDENTIFIER}|{WORD_START}@{_DOTTED}",
    "entity_pair": "&(?:quot|[lr]dquo|[lr]aquo|[lg]t);",
    "no_break": "&nbsp;",
    "sign": r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});"
    r"|\\[*_`|\\<>\[\]#t]|(?<![<=-])(?:--?>|=>|[=!<>]=)",
    "block": r"(?<!:)::(?=\s*+\Z)",
    "signed_measure": rf"{WORD_START}(?<![°℃%)])(?<![0-9] ){_SIGN_OF_AMOUNT}{_MEASURE}|[℃℉]",
    "raised": "[⁰¹²³⁴-⁹]{1,3}+(?:[,⁻][⁰¹²³⁴-⁹]{1,3}+){0,9}+⁾?",
    "bracketed_formula": rf"{WORD_START}(?=\(|-(?<![^\s(]-)){_FORMULA}",
    "stars": r"\*++|~~",
}
"""By name, in order of precedence: the patterns that start with one of `SIGNS`."""
SIGNS = r"−–+±△▲－℃℉⁰¹²³⁴-⁹`:<>⌘⌥⇧⌃\\!{\[(|%~./*$#@&=\-"

AT_A_WORD = {
    "address": rf"{URL}|mailto:{_PART}",
    "keys": rf"{_MODIFIER}(?:(?: ?[+＋] ?|-){_KEY}){{1,4}}",
    "path": rf"{_WINDOWS_PATH}|{_MEDIA}/(?!{_MEDIA}{_END})[a-z*][a-z0-9.+-]{{0,80}}(?<![.-]){_END}"
    rf"|(?:{_PART}[/\\]){{0,30}}+{_FILE}",
    "slashed": rf"(?<!/)(?:{_PART}/){{1,30}}+(?:{_LAST_PART})?",
    "hexadecimal": rf"(?:0x[0-9A-Fa-f]{{1,32}}|U\+[0-9A-F]{{4,6}}){_END}",
    "formula": _NO_NUMBER_BEFORE + _FORMULA,
    "measure": _MEASURE,
    "power": f"{_NO_NUMBER_BEFORE}(?:{_RAISED_OR_LOWERED})",
    "setting": rf"{_DOTTED}(?:=|[=!<>]=| [=!]= ){_VALUE}(?:{_ARGUMENT_LIST})?",
    "call": rf"{_DOTTED}(?:\(\)|(?=\([{_ID}'\"*]{{1,30}}+[,=])(?<![A-Z]){_ARGUMENT_LIST})",
    "underscores": rf"(?:__?)(?=[^\s_][^_\n]{{0,200}}+(?<!\s)__?{_END})(?!_?[{_ID}]+__{_END})",
    "identifier": rf"(?=[{_ID}.:]{{0,80}}?(?:_[A-Za-z0-9]|[A-Za-z0-9]_|[a-z]::[A-Za-z])"
    rf"|[a-z]{{2,40}}+[A-Z][a-z]|[a-z]{{2,40}}+[0-9]?\.[a-z]{{2}})(?!_[A-Z][a-z]*+{_END})"
    rf"{_DOTTED}(?:{_ARGUMENT_LIST})?",
    "percent": "[0-9]{1,3}%%",
}
"""Likewise, those that start where a Latin word or a number does."""

TELLTALE = (
    r"[`<>⌘⌥⇧⌃\\{\[|%~/*$#@&=_+^×÷≤≥≦≧≠≈＝＜＞＋¥]|::|\(\)|\.[a-z]|[a-z][A-Z(]|0x|-(?<![a-z]-)"
    r"|-(?<=[lntd]-)[A-Za-z](?![a-z]{2})|-(?<=[lntda]-)[A-Z]"
    r"|[°℃℉‰\u3380-\u33df²³¹\u2070-\u2089]|[0-9]['′]|[0-9０-９]\s?[A-Za-zµμΩΩ]"
)
"""Every placeable holds one of these, and most sentences hold none."""
