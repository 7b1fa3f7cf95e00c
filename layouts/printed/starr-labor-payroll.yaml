title: Starr's payroll labor summary or generated payroll transactions
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: [PAYROLL, "EMPLOYEE, DATE, TIME ORDER"]
  columnHeadings: EMP KEY DOC# DESCRIPTION JOB KEY ...
  values:
    employee: { form: words, carry: true }
    document: { form: digits, pattern: '\d{8}' }
    description: { form: words, heading: DESCRIPTION }
    job: { form: words, heading: JOB KEY }
    cost_code: word
    warranty_code: word
    date: date
    start: time
    end: time
    hours: amount
    rate: amount
    account: word
    post_code: { form: integer, pattern: '\d' }
    flag: { form: integer, pattern: '\d{1,3}' }
    entry: { form: digits, pattern: '\d{8}' }
    total_hours: amount
    total_pay: amount
    work: words
    _stars: { pattern: '[*\\]+' }
    count: integer
  lines:
    - name: labor
      row: >-
        {employee} {document} {work?} {cost_code} {warranty_code} {date} [{start} {end}]
        {hours} {rate} {account?} {post_code} {flag} {entry}
      split: { work: [description, job] }
    - total: "{_stars?}DAILY HOURS = {total_hours}"
      check: { total_hours: hours }
    - name: employee_hours
      total: "{_stars?}PERIOD HOURS = {total_hours}"
      check: { total_hours: hours }
      keep: true
    # Pay is a product with a rule for rounding, so the labor checks compare it.
    - name: employee_pay
      total: "{_stars?}PERIOD PAY = {total_pay}"
      keep: true
    - total: "{_stars?}GRAND TOTAL HOURS = {total_hours}"
      check: { total_hours: hours }
    - name: company_pay
      total: "{_stars?}GRAND TOTAL PAY = {total_pay}"
      check: { total_pay: total_pay }
    - total: "{count} record|records printed.|printed"
      check: { count: labor }
      last: true
    - ignore: G/L DISTRIBUTION FOR ...
    - ignore: ACCOUNT HOURS PAY ...
    - name: distribution
      total: "{account} {total_hours} {total_pay} ..."
      after: [employee_pay, distribution]
