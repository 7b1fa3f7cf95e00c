title: Customers
evidence: assumed
basis: >-
  Only the record size is the vendor's. The fields are a guess.
container: { type: amos, length: 512, blankFrom: 182 }
fields:
  - { name: CUSTOMER, length: 10 }
  - { name: NAME, length: 30 }
  - { name: ADDRESS1, length: 30 }
  - { name: ADDRESS2, length: 30 }
  - { name: CITY, length: 20 }
  - { name: STATE, length: 2 }
  - { name: ZIP, length: 10 }
  - { name: PHONE, length: 14 }
  - { name: CONTACT, length: 30 }
  - { name: BALANCE, type: amos-float, length: 6 }
