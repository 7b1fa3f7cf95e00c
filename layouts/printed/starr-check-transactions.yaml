title: Starr's Check Reconciliation transaction file report
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: TRANSACTION FILE
  columnHeadings: ACCOUNT TYPE REFERENCE DATE AMOUNT STATUS ...
  warnings:
    CHECKS No: was printed without its checks
    DEPOSITS No: was printed without its deposits
    OPEN No: was printed without its open rows
    CLOSED No: was printed without its closed rows
    VOID No: was printed without its void rows
    RECONCILED No: was printed without its reconciled rows
  header:
    - "{_day} {_time} [AM|PM] {company} PAGE {_page}"
  values:
    _day: date
    _time: time
    _page: integer
    company: { form: words, carry: true }
    account: word
    type: { pattern: Check|Deposit }
    reference: words
    date: date
    amount: amount
    status: { pattern: Open|Closed|Void }
    source_system: word
    source_key: words
    flag: { form: integer, pattern: '\d{1,3}' }
    operator: word
    batch: digits
    entry: digits
    rule: { pattern: "[-=]{2,}" }
    sum: amount
    count: integer
  lines:
    - row: >-
        {account} {type} {reference?} {date} {amount} {status}
        [{source_system} {source_key?}] {flag} {operator} {batch} {entry}
    - row: >-
        {account} {type} {reference?} {date} {amount} {status}
        [{source_system} {source_key?}] {flag} {batch} {entry}
    - total: "{rule?} {sum} [total|total.]"
      check: { sum: amount }
    - total: "{count} record|records printed.|printed"
      check: { count: row }
      last: true
