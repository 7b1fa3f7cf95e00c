title: Starr's payroll labor summary or generated payroll transactions
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: [PAYROLL, "EMPLOYEE, DATE, TIME ORDER"]
  columnHeadings: EMP KEY DOC# DESCRIPTION JOB KEY ...
  header:
    - "{_day} {_time} [AM|PM] {company} PAGE {_page}"
    - "... DATES {first_day} THRU {last_day} ..."
  values:
    _day: date
    _time: time
    _page: integer
    company: { form: words, carry: true }
    first_day: { form: date, carry: true }
    last_day: { form: date, carry: true }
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
    grand_pay: amount
    # An unused place in the distribution has no account, and prints zeros.
    account_1: &charged { pattern: '(?!0\.00\s)\S+' }
    hours_1: amount
    pay_1: amount
    account_2: *charged
    hours_2: amount
    pay_2: amount
    account_3: *charged
    hours_3: amount
    pay_3: amount
    account_4: *charged
    hours_4: amount
    pay_4: amount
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
    - name: company_hours
      total: "{_stars?}GRAND TOTAL HOURS = {total_hours}"
      check: { total_hours: hours }
      keep: true
    - name: company_pay
      total: "{_stars?}GRAND TOTAL PAY = {grand_pay}"
      check: { grand_pay: total_pay }
      keep: true
    - total: "{count} record|records printed.|printed"
      check: { count: labor }
      last: true
    - name: employee_heading
      heading: G/L DISTRIBUTION FOR EMPLOYEE {employee}
    - name: company_heading
      heading: G/L DISTRIBUTION FOR ...
    - ignore: ACCOUNT HOURS PAY ...
    - name: employee_accounts
      total: &accounts >-
        {account_1?} {hours_1} {pay_1} [{account_2?} {hours_2} {pay_2}]
        [{account_3?} {hours_3} {pay_3}] [{account_4?} {hours_4} {pay_4}]
      after: [employee_heading, employee_accounts]
      keep: true
    - name: company_accounts
      total: *accounts
      after: [company_heading, company_accounts]
      keep: true
