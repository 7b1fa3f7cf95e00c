# Payroll direct deposit (extended solution PR-1017). See docs/systems/mas90.md.
extends: ../payments/books/bank-files.yaml
system: mas90
title: MAS 90 direct deposit
detect: [[deposits], [interfaceRegister]]

settings: { prenote-days: 10 }
unverifiable:
  pay.ledger: the payroll journal does not name the direct deposit batch

files:
  deposits:
    title: Direct deposit transactions
    match: ["direct deposit{,s}.{table}", "direct deposit transactions.{table}", "PR 03.{table}"]
    fields:
      batch: { from: [batch, batch number, batch no] }
      date: { from: [effective date, date, check date] }
      party: { from: [employee, employee number, employee no, employee id] }
      name: { from: [name, employee name], optional: true }
      routing: { from: [routing, routing number, transit routing number, transit number] }
      account: { from: [account number, bank account number, account, bank account] }
      accountType: { from: [account type, type], optional: true }
      amount: { from: [amount, deposit amount, amt] }
      number: { from: [check number, check no, check], optional: true }
      bank: { from: [bank code, bank], optional: true }
      description: { optional: true }
      comment: { from: [comment, direct deposit comment], optional: true }
      void: { from: [void, voided], optional: true }
    rows:
      deposit:
        table: payments
        columns:
          batch: if(startsWith(batch, 'P'), upper(batch), zeroPad(batch, 4))
          date: date
          party: party
          name: name
          amount: if(startsWith(batch, 'P'), sum(amount), amount)
          status: >-
            if(startsWith(batch, 'P'), 'prenote',
            if(code('yes or no', first(void, 'N')) = 'yes', 'void', 'live'))
          routing: zeroPad(routing, 9)
          account_number: account
          account_type: code('bank account type', accountType)
          number: number
          description: description
          bank: bank
          reference: comment

  interfaceRegister:
    title: Direct Deposit Interface Register
    report: mas90-interface-register
    many: true
    otherwise: it is a heading or a count, which was checked as the report was read
    rows:
      batch:
        table: stated_payment_totals
        when: line = 'batch_total'
        columns:
          file: file
          batch: batch
          description: description
          debits: debits
          credits: credits
          entries: entries
