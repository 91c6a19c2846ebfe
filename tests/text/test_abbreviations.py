import subprocess
import sys

import pytest
from sacremoses.corpus import NonbreakingPrefixes

from patmt_engine.text.abbreviations import moses_prefixes
from patmt_engine.text.sentences import split_sentences


def test_the_list_is_the_one_that_sacremoses_gives():
    assert moses_prefixes() == list(NonbreakingPrefixes().words("en"))


def test_the_list_is_read_without_importing_sacremoses():
    script = "import sys, patmt_engine.text.sentences; assert 'sacremoses' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    "text",
    [
        "Gov. Ito met Lt. Col. Mori in Bldg. 4.|They spoke.",
        "See Art. 5 and Roe v. Wade.|It is long.",
        "I like Art.|Music is dull.",
        "I met Bart.|He was late.",
        "It takes 5 MS.|Nobody minds.",
    ],
)
def test_moses_abbreviations_end_no_sentence(text):
    whole = text.replace("|", " ")
    assert [whole[a:b] for a, b in split_sentences(whole, "en")] == text.split("|")
