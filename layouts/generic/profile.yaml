# Tables exported from any system, found by their names and headings. See docs/systems/generic.md.
system: generic
title: Generic books
detect: [[journal], [balances], [receivables], [payables], [register]]

codes:
  account type:
    asset:
      - A
      - asset
      - assets
      - bank
      - cash
      - current asset
      - current assets
      - other current asset
      - other current assets
      - fixed asset
      - fixed assets
      - non-current asset
      - other asset
      - other assets
      - inventory
      - prepayment
      - accounts receivable
      - receivable
      - receivables
    liability:
      - L
      - liability
      - liabilities
      - credit card
      - current liability
      - current liabilities
      - other current liability
      - other current liabilities
      - long term liability
      - long term liabilities
      - non-current liability
      - accounts payable
      - payable
      - payables
    equity: [Q, equity, capital, owner's equity, owners equity, retained earnings]
    income: [I, R, income, revenue, revenues, sales, other income]
    expense:
      - X
      - expense
      - expenses
      - cost
      - costs
      - cost of goods sold
      - cost of sales
      - cogs
      - direct costs
      - overhead
      - other expense
      - other expenses
  account role:
    receivables: [accounts receivable, receivable, receivables]
    payables: [accounts payable, payable, payables]
    retained-earnings: [retained earnings]
  ledger:
    receivables: [receivables, receivable, AR, customer, customers]
    payables: [payables, payable, AP, vendor, vendors, supplier]
  side:
    debit: [D, DR, debit]
    credit: [C, CR, credit]
  status:
    outstanding: ["", O, N, "no", "false", "0", open, outstanding, uncleared, unreconciled, pending]
    cleared: [C, X, Y, "*", "yes", "true", "1", cleared]
    reconciled: [R, reconciled]
    void: [V, void, voided, cancelled, canceled]
    stopped: [stopped, stop, stop payment]
    unposted: [unposted]

files:
  accounts:
    title: Chart of accounts
    match: ["accounts.{table}", "chart of accounts.{table}", "{chart,coa}.{table}"]
    fields:
      account: &account
        from:
          - account
          - account number
          - account no
          - account num
          - account nbr
          - account code
          - account id
          - acct
          - acct no
          - acct num
          - acct number
          - acct code
          - gl account
          - gl account number
          - gl acct
          - gl code
          - ledger account
          - nominal code
          - code
      name: &account-name
        from:
          [name, account name, acct name, account title, account description, description, title]
        optional: true
      type: { from: [type, account type, acct type, class, category], optional: true }
      role: { optional: true }
    rows:
      account:
        table: accounts
        columns: { account: account, name: name, type: "code('account type', type, null)" }
      role:
        table: account_roles
        when: not blank(first(role, code('account role', type, null)))
        columns: { role: "first(role, code('account role', type, null))", account: account }

  journal:
    title: Journal
    match:
      - "journal.{table}"
      - "{journals,ledger,gl}.{table}"
      - "general {ledger,journal}.{table}"
      - "journal {entries,lines}.{table}"
    fields:
      date: &date
        from:
          - date
          - posting date
          - post date
          - posted date
          - transaction date
          - trans date
          - txn date
          - entry date
          - journal date
          - effective date
          - gl date
      account: *account
      amount: { from: [amount, amt, net amount, signed amount, net, value], optional: true }
      debit: { from: [debit, debits, dr, debit amount, debit amt, dr amount], optional: true }
      credit: { from: [credit, credits, cr, credit amount, credit amt, cr amount], optional: true }
      side:
        from: [dr cr, debit credit, d c, side, debit or credit, dr cr flag, dr cr indicator]
        optional: true
      entry:
        from:
          - entry
          - entry number
          - entry no
          - entry id
          - journal entry
          - journal number
          - journal no
          - journal id
          - je
          - je number
          - je no
          - transaction
          - transaction id
          - transaction number
          - transaction no
          - trans no
          - trans
          - txn id
          - txnidx
          - voucher
          - voucher number
          - voucher no
        optional: true
      journal: { from: [journal, source, journal code, source code], optional: true }
      reference: { from: [reference, ref, ref no, reference number, document, num], optional: true }
      description: &description
        from: [description, desc, memo, narration, narrative, details, particulars, comment, text]
        optional: true
      party: { from: [party, customer, vendor, supplier, contact, payee, name], optional: true }
      year: &year { from: [year, fiscal year, fy], optional: true }
      period: &period { from: [period, fiscal period, per], optional: true }
    anyOf: [[amount, debit], [amount, credit]]
    values:
      twoColumns: has(debit) and has(credit)
      oneColumn: if(has(side) and code('side', side) = 'credit', -amount, amount)
      net: >-
        if(twoColumns, if(blank(debit) and blank(credit), if(has(amount), oneColumn, null),
        sum(debit, -credit)), oneColumn)
    skip:
      - when: twoColumns and blank(net)
        reason: it has neither a debit nor a credit
    rows:
      line:
        table: journal_lines
        columns:
          journal: journal
          entry: entry
          date: date
          year: fullYear(year)
          period: period
          account: account
          amount: net
          reference: reference
          description: description
          party: party

  balances:
    title: Stated balances
    match: ["balances.{table}", "trial balance.{table}", "tb.{table}"]
    fields:
      account: *account
      name: *account-name
      opening:
        from: [opening, opening balance, beginning, beginning balance, begin balance, start balance]
        optional: true
      closing:
        from:
          - closing
          - closing balance
          - ending
          - ending balance
          - end balance
          - balance
          - amount
        optional: true
      debit: { from: [debit, dr, debit balance, closing debit], optional: true }
      credit: { from: [credit, cr, credit balance, closing credit], optional: true }
      change: { from: [change, net change, movement], optional: true }
      date: { from: [date, as of, as of date, as at, balance date, period end], optional: true }
      year: *year
      period: *period
    anyOf: [[closing, debit, opening, change], [closing, credit, opening, change]]
    values:
      balance: if(has(closing), closing, sum(debit, -credit))
      # Rows with a period, or several kinds of figure by year, leave blank what they do not state.
      isSparse: has(year)
    rows:
      opening:
        table: stated_balances
        requires: [opening]
        when: not (isSparse and blank(opening))
        set: { kind: opening }
        columns:
          account: account
          year: fullYear(year)
          period: period
          amount: sum(opening)
      change:
        table: stated_balances
        requires: [change, year]
        when: not blank(change)
        set: { kind: change }
        columns: { account: account, year: fullYear(year), period: period, amount: change }
      closing:
        table: stated_balances
        when: (has(closing) or has(debit)) and not (isSparse and blank(balance))
        set: { kind: closing }
        columns:
          account: account
          year: fullYear(year)
          period: period
          date: if(blank(year), date, null)
          amount: sum(balance)

  receivables:
    title: Open receivables
    match: ["receivables.{table}", "{accounts,open} receivable{,s}.{table}", "ar.{table}"]
    fields:
      party:
        from: [party, customer, customer id, customer number, customer no, customer code, client]
      document:
        from:
          [document, document number, invoice, invoice number, invoice no, number, num, reference]
      date: { from: [date, invoice date, document date, transaction date] }
      name: { from: [name, customer name, party name], optional: true }
      amount: &item-amount
        from: [amount, original amount, invoice amount, bill amount, total, amt, value]
      due: &due { from: [due, due date, date due], optional: true }
      open: &open
        from:
          - open
          - open amount
          - open balance
          - balance
          - balance due
          - amount due
          - outstanding
          - remaining
        optional: true
      account: &control
        from: [account, control account, gl account, ledger account]
        optional: true
      type: &item-type { from: [type, document type], optional: true }
      description: *description
    rows:
      party:
        table: parties
        ifAbsent: true
        set: { ledger: receivables }
        columns: &party { party: party, name: name }
      item:
        table: open_items
        set: { ledger: receivables }
        columns: &item
          party: party
          document: document
          type: type
          date: date
          due: due
          amount: amount
          open: open
          account: account
          description: description

  payables:
    title: Open payables
    match: ["payables.{table}", "{accounts,open} payable{,s}.{table}", "ap.{table}"]
    fields:
      party:
        from:
          [party, vendor, vendor id, vendor number, vendor no, vendor code, supplier, supplier id]
      document:
        from:
          - document
          - document number
          - invoice
          - invoice number
          - invoice no
          - bill
          - bill number
          - bill no
          - voucher
          - number
          - num
          - reference
      date: { from: [date, invoice date, bill date, document date, transaction date] }
      name: { from: [name, vendor name, supplier name, party name], optional: true }
      amount: *item-amount
      due: *due
      open: *open
      account: *control
      type: *item-type
      description: *description
    rows:
      party: { table: parties, ifAbsent: true, set: { ledger: payables }, columns: *party }
      item: { table: open_items, set: { ledger: payables }, columns: *item }

  parties:
    title: Customers and vendors
    match: "parties.{table}"
    fields:
      name: { optional: true }
      contact: { optional: true }
      address: { optional: true }
      phone: { optional: true }
    values: &ledger { book: "code('ledger', ledger)" }
    rows:
      party:
        table: parties
        columns:
          {
            ledger: book,
            party: party,
            name: name,
            contact: contact,
            address: address,
            phone: phone,
          }
      balance:
        table: party_balances
        requires: [balance]
        when: not blank(balance)
        columns: { ledger: book, party: party, amount: balance }

  applications:
    title: Payments and credits set against items
    match: "applications.{table}"
    fields:
      type: { optional: true }
      date: { optional: true }
      reference: { optional: true }
      discount: { optional: true }
    values: *ledger
    rows:
      application:
        table: applications
        columns:
          ledger: book
          party: party
          document: document
          type: type
          date: date
          reference: reference
          amount: amount
          discount: discount

  periods:
    title: Fiscal calendar
    match: "periods.{table}"
    rows:
      period:
        table: periods
        columns: { year: fullYear(year), period: period, first_day: first_day, last_day: last_day }

  banks:
    title: Bank accounts
    match: ["banks.{table}", "bank accounts.{table}"]
    fields:
      bank: &bank { from: [bank, bank id, bank code, bank account] }
      name: { from: [name, bank name, description], optional: true }
      account: { from: [account, gl account, ledger account, cash account], optional: true }
      number: { from: [number, bank account number], optional: true }
      opening: { from: [opening, opening balance, beginning balance], optional: true }
      bookBalance: { from: [book balance], optional: true }
      statementDate: { from: [statement date, stmt date], optional: true }
      statementBalance:
        from: [statement balance, stmt balance, statement ending balance]
        optional: true
    rows:
      bank:
        table: bank_accounts
        columns:
          bank: bank
          name: name
          number: number
          account: account
          # A register with no opening balance starts from nothing.
          opening: if(blank(bookBalance), sum(opening), opening)
          book_balance: bookBalance
          statement_date: statementDate
          statement_balance: statementBalance

  register:
    title: Bank register
    match: ["register.{table}", "{bank,check,cheque} register.{table}"]
    fields:
      bank: *bank
      date: *date
      amount: { from: [amount, amt, net amount, value], optional: true }
      deposit: { from: [deposit, deposits, money in, receipt, receipts], optional: true }
      payment: { from: [payment, payments, withdrawal, withdrawals, money out], optional: true }
      number:
        from: [number, num, "no", check number, check no, check, cheque number, cheque no, cheque]
        optional: true
      reference: { from: [reference, ref], optional: true }
      description: { from: [description, payee, memo, details, name], optional: true }
      type: { optional: true }
      status: { from: [status, cleared, clr, reconciled], optional: true }
    anyOf: [[amount, deposit], [amount, payment]]
    rows:
      bank:
        table: bank_accounts
        ifAbsent: true
        columns: { bank: bank, opening: "null" }
      row:
        table: register_rows
        columns:
          bank: bank
          date: date
          number: number
          type: type
          amount: if(has(amount), amount, if(blank(deposit) and blank(payment), null, sum(deposit, -payment)))
          status: if(has(status), code('status', status), null)
          reference: reference
          description: description
