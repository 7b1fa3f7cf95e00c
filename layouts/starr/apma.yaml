title: Vendors
evidence: assumed
basis: >-
  Only the record size is the vendor's. The fields are a guess.
container: { type: amos, length: 512 }
fields:
  - { name: VENDOR, type: zstring, length: 10 }
  - { name: NAME, type: zstring, length: 30 }
  - { name: ADDRESS1, type: zstring, length: 30 }
  - { name: ADDRESS2, type: zstring, length: 30 }
  - { name: CITY, type: zstring, length: 20 }
  - { name: STATE, type: zstring, length: 2 }
  - { name: ZIP, type: zstring, length: 10 }
  - { name: PHONE, type: zstring, length: 14 }
  - { name: CONTACT, type: zstring, length: 30 }
  - { name: BALANCE, type: amos-float, length: 6 }
  - { name: REST, sensitive: card-numbers }
