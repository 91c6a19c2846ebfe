"""Each step of the method, seen in the English. The sentences are model-written."""

import pytest

from patmt_engine.text.formal_vocabulary import vocabulary
from patmt_engine.transfer.tables import auxiliaries, relations

CONSTRUCTIONS = {
    "compound relation": (
        "制御部は、センサの信号に基づいてモータを駆動する。",
        "The control unit drives the motor based on the signal of the sensor.",
    ),
    "via": (
        "端末は、ネットワークを介してサーバに接続される。",
        "The terminal is connected to the server via the network.",
    ),
    "past and negation": ("装置は信号を検出しなかった。", "The device did not detect the signal."),
    "modality": ("利用者はパスワードを変更することができる。", "The user can change the password."),
    "negated modality": (
        "利用者はパスワードを変更する必要はない。",
        "The user does not need to change the password.",
    ),
    "past inside a modality": ("データが破損した可能性がある。", "Data may have been damaged."),
    "topic as object": ("電池は必ず取り外してください。", "Please always remove the battery."),
    "topic as owner": ("この容器は底部が厚い。", "The bottom of this container is thick."),
    "nominal sentence": ("この部品は樹脂製のカバーである。", "This part is a cover made of resin."),
    "adjectival sentence": ("この方法は簡単だった。", "This method was easy."),
    "existence": ("容器の中に液体がある。", "There is a liquid in the container."),
    "absence": ("画面に傷がない。", "There is no scratch on the screen."),
    "no subject": (
        "次に、基板の表面を洗浄する。",
        "Next, the surface of the substrate is cleaned.",
    ),
    "relative, subject gap": (
        "装置は、温度を測定するセンサを備える。",
        "The device includes a sensor that measures the temperature.",
    ),
    "relative, object gap": (
        "制御部は、センサが検出した温度を記録する。",
        "The control unit records the temperature that the sensor detected.",
    ),
    "relative, passive": (
        "メモリに記憶されたデータが削除される。",
        "The data stored in the memory is deleted.",
    ),
    "explained noun": (
        "装置が故障するという問題があった。",
        "There was a problem that the device breaks down.",
    ),
    "coordinated nouns": (
        "装置は、カメラと、レンズと、モータとを備える。",
        "The device includes a camera, a lens and a motor.",
    ),
    "coordinated clauses": (
        "政府は計画を見直し、予算を削減した。",
        "The government reviewed the plan and reduced the budget.",
    ),
    "coordinated passives": ("材料は加熱及び冷却される。", "The material is heated and is cooled."),
    "quotation": (
        "専門家は、価格が上昇したと指摘した。",
        "Experts pointed out that the price rose.",
    ),
    "direct quotation": (
        "社長は「計画を変更しない」と述べた。",
        'The president said "we do not change the plan".',
    ),
    "condition": (
        "ランプが点滅している場合は、電池を交換してください。",
        "If the lamp is blinking, please replace the battery.",
    ),
    "reason": (
        "部品が不足しているため、出荷が遅れた。",
        "Because the part is insufficient, the shipment was delayed.",
    ),
    "purpose": (
        "故障を防ぐために、フィルタを清掃してください。",
        "Please clean the filter in order to prevent the failure.",
    ),
    "embedded question": (
        "制御部は、扉が開いているかどうかを判定する。",
        "The control unit determines whether the door has opened.",
    ),
    "request": ("請求書を送付していただけますか。", "Could you send the invoice?"),
    "humble": ("資料を明日お送りいたします。", "We will send materials tomorrow."),
    "range": (
        "価格は１００円から２００円まで上昇した。",
        "The price rose from 100 yen to 200 yen.",
    ),
    "measurement": (
        "膜の厚さは５μｍ以上２０μｍ以下である。",
        "The thickness of the film is 5 μm or more and 20 μm or less.",
    ),
    "aside": ("記憶部（メモリ）はデータを保持する。", "The storage unit (memory) holds data."),
    "superlative": (
        "制御部は最も短い経路を選択する。",
        "The control unit selects the shortest route.",
    ),
    "count after its noun": (
        "事故で車３台が破損した。",
        "3 cars were damaged due to the accident.",
    ),
    "negated manner": (
        "二つの液体を混ぜて使用しないでください。",
        "Please do not use it mixing two liquids.",
    ),
    "comparison": ("この部材は基板より厚い。", "This member is thicker than the substrate."),
    "potential": ("この機能は使えない。", "This function cannot be used."),
    "alternative": (
        "ボタンを押すか、電源を切ってください。",
        "Please press the button or turn off the power supply.",
    ),
    "contrast": (
        "売上は増加したが、利益は減少した。",
        "Sales increased, but the profit decreased.",
    ),
    "ordinal": (
        "第２の電極は第１の電極と対向する。",
        "The second electrode faces the first electrode.",
    ),
    "negation over たり": (
        "カバーを曲げたり、引っ張ったりしないでください。",
        "Please do not bend the cover and do not pull it.",
    ),
    "causative": (
        "部長は部下に報告書を作成させた。",
        "The general manager had subordinates create a report.",
    ),
    "claim": (
        "センサは温度を検出することを特徴とする請求項１に記載の装置。",
        "The device according to claim 1 wherein the sensor detects the temperature.",
    ),
    "gapped copula": (
        "売上高は１００億円、利益は９億円だった。",
        "Sales were 10 billion yen, and the profit was 900 million yen.",
    ),
    "without": (
        "利用者は、許可なくデータを削除してはならない。",
        "The user must not delete data without permission.",
    ),
    "label": (
        "警告：装置を分解しないでください。",
        "Warning: please do not disassemble the device.",
    ),
    "everyone": ("誰もが結果を確認した。", "Everyone checked the result."),
    "two conditions": (
        "値が大きく、かつ温度が高い場合に、装置は停止する。",
        "If the value is large, and the temperature is high, the device is stopped.",
    ),
    "change of a figure": (
        "売上高は前年比８％増の１２０億円だった。",
        "Sales were 12 billion yen, up 8% from a year earlier.",
    ),
}


@pytest.mark.parametrize(("japanese", "english"), CONSTRUCTIONS.values(), ids=CONSTRUCTIONS)
def test_construction(by_structure, japanese, english):
    assert by_structure(japanese) == english


@pytest.mark.parametrize(
    ("japanese", "phrase"),
    [
        ("制御部１２は、モータ１４を駆動する。", "control unit 12 drives the motor 14"),
        ("基板10aの上に電極Ｅ１が形成される。", "electrode E1 is formed on the substrate 10a"),
        ("アーム５ａ、５ｂ及び５ｃが回転する。", "arms 5a, 5b and 5c rotate"),
        ("第１の電極３１は図２に示される。", "first electrode 31 is shown in Figure 2"),
        ("ＣＰＵ４１はデータを記憶する。", "CPU 41 stores"),
        ("容器８内に液体を供給する。", "in the container 8"),
        ("ねじ４本を取り外してください。", "4 screws"),
    ],
)
def test_a_reference_numeral_follows_its_noun_and_an_amount_does_not(
    by_structure, japanese, phrase
):
    assert phrase in by_structure(japanese)


def test_every_row_of_the_tables_can_be_used():
    for host, places in (("noun", {"X", "X's"}), ("clause", {"S", "V", "Ving", "Ved"})):
        for spelling, rows in relations(host).items():
            for english in (each for row in rows for each in row.english):
                is_role = english in ("subject", "object", "owner of the subject")
                assert is_role or len(places & set(english.split())) == 1, spelling
    for spelling, auxiliary in auxiliaries().items():
        assert not auxiliary.english or {"V", "Ving"} & set(auxiliary.english.split()), spelling
    for kind, words in vocabulary().items():
        for spelling, listed in words.items():
            assert all(each.isascii() or "é" in each for each in listed.english), spelling
            assert kind in ("adverb", "connective") or all(listed.english), spelling
            frames = (each for choices in listed.frame.values() for each in choices)
            places = {"X", "S", "V", "Ving", "subject", "object"}
            assert all(places & set(each.split()) for each in frames), spelling


ENDINGS = {
    "しません": "does not detect",
    "しませんでした": "did not detect",
    "していなかった": "had not detected",
    "しておりませんでした": "had not detected",
    "してない": "has not detected",
    "できませんでした": "could not detect",
    "しなかったかもしれない": "may not have detected",
    "するはずがない": "cannot detect",
    "してはいけなかった": "should not have detected",
    "すべきだった": "should have detected",
    "しなければなりませんでした": "had to detect",
    "する必要はありませんでした": "did not need to detect",
    "する予定はありません": "does not plan to detect",
    "しそうにない": "is unlikely to detect",
    "するしかない": "has to detect",
    "するにすぎない": "only detects",
    "するわけではありません": "does not detect",
    "できなくなることがある": "may no longer be able to detect",
}


@pytest.mark.parametrize(("ending", "english"), ENDINGS.items(), ids=ENDINGS.values())
def test_tense_and_polarity(by_structure, ending, english):
    assert by_structure(f"装置は信号を検出{ending}。") == f"The device {english} the signal."


@pytest.mark.parametrize(
    ("link", "english"),
    [
        ("上昇しない限り", "Unless the temperature rises"),
        ("上昇しないうちに", "Before the temperature rises"),
        ("一定なら", "If the temperature is constant"),
        ("高いほど", "As the temperature is higher"),
        ("上昇せず", "The temperature does not rise, and"),
    ],
)
def test_links_between_clauses(by_structure, link, english):
    said = by_structure(f"温度が{link}、装置は停止する。")
    assert said.startswith(english)
    assert said.endswith(" the device is stopped.")


@pytest.mark.parametrize("apology", ["申し訳ありません", "申し訳ございません", "申し訳ない"])
def test_an_apology_is_not_negative(by_structure, apology):
    assert by_structure(f"ご迷惑をおかけして{apology}。").endswith(" sorry for the inconvenience.")
    assert "not" not in by_structure(f"返信が遅れて{apology}。")


@pytest.mark.parametrize(
    ("japanese", "start"),
    [
        ("注意：装置が停止", "Caution: the device stops"),
        ("部品の交換は無料", "The replacement of the part is free"),
        ("結果を確認したいと思います。", "I would like to check"),
        ("装置を止めなきゃ。", "I have to stop"),
    ],
)
def test_headings_and_talk_get_a_subject_and_a_verb(by_structure, japanese, start):
    assert by_structure(japanese).startswith(start)
