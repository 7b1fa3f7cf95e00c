title: Payable codes
evidence: inferred
basis: read off one real set of books, in which the open items tie to the accounts that it names
fields:
  - { name: FIRM_ID, length: 2 }
  - { name: RECORD_ID, length: 1 }
types:
  - name: distribution
    when: { RECORD_ID: [B] }
    fields:
      - { name: DIST_CODE, length: 2 }
      - { name: DESCRIPTION, terminator: 10 }
      - { name: CONTROL_ACCOUNT, length: 10 }
