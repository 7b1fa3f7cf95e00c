title: Check reconciliation control
evidence: assumed
basis: >-
  The record size and the order of the fields on screen are the vendor's.
  Every offset, width and type is a guess.
container: { type: amos, length: 2048, blankFrom: 188 }
fields:
  - { name: RECORD, type: uint, length: 2, byteOrder: little }
  - { name: CUSTOM_OPTION, type: uint, length: 2, byteOrder: little }
  - { name: LAST_BATCH, type: uint, length: 4, byteOrder: little }
  - { name: LAST_ENTRY, type: uint, length: 4, byteOrder: little }
  - { name: ACCOUNT, length: 10, offset: 12, count: 4, stride: 44 }
  - {
      name: STATEMENT_OPENING_DATE,
      type: uint,
      length: 4,
      byteOrder: little,
      date: julian,
      offset: 22,
      count: 4,
      stride: 44,
    }
  - {
      name: STATEMENT_OPENING_BALANCE,
      type: amos-float,
      length: 6,
      offset: 26,
      count: 4,
      stride: 44,
    }
  - {
      name: STATEMENT_CLOSING_DATE,
      type: uint,
      length: 4,
      byteOrder: little,
      date: julian,
      offset: 32,
      count: 4,
      stride: 44,
    }
  - {
      name: STATEMENT_CLOSING_BALANCE,
      type: amos-float,
      length: 6,
      offset: 36,
      count: 4,
      stride: 44,
    }
  - {
      name: TRANSACTION_OPENING_DATE,
      type: uint,
      length: 4,
      byteOrder: little,
      date: julian,
      offset: 42,
      count: 4,
      stride: 44,
    }
  - {
      name: TRANSACTION_OPENING_BALANCE,
      type: amos-float,
      length: 6,
      offset: 46,
      count: 4,
      stride: 44,
    }
  - {
      name: TRANSACTION_CLOSING_DATE,
      type: uint,
      length: 4,
      byteOrder: little,
      date: julian,
      offset: 52,
      count: 4,
      stride: 44,
    }
