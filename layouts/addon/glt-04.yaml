title: Daily detail, not yet posted
evidence: documented
basis: the data dictionary that Addon 6 installs; the one real file tried is empty
template: >-
  FIRM_ID:C(2), JOURNAL_ID:C(2), GL_ADT_NBR:C(7), POSTING_YEAR:C(2), POSTING_PER:C(2),
  TRNS_DATE:C(6), GL_ACCOUNT:C(10), SEQ_NUMBER:C(5*), REFERENCE[3]:C(10), DESCRIPTION:C(30),
  POSTING_PER_2:C(2), POSTING_YEAR_2:C(2*), DEALER_STR:C(1*), TRANS_AMT:N(7*), UNITS:N(7*),
  DEALER_NUM[3]:N(1*)
