# Nolan's Electronic Payments for Dynamics GP. See docs/systems/nolan.md.
extends: ../payments/books/bank-files.yaml
system: nolan
title: Nolan Electronic Payments
detect: [[creditorBanks, payments]]

files:
  creditorBanks:
    title: Creditors' bank details
    match: ["{creditor,supplier,vendor} bank{s, details}.{table}"]
    fields:
      party: &creditor { from: [creditor id, vendor id, supplier id, creditor, vendor, supplier] }
      routing: { from: [sort code, bank sort code] }
      account: { from: [account number, bank account number, bank account] }
      bacs: { from: [bacs, pay by bacs], optional: true }
    lookups:
      # A spreadsheet drops leading zeros, and BACS numbers have fixed lengths.
      sortCode: { key: [party], value: "zeroPad(routing, 6)" }
      bankAccount: { key: [party], value: "zeroPad(account, 8)" }
      byBacs: { key: [party], value: "if(has(bacs), code('yes or no', first(bacs, 'N')), 'yes')" }

  payments:
    title: Payables payments
    match: ["payments.{table}", "{pm,payables} payments.{table}"]
    fields:
      batch: { from: [batch id, batch, batch number] }
      number: { from: [payment number, pm payment number, number] }
      party: *creditor
      name: { from: [creditor name, vendor name, supplier name, name], optional: true }
      date: { from: [payment date, date, document date] }
      amount: { from: [payment amount, amount] }
      document: { from: [document number, document, invoice], optional: true }
      bank: { from: [chequebook id, checkbook id, chequebook, bank], optional: true }
      currency: { from: [currency id, currency], optional: true }
      reference: { from: [journal reference, reference], optional: true }
      posted: { optional: true }
      voided: { from: [voided, void], optional: true }
    values:
      isPosted: if(has(posted), code('yes or no', first(posted, 'N')), 'yes') = 'yes'
      isVoid: code('yes or no', first(voided, 'N')) = 'yes'
    skip:
      - when: isVoid and not isPosted
        reason: it was voided before posting, so it reached neither the ledger nor the bank
    rows:
      payment:
        table: payments
        columns:
          batch: batch
          date: date
          party: party
          name: name
          amount: amount
          status: if(isVoid, 'void', if(isPosted, 'live', 'unposted'))
          method: if(first(lookup('byBacs', party), 'no') = 'yes', 'electronic', 'other')
          routing: lookup('sortCode', party)
          account_number: lookup('bankAccount', party)
          number: number
          document: document
          currency: currency
          bank: bank
          reference: first(reference, batch)

  # A site with its own format replaces `match` and `layout`.
  bankFiles:
    title: Bank file
    match: ["bacs*.txt"]
    many: true
    layout: { container: { type: payment-rows, definition: [bacs-credits, bacs-debits] } }
    fields:
      account: { wholeInModel: true }
    rows:
      payment:
        table: sent_payments
        columns:
          file: $file
          created: created
          date: effective
          side: side
          party: id
          name: name
          amount: amount
          routing: routing
          account_number: account
          trace: number
