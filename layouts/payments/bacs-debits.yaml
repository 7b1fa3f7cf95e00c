format: rows
title: BACS Standard 18, direct debits
evidence: assumed
basis: >-
  The single-day Standard 18 layout as it is generally known. Nolan's manuals print no bank's
  layout, and this has been tried on no real file, so have the bank accept a test file first.
side: debit
recordLength: 80
fileName: bacs###.txt
fields:
  Service User Number: {}

rows:
  - id: VOL1
    type: file-header
    fields:
      - { length: 4, value: '"VOL1"' }
      - &serial { length: 6, value: Field(File Sequence Number), mask: D }
      - { position: 42, length: 6, value: Field(Service User Number) }
      - { position: 80, length: 1, value: '"1"' }
  - id: HDR1
    type: file-header
    fields:
      - { length: 5, value: '"HDR1A"' }
      - &user { length: 6, value: Field(Service User Number) }
      - &fileKind { length: 4, value: '"S  1"' }
      - *user
      - *serial
      - &section { length: 8, value: '"00010001"' }
      - &created { position: 43, length: 5, value: Field(User Date), mask: yyDDD }
      - &expires { position: 49, length: 5, value: Field(Processing Date), mask: yyDDD }
      - &blocks { position: 55, length: 6, value: '"000000"' }
  - id: HDR2
    type: file-header
    fields:
      - { length: 15, value: '"HDR2F0200000100"' }
      - &bufferOffset { position: 51, length: 2, value: '"00"' }
  - id: UHL1
    type: file-header
    fields:
      - { length: 4, value: '"UHL1"' }
      - { position: 6, length: 5, value: Field(Processing Date), mask: yyDDD }
      - { length: 27, value: '"999999    000000001 DAILY  "' }
      - { length: 3, value: '"001"' }

  - id: PAYMENT
    type: transaction
    length: 100
    fields:
      - { length: 6, value: Field(Party Sort Code), mask: D }
      - { length: 8, value: Field(Party Account Number), mask: D }
      - { length: 3, value: '"017"' }
      - &ownSortCode { length: 6, value: Field(Bank Sort Code), mask: D }
      - &ownAccount { length: 8, value: Field(Bank Account Number), mask: D }
      - { position: 36, length: 11, value: Field(Payment Amount), mask: R }
      - &company { length: 18, value: Field(Company Name), mask: U }
      - { length: 18, value: Field(Payment Number), mask: U }
      - { length: 18, value: Field(Party Name), mask: U }
  - id: CONTRA
    type: account-footer
    length: 100
    fields:
      - *ownSortCode
      - *ownAccount
      - { length: 3, value: '"099"' }
      - *ownSortCode
      - *ownAccount
      - { position: 36, length: 11, value: Sum(Payment Amount), mask: R }
      - { length: 18, value: Field(Chequebook ID), mask: U }
      - { length: 18, value: '"CONTRA"' }
      - *company

  - id: EOF1
    type: file-footer
    fields:
      - { length: 5, value: '"EOF1A"' }
      - *user
      - *fileKind
      - *user
      - *serial
      - *section
      - *created
      - *expires
      - *blocks
  - id: EOF2
    type: file-footer
    fields:
      - { length: 15, value: '"EOF2F0200000100"' }
      - *bufferOffset
  - id: UTL1
    type: file-footer
    fields:
      - { length: 4, value: '"UTL1"' }
      - { length: 13, value: Sum(Payment Amount), mask: R } # debits
      - { length: 13, value: Sum(Payment Amount), mask: R } # credits
      - { length: 7, value: Count(PAYMENT), mask: D } # debits
      - { length: 7, value: Count(CONTRA), mask: D } # credits
