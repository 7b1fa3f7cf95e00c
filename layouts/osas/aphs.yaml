title: Payables summary history
evidence: documented
basis: the template printed in the vendor's manual for OSAS 7.6, which does not say what it means
template: >-
  GENA0:C(6), GENA2:C(1), GENA3:C(20), GENA4:C(5), GENA5:C(4), GENA6:C(2*), GENN1[7]:N(14*),
  GENN2[7]:N(14*), GENA7:C(6), GENA8:C(9*), SORT:C(13*), ISVA:C(1*), ISVN[2]:N(1*)
