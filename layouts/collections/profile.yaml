# Nolan's Scheduled Cash Collection for Dynamics GP. See docs/systems/collections.md.
extends: nolan
system: collections
title: Nolan Scheduled Cash Collection
detect: [[scheduleLines], [schedules]]

codes:
  frequency:
    monthly: [M, monthly]
    quarterly: [Q, quarterly]
    annual: [A, annual, annually]
    lease: [L, lease]
  receipt status:
    posted: ["", posted]
    unposted: [unposted, work]
    returned: [returned, nsf]
    void: [void, voided]

files:
  customerBanks:
    title: Customers' bank details
    match: ["{customer,debtor} bank{s, details}.{table}"]
    fields:
      party: &customer { from: [customer id, customer number, customer, debtor id] }
      routing: { from: [sort code, bank sort code] }
      account: { from: [account number, bank account number, bank account] }
      bacs: { from: [bacs, collect by bacs], optional: true }
    values:
      # A spreadsheet drops leading zeros, and BACS numbers have fixed lengths.
      sortCode: zeroPad(routing, 6)
      wholeAccount: zeroPad(account, 8)
    lookups:
      customerSortCode: { key: [party], value: sortCode }
      customerAccount: { key: [party], value: wholeAccount }
    rows:
      mandate:
        table: mandates
        when: if(has(bacs), code('yes or no', first(bacs, 'N')), 'yes') = 'yes'
        columns: { party: party, routing: sortCode, account_number: wholeAccount }

  schedules:
    title: Schedule terms
    match: ["schedules.{table}"]
    fields:
      party: *customer
      document: &document { from: [document number, document, invoice, invoice number] }
      net: &net { from: [net, net amount] }
      tax: &tax { from: [vat, vat amount, tax, tax amount], optional: true }
      instalments: { from: [instalments, installments, number of instalments] }
      frequency: {}
      firstDate: { from: [first date, start date, first payment date] }
      held: { from: [on hold, hold, held], optional: true }
    rows:
      schedule:
        table: schedules
        columns:
          party: party
          document: document
          net: net
          tax: tax
          instalments: number(instalments)
          frequency: code('frequency', frequency)
          first_date: firstDate
          status: if(code('yes or no', first(held, 'N')) = 'yes', 'held', 'active')

  scheduleLines:
    title: Schedule lines
    match: ["schedule lines.{table}", "instal{,l}ments.{table}"]
    fields:
      party: *customer
      document: *document
      date: { from: [date, schedule date, due date] }
      net: *net
      tax: *tax
      amount: { from: [instalment, installment, instalment amount, amount] }
      allocated: { from: [allocated, allocated amount, applied, applied amount] }
      receipt: { from: [receipt number, receipt], optional: true }
    rows:
      line:
        table: schedule_lines
        columns:
          party: party
          document: document
          date: date
          net: net
          tax: tax
          amount: amount
          allocated: allocated
          receipt: receipt

  receipts:
    title: Cash receipts
    match: ["receipts.{table}", "cash receipts.{table}"]
    fields:
      batch: { from: [batch id, batch, batch number] }
      number: { from: [receipt number, receipt, number] }
      party: *customer
      name: { from: [customer name, name], optional: true }
      document: *document
      date: { from: [posting date, processing date, date] }
      amount: {}
      method: { from: [cheque number, cheque card number, check number] }
      bank: { from: [chequebook id, checkbook id, chequebook, bank], optional: true }
      reference: { from: [journal reference, reference], optional: true }
      status: { optional: true }
    values:
      state: code('receipt status', status)
      isByBacs: upper(method) = 'DD BACS'
    rows:
      # A returned receipt was sent and posted. Only its application is undone.
      payment:
        table: payments
        set: { side: debit }
        columns:
          batch: batch
          date: date
          party: party
          name: name
          amount: amount
          status: if(state in ('posted', 'returned'), 'live', state)
          routing: if(isByBacs, lookup('customerSortCode', party), null)
          account_number: if(isByBacs, lookup('customerAccount', party), null)
          method: if(isByBacs, 'electronic', 'other')
          number: number
          document: document
          bank: bank
          reference: first(reference, batch)
      application:
        table: applications
        when: state = 'posted'
        set: { ledger: receivables, type: payment }
        columns: { party: party, document: document, date: date, reference: number, amount: amount }
