title: Chart of accounts
evidence: assumed
basis: >-
  Only the record size is the vendor's. The fields are a guess.
container: { type: amos, length: 256, blankFrom: 53 }
fields:
  - { name: ACCOUNT, length: 10 }
  - { name: DESCRIPTION, length: 30 }
  - { name: TYPE, length: 1 }
  - { name: OPENING_BALANCE, type: amos-float, length: 6 }
  - { name: BALANCE, type: amos-float, length: 6 }
