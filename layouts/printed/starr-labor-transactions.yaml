title: Starr's Labor Distribution transaction file report
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: [TRANSACTION FILE, EMP KEY]
  columnHeadings: JOB KEY JC JW ...
  header:
    - "{_day} {_time} [AM|PM] {company} PAGE {_page}"
  values:
    _day: date
    _time: time
    _page: integer
    company: { form: words, carry: true }
    employee: words
    document: { form: digits, pattern: '\d{8}' }
    work_type: { form: integer, pattern: '\d{1,2}' }
    description: words
    date: date
    start: time
    end: time
    hours: amount
    rate: amount
    account: word
    billing_rate: amount
    billing_account: word
    job: words
    cost_code: word
    warranty_code: word
    post_code: { form: integer, pattern: '\d' }
    flag: { form: integer, pattern: '\d{1,3}' }
    operator: word
    batch: digits
    entry: { form: digits, pattern: '\d{8}' }
    count: integer
  lines:
    - row:
        - >-
          {employee} {document} {work_type} {description?} {date} [{start} {end}]
          {hours} {rate} {account?} {billing_rate} {billing_account?}
        - "{job?} {cost_code} {warranty_code} {post_code} {flag} {operator} {batch} {entry}"
    - total: "{count} record|records printed.|printed"
      check: { count: row }
      last: true
