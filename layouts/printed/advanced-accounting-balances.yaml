title: Advanced Accounting's Chart of Accounts with amounts (GL-I)
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: Account Information
  columnHeadings: Acct Code Dept Description Type ...
  values:
    account: { carry: true }
    department: { carry: true, heading: Dept }
    account_name: { form: words, carry: true, heading: Description }
    account_type: { carry: true, pattern: "[A-Z]" }
    normal_side: { carry: true, pattern: "[DC]" }
    # The current year, the budget, and one and two years past.
    set: { pattern: C/A|Bud|1YP|2YP }
    opening: amount
    month_1: amount
    month_2: amount
    month_3: amount
    month_4: amount
    month_5: amount
    month_6: amount
    month_7: amount
    month_8: amount
    month_9: amount
    month_10: amount
    month_11: amount
    month_12: amount
    closing: amount
    _dash: { pattern: '-\s*' }
    naming: words
    count: integer
  lines:
    - row:
        - "{set} {opening} {month_2} {month_4} {month_6} {month_8} {month_10} {month_12}"
        - "{month_1} {month_3} {month_5} {month_7} {month_9} {month_11} {closing}"
      check:
        closing: >-
          opening + month_1 + month_2 + month_3 + month_4 + month_5 + month_6
          + month_7 + month_8 + month_9 + month_10 + month_11 + month_12
    - ignore: Beg Bal/Jan ...
    - total: "Number of Accounts Printed: {count}"
      check: { count: heading }
      last: true
    - heading: "{account} {_dash?}{naming} {account_type} {normal_side}"
      split: { naming: [department, account_name] }
