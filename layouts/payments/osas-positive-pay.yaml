format: rows
title: OSAS positive pay
evidence: inferred
basis: >-
  The sixteen sample lines in the OSAS 8.0 manual, which show the widths but neither name the
  columns nor show what lies between them. Every bank has its own form, so copy this and change it.
fileName: positive-pay-{yyyymmdd}.txt
rows:
  - id: CHECK
    type: transaction
    # The sample has no column for a void, and a bank would pay one that was listed.
    when: Void Flag is equal to N
    fields:
      - { length: 10, value: Field(Bank Account Number), mask: D }
      - { length: 10, value: Field(Cheque Number), mask: D }
      - { length: 10, value: Field(Payment Amount), mask: R }
      - { length: 8, value: Field(Payment Date), mask: mmddyyyy }
      - { length: 40, value: Field(Party Name), mask: U }
