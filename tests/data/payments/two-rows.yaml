format: rows
separator: ","
rows:
  - id: HEAD
    type: file-header
    fields: [{ value: '"H"' }, { value: Field(Processing Date), mask: yyyymmdd }]
  - id: PAYMENT
    type: transaction
    fields: [{ value: '"P"' }, { value: Field(Party ID) }, { value: Field(Payment Amount) }]
  - id: ACCOUNT
    type: transaction
    fields: [{ value: '"A"' }, { value: Field(Party Sort Code) }, { value: Field(Party Account Number) }]
  - id: END
    type: file-footer
    fields: [{ value: '"T"' }, { value: Sum(Payment Amount) }]
