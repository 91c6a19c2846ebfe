"""Each check finds its fault, points at it, and passes a sound translation."""

import pytest

from patmt_engine import PhrasePair
from patmt_engine.documents.checks import check_document, check_segment


def found(project, source, target, to="en"):
    return [
        (
            each.check,
            each.source_span and source[slice(*each.source_span)],
            each.target_span and target[slice(*each.target_span)],
        )
        for each in check_segment(project, source, target, to)
    ]


def test_faults_are_found_where_they_are(project):
    cases = [
        ("‹1›𠮷田‹/1›さんは12歳だ。", "‹1›Yoshida‹/1› is 21.", ("number", "12", "21")),
        ("行かない。", "I will go.", ("negation", "ない", None)),
        ("行く。", "I will not go.", ("negation", None, "not")),
        ("傘を買う。", "I buy a 傘.", ("untranslated", None, "傘")),
        ("傘を買う。", " ", ("untranslated", None, None)),
        ("傘‹1/›だ。", "An umbrella.", ("tag", "‹1/›", None)),
        ("傘だ。", "An umbrella‹2/›.", ("tag", None, "‹2/›")),
        ("傘‹1/›だ。", "An‹1/› umbrella‹1/›.", ("tag", None, "‹1/›")),
        ("‹1›傘‹/1›だ。", "An ‹/1›umbrella‹1›.", ("tag", None, None)),
    ]
    for source, target, finding in cases:
        assert found(project, source, target) == [finding]
    assert found(project, "Open the drawer.", "drawerを開けて。", "ja") == [
        ("untranslated", None, "drawer")
    ]


def test_sound_translations_pass(project):
    for japanese, english in [
        ("３万円を5月に払う。", "I pay 30,000 yen in May."),
        ("行かなければならない。", "I must go."),
        ("‹1:猫 2›を‹2:%d›回押す。", "Press ‹1:猫 2› ‹2:%d› times."),
        ("AcmeのUSBはnotes.txtにある。", "Acme's USB is in notes.txt."),
    ]:
        assert found(project, japanese, english) == found(project, english, japanese, "ja") == []


@pytest.mark.parametrize(
    ("source", "to", "sound", "faulty", "term"),
    [
        ("台帳を見る。", "en", "I see the Registries.", "I see the books.", "台帳"),
        ("昨日締めた。", "en", "I tightened it.", "I closed it.", "締め"),
        ("He tightened it.", "ja", "締めました。", "閉じました。", "tightened"),
        ("See the registries.", "ja", "台帳を見て。", "本を見て。", "registries"),
    ],
)
def test_enforced_terms_count_in_any_inflection(project, source, to, sound, faulty, term):
    project.phrases.add_many([PhrasePair("台帳", "registry"), PhrasePair("締める", "tighten")])
    assert found(project, source, sound, to) == []
    assert found(project, source, faulty, to) == [("term", term, None)]


def test_one_source_translated_two_ways_is_found_at_each(project):
    pairs = [
        ("雨だ。", "Rain."),
        ("雪だ。", "Snow."),
        ("‹1›雨‹/1›だ。", "‹1›Wet‹/1›."),
        ("雪だ。", "Snow."),
    ]
    findings = check_document(project, [*pairs, ("OK", "")], pairs, "en")
    assert [(each.segment, each.check) for each in findings] == [
        (0, "consistency"),
        (2, "consistency"),
    ]
    assert "“Wet.”" in findings[0].message
