title: Parameters
evidence: inferred
basis: read off one real set of books; the dictionary does not describe these records
fields:
  - { name: FIRM_ID, length: 2 }
  - { name: KEY, length: 4 }
types:
  - name: calendar
    when: { KEY: [GL00] }
    fields:
      - { name: "*", terminator: 10 }
      - { name: ACCOUNT_MASK, terminator: 10 }
      - { name: PERIODS, length: 2 }
      - { name: CURRENT_PERIOD, length: 2 }
      - { name: CURRENT_YEAR, length: 2 }
  - name: earnings
    when: { KEY: [GL01] }
    fields:
      - { name: "*", terminator: 10 }
      - { name: RETAINED_EARNINGS, length: 10 }
