title: Advanced Accounting's printed journal (GL-D)
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: JOURNAL
  columnHeadings: Trans Dt Cus/Vnd Cd ... Debit Amount Credit Amount
  values:
    date: { form: date, carry: true }
    party: { heading: Cus/Vnd Cd }
    reference: { heading: "Invoice #" }
    description: { form: words, heading: Description }
    account: { heading: GL Account }
    department: { heading: Dept }
    account_name: { form: words, heading: G/L Description }
    debit: { form: amount, heading: Debit Amount }
    credit: { form: amount, heading: Credit Amount }
    total_debits: amount
    total_credits: amount
    net: amount
    details: words
    figure: amount
  lines:
    - total: "Net Transaction: {total_debits} {total_credits}"
      check: { total_debits: debit, total_credits: credit }
      required: row
    - ignore: Net Transactions
    - ignore: GL Account Dept ...
    # The closing summary repeats the rows by account.
    - total: "{details} {total_debits} {total_credits} {net}"
    - row: "{date?} {details} {figure}"
      split:
        details: [party, reference, description, account, department, account_name]
        figure: [debit, credit]
