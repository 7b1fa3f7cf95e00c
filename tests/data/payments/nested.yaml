format: rows
terminator: lf
recordLength: 16
block: { rows: 5, fill: 9 }
rows:
  - { id: TOP, type: file-header, fields: [{ length: 1, value: '"A"' }, { length: 8, value: Sum(Payment Amount), mask: R }] }
  - { id: BANK, type: account-header, fields: [{ length: 1, value: '"B"' }, { length: 5, value: Field(Chequebook ID) }] }
  - { id: SUPPLIER, type: Supplier Header, fields: [{ length: 1, value: '"C"' }, { length: 5, value: Field(Party ID) }] }
  - id: SMALL
    type: transaction
    when: Payment Amount is less than 15.00
    fields: [{ length: 1, value: '"S"' }, { length: 8, value: Field(Payment Amount) }]
  - id: LARGE
    type: transaction
    when: Payment Amount is not less than 15.00
    fields: [{ length: 1, value: '"L"' }, { length: 8, value: Field(Payment Amount) }]
  - id: SUPPLIER END
    type: Customer Footer
    fields: [{ length: 1, value: '"c"' }, { length: 5, value: Field(Party ID) }, { length: 8, value: Sum(Payment Amount) }]
  - { id: BANK END, type: account-footer, fields: [{ length: 1, value: '"b"' }, { length: 8, value: Sum(Payment Amount) }] }
  - { id: END, type: file-footer, fields: [{ length: 1, value: '"a"' }, { length: 3, value: Count(SMALL) + Count(LARGE), mask: D }] }
