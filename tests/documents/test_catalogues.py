"""Whatever the translation, gettext's tools accept the PO file."""

import io

import pytest
from babel.messages.pofile import read_po

from tests.documents.samples import export, read

TEMPLATE = r"""#, fuzzy
msgid ""
msgstr ""
"Content-Type: text/plain; charset=CHARSET\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n"

"""


def compiled(entry, targets, state="confirmed"):
    """The catalogue as Babel reads it, which must find no fault."""
    exported = export(read("a.pot", TEMPLATE + entry), targets, state)
    catalogue = read_po(io.BytesIO(exported.data), abort_invalid=True)
    assert not list(catalogue.check())
    return catalogue


def test_a_template_becomes_a_catalogue_that_compiles():
    catalogue = compiled('msgid "Music?"\nmsgstr ""\n', ["音楽は？"])
    assert (catalogue.fuzzy, catalogue.num_plurals, catalogue.charset) == (False, 1, "utf-8")


@pytest.mark.parametrize(
    ("kind", "source", "target", "expected"),
    [
        ("c", "Read %.*s in %s.", "‹2:%s›で‹1:%.*s›を100%", "%3$sで%2$.*1$sを100%%"),
        ("c", "Read %<PRIu64>: %m", "‹2:%m›、‹1:%<PRIu64>›冊", "%m、%<PRIu64>冊"),
        ("c", "Read %zu in %s", "‹2:%s›で‹1:%zu›", "%2$sで%1$zu"),
        ("python-brace", "Read {!r} in {!s}.", "‹2:{!s}›で{‹1:{!r}›}", "{1!s}で{{{0!r}}}"),
        ("python", "Read %s at %d.", "‹2:%d›時に‹1:%s›", "%s時に%d"),
        ("lua", "Read %s at %d.", "‹2:%d›時に‹1:%s›", "%s時に%d"),
        ("sh", "Hello, $USER.", "‹1:$USER›sama、ようこそ", "$USER sama、ようこそ"),
        ("qt", "Page %1 of ten", "‹1:%1›10ページ", "%1 10ページ"),
        ("java", "{0}の本です", "It's ‹1:{0}›'s book", "It''s {0}''s book"),
        ("csharp", "Read {0}.", "{‹1:{0}›}を読む", "{{{0}}}を読む"),
        ("c", "Read %s", "\n‹1:%s›を読む\n", "%sを読む"),
    ],
)
def test_a_format_string_stays_sound(kind, source, target, expected):
    document = read("a.po", f'#, {kind}-format\nmsgid "{source}"\nmsgstr ""\n')
    (message,) = list(read_po(io.BytesIO(export(document, [target]).data)))[1:]
    assert (message.string, message.fuzzy) == (expected, kind in ("python", "lua"))


def test_an_untranslated_plural_form_is_not_left_empty():
    entry = '#, python-format\nmsgid "%d冊"\nmsgid_plural "%d冊です"\nmsgstr[0] ""\n'
    (message,) = list(compiled(entry, ["‹1:%d› book", None]))[1:]
    assert (message.string, message.fuzzy) == (("%d book", "%d冊です"), True)
