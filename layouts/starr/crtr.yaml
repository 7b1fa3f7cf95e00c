title: Check reconciliation transactions
evidence: assumed
basis: >-
  The record size and the order of the fields on screen are the vendor's.
  Every offset, width and type is a guess.
container: { type: amos, length: 64, blankFrom: 60 }
fields:
  - { name: ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: REFERENCE, length: 10 }
  - { name: AMOUNT, type: amos-float, length: 6 }
  - { name: DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: ACCOUNT, length: 10 }
  - { name: TYPE, length: 1 }
  - { name: STATUS, length: 1 }
  - { name: SOURCE_SYSTEM, length: 3 }
  - { name: SOURCE_KEY, length: 10 }
  - { name: OPERATOR, length: 6 }
  - { name: BATCH, type: uint, length: 4, byteOrder: little }
  - { name: FLAG, type: uint, length: 1, byteOrder: little }
