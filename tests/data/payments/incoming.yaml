format: table
title: Supplier payments
fields:
  - { name: Value Date, type: date }
  - { name: Beneficiary }
  - { name: Account }
  - { name: Amount, is: amount }
  - { name: Currency, is: currency, map: { US: USD }, otherwise: XXX }
  - { name: Channel, constant: FILE }
intake:
  duplicateRecord: { by: [Value Date, Account, Amount] }
  fields:
    Account: { required: true, minLength: 8 }
    Currency: { allowed: [USD] }
  limits: { amountPerFile: 2000.00 }
