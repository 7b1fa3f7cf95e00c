title: OSAS's Bank Account Register
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: Bank Account Register
  columnHeadings: Bank ID Check ... Date Type Description ...
  values:
    bank: { carry: true }
    bank_name: { form: words, carry: true }
    number: words
    date: date
    type: word
    description: { form: words, heading: Description }
    reference: { form: words, heading: Ref }
    source: { heading: Src }
    cleared: { heading: Clr }
    posted: { pattern: "[YN]" }
    addition: { form: amount, heading: Addition }
    deduction: { form: amount, heading: Deduction }
    balance: amount
    balance_forward: amount
    ending_balance: amount
    ledger_balance: amount
    details: words
    figure: amount
  lines:
    - name: forward
      heading: "{bank} Bank Account {bank_name?} Balance Forward {balance_forward}"
      keep: true
    # With reconciled rows and the ledger interface, no balances are printed.
    - name: transaction
      row: "{number?} {date} {type} {details?} {posted} {figure} {balance?}"
      split:
        details: [description, reference, source, cleared]
        figure: [addition, deduction]
      check: { balance: balance_forward + addition - deduction }
      since: bank
    - name: ending
      total: Ending Balance {ending_balance}
      check: { ending_balance: balance_forward + addition - deduction }
      since: bank
      required: balance_forward
      keep: true
    - name: ledger
      total: Current GL Balance {ledger_balance}
      keep: true
    - heading: "{bank} Bank Account {bank_name?}"
    - ignore: "[***] End of Report [***]"
