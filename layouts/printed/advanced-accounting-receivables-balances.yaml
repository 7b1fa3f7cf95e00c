title: Advanced Accounting's Customer Outstanding Balances (AR-F, as of a date)
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: Customer Outstanding Balances
  columnHeadings: Customer Customer Name Amount Outstd
  header:
    - "... Balances as of {as_of} ..."
  values:
    as_of: { form: date, carry: true }
    party: word
    name: words
    amount: amount
  lines:
    - total: "Total Outstanding as of: {as_of} {amount}"
      check: { amount: amount }
      last: true
    - row: "{party} {name?} {amount}"
