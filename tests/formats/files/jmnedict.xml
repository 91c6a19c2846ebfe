<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE JMnedict [
<!ENTITY product "product name">
]>
<JMnedict>
<entry>
<k_ele><keb>合鍵</keb></k_ele>
<r_ele><reb>あいかぎ</reb></r_ele>
<trans><name_type>&product;</name_type><trans_det>spare key</trans_det></trans>
</entry>
<entry>
<k_ele><keb>排水弁</keb></k_ele>
<r_ele><reb>はいすいべん</reb></r_ele>
<trans><name_type>&product;</name_type><trans_det>drain valve</trans_det></trans>
</entry>
<entry>
<k_ele><keb>表計算ソフト</keb></k_ele>
<r_ele><reb>ひょうけいさんソフト</reb></r_ele>
<trans><name_type>&product;</name_type><trans_det>spreadsheet program</trans_det></trans>
</entry>
</JMnedict>
