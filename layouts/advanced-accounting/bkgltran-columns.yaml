title: Ledger detail, exported without usable headings
evidence: assumed
basis: an export of all nine fields, taken to be in the order of the record
fields:
  - { name: GLACCT, column: 1 }
  - { name: GLDPT, column: 2 }
  - { name: DATE, column: 3 }
  - { name: CODE, column: 4 }
  - { name: INVC, column: 5 }
  - { name: DESC, column: 6 }
  - { name: DC, column: 7 }
  - { name: AMT, column: 8 }
  - { name: TYPE, column: 9 }
