"""Whether a sentence denies something, for noticing a negation that a translation dropped."""

import re
from collections.abc import Sequence

from patmt_engine.results import Language
from patmt_engine.text import lexicon
from patmt_engine.text.grammar import word_list
from patmt_engine.text.memo import Memo
from patmt_engine.text.tokens import Pos, Word

_SEPARATORS = {"ja": "", "en": " "}
# Patterns run over a sentence's keys, with ¬ before each negative word.
_NOT = "(?:ませ¬ん|¬(?:ない|なかっ|なく|なけれ|なかろ|無い|無かっ|ねえ|ねぇ|ねー|ぬ|ん|ず))"
_IS_NOT = f"(?:あり|ござい)?{_NOT}"
_WONT_DO = f"(?:(?:なら|なり|成ら|成り|いけ|行け|いか|いられ|おれ|おられ){_NOT}|だめ|ダメ|駄目)"
_QUESTION = r"(?:でし)?た?[のん]?(?:です|でしょう|だろう|かい)?(?:か(?![らもっ])|っけ|\?)"
_JAPANESE_IDIOMS = (
    # Obligation: なければならない, なくちゃ, ざるを得ない, ずにはいられない
    f"(?:¬(?:なけれ|無けれ|ね)ば|¬なくて[はも]?|¬ないと|¬んと|¬な(?:きゃ|くちゃ|けりゃ)){_WONT_DO}",
    r"¬なきゃ|¬なくっ?ちゃ|¬(?:ないと|なくては|なければ|ねば)(?=[ねなよ]?[。!]|$)",
    f"¬ざるを[得え]{_NOT}|(?:¬ずに|¬ないで)は?(?:いられ|おられ|おれ|おか){_NOT}|やむを[得え]{_NOT}",
    f"¬ない(?:わけ|訳)には?(?:いか|いき|行か){_NOT}",
    # Guesses and emphasis
    f"かも?[し知]れ{_NOT}|(?:違い|ちがい|相違|疑い)[はも]?(?:{_IS_NOT}|¬なし)|間違え?¬なく",
    f"に(?:すぎ|過ぎ|(?:ほか|他)なら){_NOT}|(?:て|で)(?:たまら|たまり|なら|なり){_NOT}",
    f"(?:仕方|しかた|しよう|しょう)[がはの]?{_IS_NOT}",
    f"(?:しか|ほか[はに]?|より他)[^、。¬]{{0,14}}{_NOT}",
    "(?:だけ|ばかり|のみ)(?:で|じゃ)は?¬な[くい]|のみなら¬ず|(?:かかわら|関わら|拘わ?ら)¬ず",
    # Invitations, requests and questions that expect agreement
    f"{_NOT}{_QUESTION}|(?:じゃ|では){_NOT}(?:の|かな|かと)",
    # Set phrases
    f"(?:すみ|すい|済み|すま|済ま|つまら|つまり|くだら|下ら|たまら|構わ|かまわ|構い|かまい){_NOT}",
    f"(?:思いがけ|申し分|抜け目|無理|余儀|惜しげ|かけがえ|途方)[はがもの]?{_IS_NOT}|といけ¬ない(?:から|ので)",
    f"(?:申し訳|申しわけ|とんでも|もったい|情け|だらし|何気|なにげ|さりげ|みっとも){_IS_NOT}",
    "(?:間|ま|ほど)も?¬(?:なく|無く)|(?:思わ|絶え|たえ|相変わら|残ら|知ら¬ず知ら|少なから|遠慮せ)¬ず",
    f"(?:遠慮|絶え間|例外|こと|[何なん]と)¬なく(?![てなっ])|{_NOT}(?:うち|内)に|さも¬な(?:い|けれ|く)",
    f"(?:欠かせ|欠かさ|計り知れ|数え[切き]れ|信じられ¬ない(?:ほど|くらい)|見知ら){_NOT}",
)
_PERSON = "(?:i|you|he|she|it|we|they|there)"
_ENGLISH_IDIOMS = (
    rf", (?:¬\S+n't {_PERSON}|\S+ {_PERSON} ¬not|¬no)(?= \?| \.| ,|$)",  # tag questions
    rf"why ¬(?:not|\S+n't (?:you|we|i))|(?:^|(?<=[,.\"] ))¬\S+n't (?={_PERSON}|that|this)",
    r"¬not (?:only|just|merely|to mention|to say|to speak)|or ¬not|¬no (?:sooner|matter|doubt)",
    r"¬no (?:less|more|fewer|later) than|in ¬no time|¬no wonder|¬nothing (?:but|more than|less)",
    r"¬(?:can't|cannot|couldn't) (?:help|but|wait)|¬without (?:fail|saying|doubt|delay|a doubt)",
    r"¬not so much|¬no better than|¬nothing short of|¬none the|(?:often than|and what) ¬not",
    r"¬(?:never|cannot|can't|not) (?:\S+ ){1,6}¬without|¬not ¬without|¬(?:cannot|can't) be too",
    r"second to ¬none|¬none (?:the less|other than|but)|for ¬nothing|to say ¬nothing",
    r"¬\S+ (?:\S+ ){0,8}(?:until|till) |¬\S+ (?:be )?long before|¬no (?:choice|alternative) but",
    r"(?:^|(?<=\" ))¬no(?= [,.!])|oh (?:, )?¬no|¬(?:don't|never) (?:fail|hesitate)",
)
_IDIOMS = {
    "ja": re.compile("|".join(_JAPANESE_IDIOMS)),
    "en": re.compile("|".join(_ENGLISH_IDIOMS)),
}
_NEGATIVE_PHRASES = {
    "ja": re.compile("も[のん](?:です)?か|どうでも|どういたし|というより|かぎ[るり]|限[るり]"),
    "en": re.compile(
        r"\btoo (?:\S+ ){1,6}(?:to|for) |\b(?:far|away|free) from|\b(?:anything|all) but|\bout of"
        r"|\b(?:keep|keeps|kept|keeping|stay) (?:\S+ ){0,4}(?:from|off|out|away|secret)\b"
        r"|\b(?:yet|remember|remains?|sure) to\b|\bthe last (?:\S+ ){1,3}(?:to|i|that)\b"
        r"|\bbetter than to|\bor (?:else|you|i|we)\b|\bfor fear|\bin case|\bleave \S+ alone"
    ),
}
_JAPANESE_HINTS = re.compile("[不無未非否禁嫌欠]|な[いくし]|^いや|^やだ")
_ENGLISH_PREFIX = re.compile("(?:un|non-?|(?:dis|mis|i[nmlr])(?=.{4}))(?P<stem>.{3,})")


def is_negated(words: Sequence[Word], language: Language) -> bool:
    """Whether the sentence has a negative that any faithful translation must express.

    Those of set phrases (なければならない, `not only`) and of invitations do not count.
    """
    return count_negations(words, language) > 0


def count_negations(words: Sequence[Word], language: Language) -> int:
    """Of those that `is_negated` looks for."""
    prohibits = language == "ja" and _has_prohibition(words)
    if not any(word.negative for word in words):
        return int(prohibits)
    marked = ["¬" + word.key if word.negative else word.key.strip("¬") for word in words]
    remaining = _IDIOMS[language].sub("", _SEPARATORS[language].join(marked))
    return remaining.count("¬") + prohibits


def count_possible_negations(words: Sequence[Word], language: Language) -> int:
    """Of the things that `may_be_negated` looks for."""
    line = _SEPARATORS[language].join([word.key for word in words])
    phrases = len(_NEGATIVE_PHRASES[language].findall(line))
    prohibits = language == "ja" and _has_prohibition(words)
    return sum(map(_NEGATIVE_WORDS[language].__getitem__, words)) + phrases + prohibits


def may_be_negated(words: Sequence[Word], language: Language) -> bool:
    """Whether anything in the sentence could express a negation, such as `hardly` or 禁止."""
    return count_possible_negations(words, language) > 0


def _has_prohibition(words: Sequence[Word]) -> bool:
    """The な of 行くな, which after ある or an adjective is only an exclamation."""
    return any(
        word.key == "な"
        and word.pos is Pos.PARTICLE
        and words[index - 1].form.startswith(("終止形", "連体形"))
        and (words[index - 1].pos is Pos.VERB or words[index - 1].conjugation == "助動詞-レル")
        and words[index - 1].standard not in word_list("ja", "never_forbidden")
        for index, word in enumerate(words)
        if index
    )


def _is_japanese_negative(word: Word) -> bool:
    if word.negative or word.standard in word_list("ja", "implicitly_negative"):
        return True
    return word.pos is not Pos.NAME and _JAPANESE_HINTS.search(word.key) is not None


def _is_english_negative(word: Word) -> bool:
    listed = word_list("en", "implicitly_negative")
    if word.negative or word.lemma in listed or word.key in listed:
        return True
    if word.key.endswith(("less", "lessly", "lessness", "-free")):
        return word.key != "bless"
    prefixed = _ENGLISH_PREFIX.fullmatch(word.key)
    if prefixed is None or word.key.startswith(("under", "uni", "inter", "import", "impress")):
        return False
    if word.key.startswith(("un", "non")):
        return word.key != "uncle"
    if word.key.startswith("i") and word.pos not in (Pos.ADJECTIVE, Pos.ADVERB):
        return False  # inform, income
    return bool(lexicon.lemmas(prefixed["stem"]))


_NEGATIVE_WORDS = {"ja": Memo(_is_japanese_negative), "en": Memo(_is_english_negative)}
