title: Ledger master
evidence: assumed
basis: the manual for OSAS 6.1 shows two text fields and then numbers; the rest is a guess
template: >-
  ACCOUNT:C(12*), DESCRIPTION:C(30), TYPE:C(3), SIDE:C(1*), BEGIN_BAL:N(14*), ACTUAL[13]:N(14*)
