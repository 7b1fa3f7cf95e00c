title: Receivable transactions
evidence: assumed
basis: >-
  Only the record size is the vendor's. The fields are a guess.
container: { type: amos, length: 128, blankFrom: 79 }
fields:
  - { name: ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: CUSTOMER, length: 10 }
  - { name: DOCUMENT, length: 10 }
  - { name: APPLY_TO, length: 10 }
  - { name: TYPE, length: 1 }
  - { name: DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: DUE_DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: AMOUNT, type: amos-float, length: 6 }
  - { name: DESCRIPTION, length: 30 }
