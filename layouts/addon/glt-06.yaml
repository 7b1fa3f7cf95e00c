title: Ledger detail
evidence: verified
basis: the data dictionary that Addon 6 installs; it decodes every record of one real set of books
template: >-
  FIRM_ID:C(2), GL_ACCOUNT:C(10), POSTING_YEAR:C(2), POSTING_PER:C(2), TRNS_DATE:C(6),
  JOURNAL_ID:C(2), GL_ADT_NBR:C(7), SEQ_NUMBER:C(5*), REFERENCE[3]:C(10), DESCRIPTION:C(30*),
  DEALER_STR:C(1*), TRANS_AMT:N(7*), UNITS:N(7*), DEALER_NUM[3]:N(1*)
