# The Clearing House module, from its proof lists. See docs/systems/springbrook.md.
extends: ../payments/books/bank-files.yaml
system: springbrook
title: Springbrook Clearing House
detect: [[debits], [deposits], [vendorPayments]]

# A reversal, the fourth posting, is its original's rule with a negative amount.
posting:
  direct-debit:
    by: [reference]
    lines:
      - { part: amount, side: debit, role: cash }
      - { part: amount, side: credit, role: receivables }
  direct-deposit:
    by: [reference]
    lines:
      - { part: amount, side: debit, role: direct-deposit }
      - { part: amount, side: credit, role: cash }
  electronic-ap:
    by: [reference]
    lines:
      - { part: amount, side: debit, role: payables }
      - { part: amount, side: credit, role: cash }

files:
  # A proof list bears no date, and does not say how its batch stands in the journal.
  batches:
    title: Clearing House batches
    match: ["batches.{table}", "{ch,clearing house} batches.{table}"]
    fields:
      batch: &batch { from: [batch, batch number, ch batch, clearing house batch] }
      source: &source { optional: true }
      date: { from: [effective date, date] }
      journalDate: { from: [journal date, journal entry date], optional: true }
      reference: { from: [reference, journal reference], optional: true }
      account: { from: [cash account], optional: true }
      committed: { optional: true }
      description: { optional: true }
      entryClass: { from: [entry class, sec code], optional: true }
    lookups:
      batchOf: { when: not blank(source), key: [source], value: batch }
      date: { key: [batch], value: date, kind: date }
      journalDate: { key: [batch], value: "first(journalDate, date)", kind: date }
      reference: { key: [batch], value: "first(reference, batch)" }
      description: { key: [batch], value: description }
      entryClass: { key: [batch], value: upper(entryClass) }
      cash: { key: [batch], value: account }
      committed: { key: [batch], value: "code('yes or no', first(committed, 'Y'))" }

  customerBanks:
    title: Customers' bank accounts
    match: ["customer bank{s, accounts}.{table}"]
    fields:
      party: { from: [customer, customer number, account number] }
      account: { from: [bank account, bank account number] }
      accountType: &accountType { from: [account type], optional: true }
    lookups:
      wholeAccount: { key: [party, "right(account, 4)"], value: account }
      accountType:
        key: [party, "right(account, 4)"]
        value: code('bank account type', accountType)

  # The ledger is given payroll's figure, even if the deposit is edited afterwards.
  payroll:
    title: Direct deposit deductions as payroll committed them
    match: ["payroll deposits.{table}"]
    fields:
      source: {}
      party: &employee { from: [employee number, employee no, employee] }
      amount: &amount { from: [amount, amt, check amount] }
    values:
      own: needed(lookup('batchOf', source), 'its source is not in the batches table')
    lookups:
      inPayroll: { key: [source], value: source }
    rows:
      part:
        table: document_parts
        when: &isPosted first(lookup('committed', own), 'yes') = 'yes' and amount != 0
        set: { type: direct-deposit, part: amount }
        columns: &part
          document: own
          date: lookup('journalDate', own)
          reference: lookup('reference', own)
          party: party
          amount: amount

  debits:
    title: Direct debit proof list
    match: ["direct debit*proof list*.{table}"]
    many: true
    fields:
      batch: &listedBatch { from: [batch, batch number, ch batch], optional: true }
      source: *source
      party: { from: [customer number, customer, account number] }
      name: { from: [customer name, name] }
      routing: &routing
        from: [transfer route number, transfer route, routing number, routing, bank routing number]
      checkDigit: &checkDigit { optional: true }
      account: { from: [bank account, bank account number, Account Number (2)] }
      amount: *amount
    anyOf: &batchOrSource [[source, batch]]
    skip: &totals
      - { when: "contains(first(source, batch), 'total')", reason: it is a total row }
    values: &listed
      own: needed(first(batch, lookup('batchOf', source)), 'its source is not in the batches table')
      day: &day needed(lookup('date', own), 'its batch is not in the batches table')
      status: >-
        if(amount = 0, 'prenote', if(lookup('committed', own) = 'no', 'unposted', 'live'))
      wholeRouting: zeroPad(routing & checkDigit, 9)
    lookups:
      debitBatch: &seen { key: [own], value: own }
    rows:
      payment:
        table: payments
        set: { side: debit }
        columns:
          batch: own
          date: day
          party: party
          name: name
          amount: amount
          status: status
          routing: wholeRouting
          # The list shows four digits, which must never pass for a whole number.
          account_number: >-
            first(lookup('wholeAccount', party, zeroPad(right(account, 4), 4)),
            '****' & zeroPad(right(account, 4), 4))
          account_type: lookup('accountType', party, zeroPad(right(account, 4), 4))
          description: lookup('description', own)
          entry_class: lookup('entryClass', own)
          account: lookup('cash', own)
          reference: lookup('reference', own)
      part:
        table: document_parts
        when: *isPosted
        set: { type: direct-debit, part: amount }
        columns: *part

  deposits:
    title: Direct deposit proof list
    match: ["direct deposit*proof list*.{table}"]
    many: true
    fields:
      batch: *listedBatch
      source: *source
      party: *employee
      name: { from: [employee name, name] }
      routing: *routing
      checkDigit: *checkDigit
      account: &account { from: [account number, bank account, bank account number] }
      accountType: *accountType
      amount: *amount
    anyOf: *batchOrSource
    skip: *totals
    values: *listed
    lookups:
      depositBatch: *seen
    rows:
      payment:
        table: payments
        columns: &credit
          batch: own
          date: day
          party: party
          name: name
          amount: amount
          status: status
          routing: wholeRouting
          account_number: account
          account_type: code('bank account type', accountType)
          description: lookup('description', own)
          entry_class: lookup('entryClass', own)
          account: lookup('cash', own)
          reference: lookup('reference', own)
      part:
        table: document_parts
        when: status = 'live' and blank(lookup('inPayroll', source))
        set: { type: direct-deposit, part: amount }
        columns: *part

  vendorPayments:
    title: Electronic AP proof list
    match: ["electronic ap*proof list*.{table}"]
    many: true
    fields:
      batch: *listedBatch
      source: *source
      party: { from: [vendor number, vendor no, vendor] }
      name: { from: [vendor name, name] }
      routing: *routing
      checkDigit: *checkDigit
      account: *account
      accountType: *accountType
      amount: *amount
    anyOf: *batchOrSource
    skip: *totals
    values: *listed
    lookups:
      vendorBatch: *seen
    rows:
      payment: { table: payments, columns: *credit }
      part:
        table: document_parts
        when: *isPosted
        set: { type: electronic-ap, part: amount }
        columns: *part

  reversals:
    title: Unresolved transactions proof list
    match: ["unresolved*proof list*.{table}"]
    many: true
    fields:
      batch: *batch
      original: { from: [original batch, selected batch] }
      party: { from: [employee vendor number, number, employee number, vendor number] }
      account: { from: [account number, bank account], optional: true, sensitive: last-four }
      amount: *amount
    values:
      own: batch
      day: *day
      process: >-
        if(not blank(lookup('debitBatch', original)), 'direct-debit',
        if(not blank(lookup('depositBatch', original)), 'direct-deposit',
        if(not blank(lookup('vendorBatch', original)), 'electronic-ap',
        'a reversal whose original is not listed')))
    rows:
      reversal:
        table: payment_reversals
        columns:
          batch: batch
          date: day
          original_batch: original
          party: party
          amount: amount
      part:
        table: document_parts
        when: *isPosted
        set: { part: amount }
        columns:
          type: process
          document: batch
          date: lookup('journalDate', batch)
          reference: lookup('reference', batch)
          party: party
          amount: -amount
