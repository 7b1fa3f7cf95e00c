title: Ledger journal
evidence: assumed
basis: no layout is published; this one is a guess
template: >-
  ENTRY_NO:C(6*), ACCOUNT:C(12), PERIOD:C(2), SOURCE:C(2), POSTED:C(1*), REFERENCE:C(8),
  DESCRIPTION:C(30*), TRANS_DATE:N(7*), DEBIT:N(14*), CREDIT:N(14*)
