title: Check reconciliation transactions
evidence: assumed
basis: >-
  The record size and the order of the fields on screen are the vendor's.
  Every offset, width and type is a guess.
container: { type: amos, length: 64 }
fields:
  - { name: ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: REFERENCE, type: zstring, length: 10 }
  - { name: AMOUNT, type: amos-float, length: 6 }
  - { name: DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: ACCOUNT, type: zstring, length: 10 }
  - { name: TYPE, type: zstring, length: 1 }
  - { name: STATUS, type: zstring, length: 1 }
  - { name: SOURCE_SYSTEM, type: zstring, length: 3 }
  - { name: SOURCE_KEY, type: zstring, length: 10 }
  - { name: OPERATOR, type: zstring, length: 6 }
  - { name: BATCH, type: uint, length: 4, byteOrder: little }
  - { name: FLAG, type: uint, length: 1, byteOrder: little }
