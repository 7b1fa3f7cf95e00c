title: Posted bank transactions
evidence: assumed
basis: >-
  the manual for OSAS 6.1 gives the order of text and numbers; their widths and meanings are a
  guess from the screens of 8.0
template: >-
  BANK_ID:C(6), TRANS_NO:C(6*), TYPE:C(4), CHECK_NO:C(7*), DESCRIPTION:C(25*), REFERENCE:C(8*),
  SOURCE:C(2), CLEARED:C(1), VOID_STOP:C(1*), TRANS_DATE:N(7*), AMOUNT:N(14*), PERIOD:C(2),
  YEAR:C(4*), VOID_PERIOD:C(2), VOID_YEAR:C(4*), VOID_AMOUNT:N(14*)
