title: Ledger detail, exported in fixed columns
evidence: assumed
basis: an export of all nine fields, taken to have 8 places for the date and 12 for the amount
container: { type: lines, length: 82 }
fields:
  - { name: GLACCT, length: 10 }
  - { name: GLDPT, length: 4 }
  - { name: DATE, length: 8 }
  - { name: CODE, length: 10 }
  - { name: INVC, length: 10 }
  - { name: DESC, length: 25 }
  - { name: DC, length: 1 }
  - { name: AMT, length: 12 }
  - { name: TYPE, length: 2 }
