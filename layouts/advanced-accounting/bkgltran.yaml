title: Ledger detail
evidence: documented
basis: >-
  the published schema of one site's file, which gives these offsets and keys; it has not been tried
  on a real file
container:
  type: btrieve
  keys:
    - [{ offset: 0, length: 10 }, { offset: 10, length: 4 }, { offset: 14, length: 4 }]
recordLength: 74
encoding: cp437
fields:
  - { name: BKGL.TRN.GLACCT, length: 10 }
  - { name: BKGL.TRN.GLDPT, length: 4 }
  - { name: BKGL.TRN.DATE, length: 4, date: day-month-year16 }
  - { name: BKGL.TRN.CODE, length: 10 }
  - { name: BKGL.TRN.INVC, length: 10 }
  - { name: BKGL.TRN.DESC, length: 25 }
  - { name: BKGL.TRN.DC, length: 1 }
  - { name: BKGL.TRN.AMT, length: 8, type: float, byteOrder: little, decimals: 2 }
  - { name: BKGL.TRN.TYPE, length: 2 }
