# Infor FACTS 7.5, from exported tables and its printed Check List. See docs/systems/facts.md.
# The vendor publishes no export columns, so each list under "from" is Tieout's own.
system: facts
title: FACTS
detect: [[transactions], [trial balance], [ledger], [check list]]

settings:
  cleared-after-statement: cleared
  statement-holds: reconciled
  bank-journal: SM
  openings: stated

codes:
  type:
    check: [check, cheque]
    returned check: [returned check, returned, nsf]
    deposit: deposit
    miscellaneous: [miscellaneous, misc]
    non-bank: [non-bank, nonbank, non bank]
    transfer in: [transfer in, xfer in]
    transfer out: [transfer out, xfer out]
    adjustment: [adjustment, adj]
  direction: { out: [check, returned check, transfer out] }
  posting: { open: [O, open], posted: [U, updated, C, complete] }
  mark:
    "yes": [Y, "yes", "true", "1"]
    "no": ["", N, "no", "false", "0"]
  account type:
    asset: [A, asset]
    liability: [L, liability]
    equity: [C, capital, equity]
    income: [I, R, income, revenue]
    expense: [E, expense]

# The manual names the accounts. The sides are inferred.
posting:
  check: &payment
    by: &register [journal, entry]
    lines: [{ part: account, side: debit }, { part: bank, side: credit }]
  returned check: *payment
  receipt:
    by: *register
    lines: [{ part: bank or clearing, side: debit }, { part: account, side: credit }]
  deposit: &out-of-clearing
    by: *register
    lines: [{ part: bank, side: debit }, { part: clearing, side: credit }]
  transfer in: *out-of-clearing
  transfer out:
    by: *register
    lines: [{ part: clearing, side: debit }, { part: bank, side: credit }]
  non-bank:
    by: *register
    lines: [{ part: account, side: debit }, { part: clearing, side: credit }]
  miscellaneous: &either-sign
    by: *register
    lines: [{ part: bank, side: debit }, { part: account, side: credit }]
  adjustment: *either-sign

files:
  company:
    title: Company record
    match: "company.{table}"
    fields:
      name: { from: [name, company name], optional: true }
      printMask: { from: [gl mask, mask], optional: true }
      branchAt: { from: branch position, optional: true }
      departmentAt: { from: department position, optional: true }
      departmentLength: { from: department length, optional: true }
      transfers: { from: [transfer clearing, transfer clearing account], optional: true }
    lookups:
      mask: { value: printMask }
      branch at: { value: branchAt, kind: number }
      department at: { value: departmentAt, kind: number }
      department length: { value: departmentLength, kind: number }
      transfer clearing: { value: "mask(transfers, first(printMask, '0'))" }
    rows:
      company: { table: companies, columns: { name: name } }

  banks:
    title: Banks
    match: "banks.{table}"
    fields:
      bank: &bank { from: [bank, bank code] }
      name: { from: [name, bank name], optional: true }
      number:
        from: [account number, bank account]
        optional: true
        sensitive: last-four
        wholeInModel: true
      account: { from: [gl account, gl number, gl] }
      balance: { from: [balance, bank balance] }
      usesDeposits: { from: [use deposit system, deposit system], optional: true }
      clearing: { from: [clearing account, bank clearing, clearing], optional: true }
      reconciledOn: { from: [last reconciled, reconciled date], optional: true }
      reconciled: { from: [reconciled balance, last reconciled balance], optional: true }
    values:
      bankCode: &bank-code zeroPad(bank, 2)
      glAccount: &gl-account mask(account, first(lookup('mask'), '0'))
    lookups:
      cash: { key: [bankCode], value: glAccount }
      bank clearing:
        when: not has(usesDeposits) or code('mark', usesDeposits) = 'yes'
        key: [bankCode]
        value: mask(clearing, first(lookup('mask'), '0'))
    rows:
      bank:
        table: bank_accounts
        columns:
          bank: bankCode
          name: name
          number: number
          account: glAccount
          book_balance: sum(balance)
          statement_date: reconciledOn
          statement_balance: reconciled

  ledger:
    title: Detail ledger
    match: ["GLJRNL{,.csv,.txt,.xlsx}", "GLR710 detail.{table}"]
    fields:
      account: &account { from: [account, gl account, gl number, gl] }
      module: &module { from: [module, mod, journal], optional: true }
      register: &register-number { from: [register, register number, reg], optional: true }
      reference: { from: [reference, document], optional: true }
      description: &description { from: [description, memo, payee], optional: true }
      year: { optional: true }
      period: { optional: true }
      amount: { optional: true }
      debit: { optional: true }
      credit: { optional: true }
    anyOf: [[amount, debit], [amount, credit]]
    values: { glAccount: *gl-account }
    lookups:
      ledger has registers: { when: not blank(module) and not blank(register), value: "'yes'" }
    rows:
      line:
        table: journal_lines
        columns:
          journal: module
          entry: unpad(register)
          date: date
          year: fullYear(year)
          period: period
          account: glAccount
          amount: if(has(amount), amount, sum(debit, -credit))
          reference: reference
          description: description

  trial balance:
    title: Trial balance
    match: ["GLR710.{table}", "GLMSTR{,.csv,.txt,.xlsx}"]
    fields:
      account: *account
      name: { from: [name, description], optional: true }
      type: { optional: true }
      opening: { from: [beginning balance, beginning, opening], optional: true }
      closing: { from: [ending balance, ending, closing, balance] }
    values:
      glAccount: *gl-account
      # A position counts digits, not the marks between them.
      digits: mask(account, '0')
    rows:
      account:
        table: accounts
        columns:
          account: glAccount
          name: name
          type: code('account type', type, null)
          branch: if(lookup('branch at') > 0, mid(digits, lookup('branch at'), 2), null)
          department: >-
            if(lookup('department at') > 0,
            mid(digits, lookup('department at'), lookup('department length')), null)
      opening:
        table: stated_balances
        requires: [opening]
        set: { kind: opening }
        columns: { account: glAccount, amount: sum(opening) }
      closing:
        table: stated_balances
        set: { kind: closing }
        columns: { account: glAccount, amount: sum(closing) }

  transactions:
    title: Bank transactions
    match: ["SMTRNH.{table}", SMTRNH]
    fields:
      bank: *bank
      number: &transaction { from: [transaction, transaction number, trans no] }
      sequence: { from: [sequence, seq], optional: true }
      check: { from: [check, check number, check no], optional: true }
      cleared: { optional: true }
      reconciled: { optional: true }
      module: *module
      register: *register-number
      account: { from: [account, gl account, gl number, gl], optional: true }
      otherBank: { from: [other bank, transfer bank], optional: true }
      description: *description
    values:
      bankCode: *bank-code
      glAccount: *gl-account
      kind: code('type', type)
      # Every later sequence is an adjustment of the original, and posts as one.
      event: if(sum(sequence) > 0, 'adjustment', kind)
      signed: if(code('direction', kind, 'in') = 'out', -amount, amount)
      isPosted: code('posting', status) = 'posted'
      atBank: >-
        if(not has(cleared) and not has(reconciled), null,
        if(code('mark', reconciled) = 'yes', 'reconciled',
        if(code('mark', cleared) = 'yes', 'cleared', 'outstanding')))
      isTransfer: event = 'transfer in' or event = 'transfer out'
      takesReceipts: event = 'deposit' or event = 'non-bank'
      clearing: >-
        if(isTransfer, lookup('transfer clearing'),
        if(takesReceipts, lookup('bank clearing', bankCode), null))
      needsAccount: not isTransfer and event != 'deposit'
      isOfOtherModule: event = 'check' or event = 'returned check'
      # Without the deposit system, the receipt itself posted to the bank.
      isAutomatic: event = 'deposit' and blank(clearing)
      journal: first(module, if(isOfOtherModule or isAutomatic, null, 'SM'))
      isReposted: >-
        has(account) and isPosted and not isAutomatic and not blank(register)
        and not (isOfOtherModule and blank(account))
        and not blank(lookup('ledger has registers')) and not blank(lookup('cash', bankCode))
    lookups:
      transactions were exported: { value: "'yes'" }
    rows:
      bank: { table: bank_accounts, ifAbsent: true, columns: { bank: bankCode } }
      transaction:
        table: bank_transactions
        columns:
          bank: bankCode
          number: unpad(number)
          sequence: sum(sequence)
          type: kind
          date: date
          amount: signed
          posting: code('posting', status)
          status: atBank
          journal: journal
          register: register
          other_bank: zeroPad(otherBank, 2)
          clearing_account: clearing
      row:
        table: register_rows
        when: kind != 'non-bank'
        columns:
          bank: bankCode
          date: date
          number: unpad(check)
          type: event
          amount: signed
          status: if(isPosted, atBank, 'unposted')
          description: description
          journal: journal
          entry: number
          batch: register
      bank part:
        table: document_parts
        when: isReposted and event != 'non-bank'
        set: { part: bank }
        columns:
          type: event
          document: &document join('-', bankCode, unpad(number), sum(sequence))
          journal: journal
          entry: unpad(register)
          date: date
          account: lookup('cash', bankCode)
          amount: &part-amount if(event = 'adjustment', signed, amount)
      other part:
        table: document_parts
        when: isReposted
        columns:
          part: if(needsAccount, 'account', 'clearing')
          type: event
          document: *document
          journal: journal
          entry: unpad(register)
          date: date
          account: if(needsAccount, glAccount, clearing)
          amount: *part-amount
      non-bank part:
        table: document_parts
        when: isReposted and event = 'non-bank'
        set: { type: non-bank, part: clearing }
        columns:
          document: *document
          journal: journal
          entry: unpad(register)
          date: date
          account: clearing
          amount: amount

  deposit lines:
    title: Lines of deposits
    match: ["SMTRNL.{table}", SMTRNL]
    fields:
      bank: *bank
      number: *transaction
      receipt: &receipt { from: [receipt, receipt number, indirect transaction] }
    rows:
      line:
        table: deposit_lines
        columns:
          bank: *bank-code
          number: unpad(number)
          receipt: unpad(receipt)
          amount: amount

  receipts:
    title: Receipts
    match: ["SMITRH.{table}", SMITRH]
    fields:
      bank: *bank
      receipt: *receipt
      module: *module
      register: *register-number
      account: { from: [account, gl account, gl number, gl], optional: true }
    values:
      bankCode: *bank-code
      glAccount: *gl-account
      clearing: lookup('bank clearing', bankCode)
      isReposted: >-
        not blank(account) and not blank(register)
        and not blank(lookup('ledger has registers')) and not blank(lookup('cash', bankCode))
    rows:
      receipt:
        table: bank_receipts
        columns:
          bank: bankCode
          receipt: unpad(receipt)
          date: date
          amount: amount
          clearing_account: clearing
      parts:
        table: document_parts
        when: isReposted
        each: 2
        set: { type: receipt }
        columns:
          part: if($n = 1, 'bank or clearing', 'account')
          document: join('-', bankCode, 'R', unpad(receipt))
          journal: module
          entry: unpad(register)
          date: date
          account: if($n = 1, first(clearing, lookup('cash', bankCode)), glAccount)
          amount: amount

  check list:
    title: Check List
    report: facts-check-list
    many: true
    values:
      bankCode: *bank-code
      state: >-
        if(contains(type, 'VOID'), 'void', if(blank(cleared_period), 'outstanding', 'cleared'))
    rows:
      bank:
        table: bank_accounts
        ifAbsent: true
        columns: { bank: bankCode, name: bank_name }
      check:
        table: listed_checks
        columns:
          bank: bankCode
          number: number
          date: date
          amount: amount
          status: state
          follows: if(blank(gap), 'check', 'gap')
      extent:
        table: settings
        when: blank(lookup('transactions were exported'))
        set: { name: register-rows, value: checks }
      row:
        table: register_rows
        when: blank(lookup('transactions were exported'))
        set: { type: check }
        columns:
          bank: bankCode
          date: date
          number: unpad(number)
          amount: -amount
          status: if(state = 'cleared', 'reconciled', state)
          description: payee
          party: payee_id
          journal: module
          batch: register

  customers:
    title: Customers
    match: "ARR740.{table}"
    fields:
      party: { from: [customer, customer number, number] }
      name: &party-name { from: [name, customer name, vendor name], optional: true }
    rows:
      party: { table: parties, set: { ledger: receivables }, columns: { party: party, name: name } }

  vendors:
    title: Vendors
    match: "APR750.{table}"
    fields:
      party: { from: [vendor, vendor number, number] }
      name: *party-name
    rows:
      party: { table: parties, set: { ledger: payables }, columns: { party: party, name: name } }
