# Data Pro Infinity POWER Check Reconciliation 7.3. See docs/systems/datapro.md.
# The vendor never published the dBASE column names, so each list under "from" is a guess.
system: datapro
title: Data Pro Check Reconciliation
detect: [[banks], [register], [entries]]
ignore: ["*.mdx"]

settings:
  # The last statement is dated by the day of the update, so only the marks say what was on it.
  cleared-after-statement: cleared
  statement-holds: reconciled
  check-numbers: unique

codes:
  type:
    check: [1, C, check]
    deposit: [2, D, deposit]
    adjustment: [3, A, adjustment]
    void: [4, V, void]
  origin: { CR: [1, CR], GL: [2, GL], AP: [3, AP], PR: [4, PR], AR: [5, AR] }
  mark:
    "yes": ["true", T, Y, "yes", "1", X]
    "no": ["", "false", F, N, "no", "0"]

files:
  banks:
    title: Bank accounts
    match: "{company:3-3}CR1.dbf"
    fields:
      bank: &bank
        from: [bank, bank id, bank no, bank acct, account id, acct id, account, acct, acct no]
      name: { from: [description, descr, desc, descript, name, bank name], optional: true }
      number:
        from: [account num, acct num, bank num, acct number, number]
        optional: true
        sensitive: last-four
        wholeInModel: true
      cash: { from: [gl cash, cash acct, cash, gl acct, gl account], optional: true }
      starting: { from: [start bal, starting, startbalan, beg bal, begin bal, open bal] }
      statementDate: { from: [stmt date, last date, last stmt, lstmt date], optional: true }
      statementBalance: { from: [stmt bal, last bal, lstmt bal, stmt balan] }
    rows:
      bank:
        table: bank_accounts
        columns:
          bank: bank
          name: name
          number: number
          account: cash
          opening: sum(starting)
          statement_date: statementDate
          # An account that was never reconciled has no statement to compare.
          statement_balance: >-
            if(has(statementDate) and blank(statementDate) and sum(statementBalance) = 0,
            null, sum(statementBalance))

  register:
    title: Check entries
    match: "{company:3-3}CR2.dbf"
    fields:
      bank: *bank
      number: { from: [check no, check num, check, chk no, chk num, number] }
      date: { from: [date, check date, chk date, trans date, tran date] }
      type: { from: [type, trans type, tran type, check type] }
      origin: { from: [origin, source, module], optional: true }
      description: { from: [description, descr, desc, descript, payee], optional: true }
      reference: { from: [trans no, trans num, trans, tran no, reference, ref], optional: true }
      amount: { from: [amount, amt, check amt, chk amt] }
      cleared: { from: [cleared, clear, clr] }
      reconciled: { from: [reconciled, reconcile, recon] }
    values: &entry-values
      kind: code('type', type)
      # Only a deposit adds. A void is stored as a negative check, and so adds too.
      signed: if(kind = 'deposit', sum(amount), -sum(amount))
      isInClearedFile: abs(lookup('cleared', bank, number)) = abs(sum(amount))
    rows:
      bank: &unlisted-bank
        table: bank_accounts
        ifAbsent: true
        columns: { bank: bank }
      row:
        table: register_rows
        columns:
          bank: bank
          date: date
          number: number
          type: kind
          amount: signed
          reference: reference
          description: description
          journal: code('origin', origin, origin)
          status: >-
            if(code('mark', reconciled) = 'yes', 'reconciled',
            if(code('mark', cleared) = 'yes' or isInClearedFile, 'cleared', 'outstanding'))

  entries:
    title: Entries to import
    match: ["CR0415.{prn,txt,asc,csv,dat}", "check entries.{prn,txt,asc,csv,dat}"]
    companyOfNeighbours: true
    layout: CR0415.MAP
    fields:
      bank: { from: "Account #" }
      number: { from: "Check #" }
      origin: { optional: true }
      description: { optional: true }
      reference: { from: "Trans #", optional: true }
    values: *entry-values
    rows:
      bank: *unlisted-bank
      row:
        table: register_rows
        columns:
          bank: bank
          date: date
          number: number
          type: kind
          amount: signed
          reference: reference
          description: description
          journal: code('origin', origin, origin)
          status: if(isInClearedFile, 'cleared', 'outstanding')

  cleared:
    title: Cleared entries to import
    match: "{CR0106,cleared}.{prn,txt,asc,csv,dat}"
    companyOfNeighbours: true
    layout: CR0106.MAP
    fields:
      bank: { from: "Account #" }
      number: { from: "Check #" }
    lookups:
      cleared: { key: [bank, number], value: amount, kind: number }
    rows:
      item:
        table: cleared_items
        columns: { bank: bank, number: number, amount: amount }

  configuration: { title: Configuration, match: "{company:3-3}CR0.dbf" }
  processors: { title: EFT processors, match: "{company:3-3}CR3.dbf" }
  transfers: { title: EFT entries, match: "{company:3-3}CR4.dbf" }
