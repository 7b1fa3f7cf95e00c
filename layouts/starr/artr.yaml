title: Receivable transactions
evidence: assumed
basis: >-
  Only the record size is the vendor's. The fields are a guess.
container: { type: amos, length: 128 }
fields:
  - { name: ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: CUSTOMER, type: zstring, length: 10 }
  - { name: DOCUMENT, type: zstring, length: 10 }
  - { name: APPLY_TO, type: zstring, length: 10 }
  - { name: TYPE, type: zstring, length: 1 }
  - { name: DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: DUE_DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: AMOUNT, type: amos-float, length: 6 }
  - { name: DESCRIPTION, type: zstring, length: 30 }
  - { name: REST, sensitive: card-numbers }
