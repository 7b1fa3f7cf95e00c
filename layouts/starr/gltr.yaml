title: Ledger transactions
evidence: assumed
basis: >-
  Only the record size is the vendor's. The fields are a guess.
container: { type: amos, length: 128 }
fields:
  - { name: ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: ACCOUNT, type: zstring, length: 10 }
  - { name: DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: PERIOD, type: uint, length: 1, byteOrder: little }
  - { name: AMOUNT, type: amos-float, length: 6 }
  - { name: REFERENCE, type: zstring, length: 10 }
  - { name: DESCRIPTION, type: zstring, length: 30 }
  - { name: SOURCE_SYSTEM, type: zstring, length: 3 }
  - { name: SOURCE_KEY, type: zstring, length: 10 }
  - { name: OPERATOR, type: zstring, length: 6 }
  - { name: BATCH, type: uint, length: 4, byteOrder: little }
