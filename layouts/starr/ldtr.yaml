title: Labor transactions
evidence: assumed
basis: >-
  The record size and the order of the fields on screen are the vendor's.
  Every offset, width and type is a guess.
container: { type: amos, length: 176, blankFrom: 129 }
fields:
  - { name: ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: DOCUMENT, type: uint, length: 4, byteOrder: little }
  - { name: EMPLOYEE, length: 10 }
  - { name: WORK_TYPE, type: uint, length: 1, byteOrder: little }
  - { name: PAY_RATE, type: amos-float, length: 6 }
  - { name: POST_CODE, type: uint, length: 1, byteOrder: little }
  - { name: DATE, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: DESCRIPTION, length: 30 }
  - { name: START_HOUR, type: uint, length: 1, byteOrder: little }
  - { name: START_MINUTE, type: uint, length: 1, byteOrder: little }
  - { name: END_HOUR, type: uint, length: 1, byteOrder: little }
  - { name: END_MINUTE, type: uint, length: 1, byteOrder: little }
  - { name: HOURS, type: amos-float, length: 6 }
  - { name: EXPENSE_ACCOUNT, length: 10 }
  - { name: JOB, length: 10 }
  - { name: COST_CODE, type: uint, length: 1, byteOrder: little }
  - { name: WARRANTY_CODE, type: uint, length: 1, byteOrder: little }
  - { name: CUSTOMER, length: 10 }
  - { name: BILLING_RATE, type: amos-float, length: 6 }
  - { name: BILLING_ACCOUNT, length: 10 }
  - { name: OPERATOR, length: 6 }
  - { name: BATCH, type: uint, length: 4, byteOrder: little }
  - { name: FLAG, type: uint, length: 1, byteOrder: little }
