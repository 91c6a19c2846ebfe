import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patmt_engine.text.analysis import analyse
from patmt_engine.text.detokenise import join
from patmt_engine.text.sentences import split_sentences

AWKWARD = [
    *"あがんっーカｶﾞﾟ゛猫𠮷三十万〇何年時分日、。「」（）…㈱①½²℃ \u3000\t\n\0\ud800",
    *"aeXIs1250７.,:-/'’\"“”&@%$?!★👨\u200d\ufe0f\u0301\u3099\u200b\ufeffİß",
    *("EOS", "http://", "www.", " two ", " hundred ", " and ", " million", "May ", "'s", "p.m."),
]
TEXTS = st.lists(st.sampled_from(AWKWARD) | st.characters(), max_size=25).map("".join)
SEEDED = settings(derandomize=True, max_examples=400, deadline=None, database=None)
LANGUAGES = pytest.mark.parametrize("language", ["ja", "en"])


def assert_covers(text, spans):
    done = 0
    for start, end in spans:
        assert done <= start < end
        assert not text[done:start].strip()
        assert text[start:end] == text[start:end].strip()
        done = end
    assert not text[done:].strip()


@LANGUAGES
@SEEDED
@given(text=TEXTS)
def test_tokens_cover_all_but_white_space(language, text):
    tokens = analyse(text, language)
    assert_covers(text, [(token.start, token.end) for token in tokens])
    for word, _, _ in tokens:
        assert word.key.encode("utf-8")
        assert not set(word.key) & set("\0\t\n")
        assert word.value is not None or not word.numeral


@LANGUAGES
@SEEDED
@given(text=TEXTS)
def test_sentences_cover_all_but_white_space(language, text):
    assert_covers(text, split_sentences(text, language))


@LANGUAGES
@SEEDED
@given(pieces=st.lists(st.sampled_from([*AWKWARD, "a", "'m", "", "..."]), max_size=12))
def test_joined_pieces_lie_in_order_and_verbatim_ones_are_kept(language, pieces):
    verbatim = range(0, len(pieces), 3)
    text, spans = join(pieces, language, sentence=False, verbatim=verbatim)
    offsets = [offset for span in spans for offset in span]
    assert len(spans) == len(pieces)
    assert offsets == sorted(offsets)
    for index in verbatim:
        assert text[slice(*spans[index])].lower() == pieces[index].lower()
