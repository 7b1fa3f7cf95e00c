title: Ledger transactions
evidence: assumed
basis: >-
  Only the record size is the vendor's. The fields are a guess.
container: { type: amos, length: 128, blankFrom: 88 }
fields:
  - { name: ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: ACCOUNT, length: 10 }
  - { name: DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: PERIOD, type: uint, length: 1, byteOrder: little }
  - { name: AMOUNT, type: amos-float, length: 6 }
  - { name: REFERENCE, length: 10 }
  - { name: DESCRIPTION, length: 30 }
  - { name: SOURCE_SYSTEM, length: 3 }
  - { name: SOURCE_KEY, length: 10 }
  - { name: OPERATOR, length: 6 }
  - { name: BATCH, type: uint, length: 4, byteOrder: little }
