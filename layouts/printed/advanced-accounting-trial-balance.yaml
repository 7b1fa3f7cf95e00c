title: Advanced Accounting's Detailed Trial Balance (GL-E)
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: Detailed Trial Balance
  columnHeadings: G/L Acct ... Debit Amt Credit Amt
  values:
    account: { carry: true, pattern: '[^\s/]+' }
    department: { carry: true, heading: Dept }
    account_name: { form: words, carry: true, heading: G/L Description }
    date: date
    party: { heading: C/V Code }
    reference: { heading: "Inv/Vch #" }
    description: { form: words, heading: Description }
    journal: { pattern: "[A-Z]{2}" }
    debit: { form: amount, heading: Debit Amt }
    credit: { form: amount, heading: Credit Amt }
    total_debits: amount
    total_credits: amount
    net: amount
    _dash: { pattern: '-\s*' }
    naming: words
    details: words
    figure: amount
  lines:
    - name: totals
      total: "Account Totals: {total_debits} {total_credits}"
      check: { total_debits: debit, total_credits: credit }
      required: transaction
      keep: true
    - ignore: "Net Transaction: {net}"
    - total: "Grand Totals: {total_debits} {total_credits}"
      check: { total_debits: debit, total_credits: credit }
      last: true
    # The manual describes this line and shows none, so its wording is assumed.
    - name: forward
      row: "[{account} {_dash?}{naming}] {date?} Balance Forward|Fwd {journal?} {figure}"
      split: { naming: [department, account_name], figure: [debit, credit] }
    - name: transaction
      row: "[{account} [{_dash?}{naming}]] {date} {details?} {journal} {figure}"
      split:
        naming: [department, account_name]
        details: [party, reference, description]
        figure: [debit, credit]
