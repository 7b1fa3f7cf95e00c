title: Chart of accounts
evidence: assumed
basis: the order of the fields on the account's screen; no record layout is published
container:
  type: btrieve
  keys:
    - [{ offset: 0, length: 10 }, { offset: 10, length: 4 }]
recordLength: 938
encoding: cp437
fields:
  - { name: BKGL.ACCT, length: 10 }
  - { name: BKGL.GLDPT, length: 4 }
  - { name: BKGL.ACCTD, length: 25 }
  - { name: BKGL.TYPE, length: 1 }
  - { name: BKGL.CR.DR, length: 1 }
  - { name: BKGL.NON.CASH, length: 1 }
  - &set { name: BKGL.CURRENT, count: 14, length: 8, type: float, byteOrder: little, decimals: 2 }
  - { <<: *set, name: BKGL.BUDGET }
  - { <<: *set, name: BKGL.1YPAST }
  - { <<: *set, name: BKGL.2YPAST }
  - { <<: *set, name: BKGL.3YPAST }
  - { <<: *set, name: BKGL.4YPAST }
  - { <<: *set, name: BKGL.5YPAST }
  - { <<: *set, name: BKGL.6YPAST }
