title: Starr's Check Reconciliation balance summary
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: BALANCE SUMMARY REPORT
  columnHeadings: AMOUNT REFERENCE DATE ENTRY#|ENTRY ...
  header:
    - "{_day} {_time} [AM|PM] {company} PAGE {_page}"
    - "... STATEMENT DATES {statement_from} - {statement_to} ..."
    - "... TRANSACTION DATES {transactions_from} - {transactions_to} ..."
    - "... : ACCOUNT {account}"
  values:
    _day: date
    _time: time
    _page: integer
    company: { form: words, carry: true }
    account: { carry: true }
    statement_from: { form: date, carry: true }
    statement_to: { form: date, carry: true }
    transactions_from: { form: date, carry: true }
    transactions_to: { form: date, carry: true }
    statement_balance: amount
    amount: amount
    reference: words
    date: date
    entry: digits
    source_system: word
    source_key: words
    ending_balance: amount
    subtotal: amount
    count: integer
  lines:
    - name: statement
      heading: "{statement_balance} subtotal statement ending ..."
      keep: true
    - name: open
      row: "{amount} {reference?} {date} {entry} [{source_system} {source_key?}]"
    - total: "{subtotal} subtotal open ..."
      check: { subtotal: amount }
    - name: ending
      total: "{ending_balance} total new ..."
      check: { ending_balance: statement_balance + amount }
      keep: true
    - total: "{count} detail record|records printed.|printed"
      check: { count: open }
      last: true
