format: rows
separator: ','
quote: '"'
fileName: citi##.txt
rows:
  - id: TRX LINE1
    type: Transaction Details
    fields:
      - { value: Field(User Date), mask: yyyy/dd/mm }
      - { value: 'Field(Payment Number,1,5)' }
      - { value: Field(Payment Amount), mask: +9v99 }
      - { value: Field(Payment Date), mask: DDD/yy }
      - { length: 20, value: '"YA" + Field(Document Number,1,8) + Field(Payment Number,1,10)' }
  - id: FILE HEADER
    type: File Header
    when: Company Name is equal to Lantern Works, Inc.
    fields:
      - { value: '"HDR"' }
      - { value: Field(Company Name) }
      - { value: Field(User ID) }
      - { value: Field(User Date), mask: dd/mm/yyyy }
      - { value: Field(File Sequence Number) }
  - id: FILE FOOTER
    type: File Footer
    fields:
      - { value: '"FTR"' }
      - { value: Count(TRX LINE1) }
      - { value: Sum(Payment Amount) }
      - { value: Field(File Sequence Number) + 1000, mask: 9 }
