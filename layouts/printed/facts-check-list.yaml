title: FACTS's Check List
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: CHECK LIST
  columnHeadings: CHECK PAYEE ... DATE ...
  header:
    - BANK {bank} {bank_name?}
  values:
    bank: { carry: true }
    bank_name: { form: words, carry: true }
    number: digits
    # A star after the number says that the check before it is missing.
    gap: { pattern: '\*' }
    # The id starts close to the number. A name without one starts further along.
    payee_id: { pattern: '(?<=\S(?: {1,4}|\t))\S+' }
    payee: words
    date: date
    module: { pattern: "[A-Z]{2}" }
    register: digits
    type: { pattern: '\*?[A-Z]{3,}\*?' }
    amount: amount
    cleared_period: words
    count: integer
  lines:
    - row: >-
        {number}{gap?} {payee_id?} {payee?} {date} {module?} {register?} {type?}
        {amount} {cleared_period?}
    - heading: BANK {bank} {bank_name?}
    - total: "CHECKS: {count} [END OF REPORT]"
      check: { count: row }
      last: true
    - ignore: MOD=MODULE, ...
    - ignore: END OF REPORT
