title: Bank journal
evidence: assumed
basis: no layout is published; this one follows the columns of the printed BR Journal
template: >-
  TRANS_NO:C(6), SEQ:C(2*), BANK_ID:C(6), TYPE:C(4), CHECK_NO:C(7*), DESCRIPTION:C(25*),
  REFERENCE:C(8*), GL_ACCOUNT:C(12), PERIOD:C(2), YEAR:C(4*), TRANS_DATE:N(7*), DEBIT:N(14*),
  CREDIT:N(14*)
