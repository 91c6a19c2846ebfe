<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE JMdict [
<!ENTITY n "a noun">
]>
<JMdict>
<entry>
<ent_seq>9000001</ent_seq>
<k_ele><keb>合鍵</keb><ke_pri>ichi1</ke_pri></k_ele>
<r_ele><reb>あいかぎ</reb></r_ele>
<sense><pos>&n;</pos><gloss>spare key (e.g. for a flat)</gloss></sense>
<sense>
<gloss xml:lang="ger">Ersatzschluessel</gloss>
</sense>
</entry>
<entry>
<ent_seq>9000002</ent_seq>
<k_ele><keb>排水弁</keb></k_ele>
<r_ele><reb>はいすいべん</reb></r_ele>
<sense><pos>&n;</pos><gloss xml:lang="eng">drain valve</gloss></sense>
</entry>
<entry>
<ent_seq>9000003</ent_seq>
<k_ele><keb>表計算ソフト</keb></k_ele>
<r_ele><reb>ひょうけいさんソフト</reb></r_ele>
<sense><pos>&n;</pos><gloss>spreadsheet program</gloss></sense>
</entry>
</JMdict>
