# Starr Accounting Plus 4 on AMOS. See docs/systems/starr.md.
# The vendor never published its MAP names, so each field lists the names that it may have.
system: starr
title: Starr Accounting Plus
detect:
  - [company list]
  - [accounts, journal]
  - [customers, receivables]
  - [vendors, payables]
  - [checks]
  - [labor]
  - [check report]
  - [balance summary]
  - [labor report]
  - [payroll report]
# The work and backup accounts.
copies: ["{SCSWRK,SCSBAK,210003,210004}/*"]
balanceBy: [year, period]
settings:
  cleared-after-statement: cleared
  openings: stated
  serial-numbers: unique
  register-flags: 1
  register-reconciled-flag: 1
  register-own-journal: C/R
  labor-flags: 142 # 2 + 4 + 8 + 128
  labor-post-codes: 4
  labor-work-types: 96

codes:
  account type:
    asset: [A, Asset]
    liability: [L, Liability]
    equity: [C, Q, Capital, Equity]
    income: [I, R, Income, Revenue]
    expense: [E, X, Expense]
  item type:
    invoice: [I, V, Invoice, Voucher]
    credit: [C, Credit]
    payment: [P, Payment]
  check type: { check: [C, Check], deposit: [D, Deposit] }
  check status: { outstanding: [O, Open], cleared: [C, Closed], void: [V, Void] }
  module: { G/L: GL, A/R: AR, A/P: AP, P/R: PR, C/R: CR, L/D: LD }
  switch: { "yes": [Y, "Yes", 1], "no": [N, "No", 0, ""] }

files:
  company list:
    title: Company list
    match: COMPNY.DAT
    optional: true
    layout:
      evidence: documented
      basis: The vendor's manual gives three lines for each company.
      container: { type: lines }
      fields: [{ name: LINE }]
    values:
      isLocation: contains(LINE, ':[')
      project: piece(piece(LINE, '[', 2), ',', 1)
      programmer: piece(piece(LINE, ',', 2), ']', 1)
      # A-Shell keeps DSK1:[210,301] in dsk1/210301.
      folder: zeroPad(project, 3) & zeroPad(programmer, 3)
      located: >-
        first(
          lookup('$companyIn', piece(LINE, ':', 1) & '/' & folder),
          lookup('$companyIn', folder))
    company: if(isLocation, located, '*')
    skip:
      - { when: $record = 1, reason: it is the account for logging off }
      - { when: isLocation and blank(located), reason: no folder holds that company's files }
    otherwise: it is blank
    lookups:
      listed: { when: not isLocation, key: [$record], value: LINE }
    rows:
      company:
        table: companies
        when: isLocation
        ifAbsent: true
        columns: { name: "lookup('listed', $record - 1)" }

  accounts:
    title: Chart of accounts
    match: ["GLMA{company:2-2}.SEQ", "GLMA{company:2-2}.DAT", "GLMA{company:2-2}.IDA"]
    layout: glma.yaml
    sharedPrefix: true
    fields:
      account: { from: [ACCOUNT, ACCT, ACCOUNT NO, ACCT NO, ACCOUNT NUMBER, NUMBER, KEY] }
      name: { from: [DESCRIPTION, DESC, NAME], optional: true }
      type: { from: [TYPE, ACCOUNT TYPE, ACCT TYPE], optional: true }
      opening: { from: [OPENING BALANCE, OPEN BAL, BEGINNING BALANCE, BEGIN BAL, BEG BAL] }
      balance: &balance { from: [BALANCE, BAL, CURRENT BALANCE, CUR BAL] }
    rows:
      account:
        table: accounts
        columns: { account: account, name: name, type: "code('account type', type, null)" }
      opening:
        table: stated_balances
        requires: [opening]
        set: { kind: opening }
        columns: { account: account, amount: "round(opening, 2)" }
      closing:
        table: stated_balances
        requires: [opening, balance]
        set: { kind: closing }
        columns: { account: account, amount: "round(balance, 2)" }

  journal:
    title: Ledger transactions
    match: ["GLTR{company:2-2}.SEQ", "GLTR{company:2-2}.DAT", "GLTR{company:2-2}.IDA"]
    layout: gltr.yaml
    sharedPrefix: true
    fields:
      account: &account
        from: [ACCOUNT, ACCT, ACCOUNT NO, ACCT NO, GL ACCOUNT, GL ACCT, CASH ACCOUNT, CASH ACCT]
      date: &date
        from: [DATE, TRANSACTION DATE, TRAN DATE, TRX DATE, INVOICE DATE, INV DATE]
        date: &forms [julian, YYYYMMDD, MMDDYY, YYMMDD]
      period: { from: [PERIOD, PER], optional: true }
      amount: &amount { from: [AMOUNT, AMT] }
      debit: { from: [DEBIT, DR], optional: true }
      credit: { from: [CREDIT, CR], optional: true }
      reference:
        &reference { from: [REFERENCE, REF, REF NO, CHECK NO, CHECK NUMBER], optional: true }
      description:
        &description { from: [DESCRIPTION, DESC], optional: true, sensitive: card-numbers }
      source_system:
        &source-system {
          from: &source-names [SOURCE SYSTEM, SOURCE SYS, SRC SYS, SYSTEM, SYS],
          optional: true,
        }
      source_key: &source-key { from: [SOURCE KEY, SRC KEY, SOURCE], optional: true }
      batch: &batch { from: [BATCH, BATCH NO, BATCH NUMBER], optional: true }
    rows:
      line:
        table: journal_lines
        columns:
          journal: &module code('module', source_system, source_system)
          entry: unpad(batch)
          date: date
          period: period
          account: account
          amount: round(if(has(debit) and has(credit), sum(debit, -credit), amount), 2)
          reference: reference
          description: description
          party: source_key

  receivables control:
    title: Receivables control
    match: ["ARCT{company:2-2}.SEQ", "ARCT{company:2-2}.DAT", "ARCT{company:2-2}.IDA"]
    optional: true
    sharedPrefix: true
    fields:
      control: { from: [AR ACCOUNT, AR ACCT, CONTROL ACCOUNT, CONTROL ACCT, ACCOUNT, ACCT] }
    skip: &later-records [{ when: $record > 1, reason: only the first control record is used }]
    rows:
      control: { table: account_roles, set: { role: receivables }, columns: { account: control } }

  customers:
    title: Customers
    match: ["ARMA{company:2-2}.SEQ", "ARMA{company:2-2}.DAT", "ARMA{company:2-2}.IDA"]
    layout: arma.yaml
    sharedPrefix: true
    fields:
      party: &customer { from: [CUSTOMER, CUST, CUSTOMER KEY, CUST KEY, CUST NO, KEY] }
      name: &name { from: [NAME, CUST NAME, VEND NAME] }
      contact: &contact { from: [CONTACT, ATTN], optional: true }
      street: &street { from: [ADDRESS1, ADDR1, ADD1, ADDRESS, ADDR, STREET], optional: true }
      street2: &street2 { from: [ADDRESS2, ADDR2, ADD2], optional: true }
      city: &optional { optional: true }
      state: *optional
      zip: *optional
      phone: *optional
      balance: *balance
    rows:
      party:
        table: parties
        set: { ledger: receivables }
        columns: &party
          party: party
          name: name
          contact: contact
          address: join(', ', street, street2, city, join(' ', state, zip))
          phone: phone
      balance:
        table: party_balances
        requires: [balance]
        set: { ledger: receivables }
        columns: &party-balance { party: party, amount: "round(balance, 2)" }

  receivables:
    title: Receivable transactions
    match: ["ARTR{company:2-2}.SEQ", "ARTR{company:2-2}.DAT", "ARTR{company:2-2}.IDA"]
    layout: artr.yaml
    sharedPrefix: true
    fields:
      party: *customer
      document: &document
        from: [DOCUMENT, DOC, DOC NO, INVOICE, INVOICE NO, INV NO, VOUCHER, REFERENCE, REF]
      apply_to: &apply-to { from: [APPLY TO, APPLY NO, APPLY], optional: true }
      type: &type { from: [TYPE, TRANSACTION TYPE, TRAN TYPE], optional: true }
      date: *date
      due: &due { from: [DUE DATE, DUE], optional: true, date: *forms }
      amount: *amount
      description: *description
    values: &item-values
      owed: round(amount, 2)
      isApplied: not (first(unpad(apply_to), '0') in ('0', unpad(document)))
    rows:
      item:
        table: open_items
        when: not isApplied
        set: { ledger: receivables }
        columns: &item
          party: party
          document: unpad(document)
          type: code('item type', type, type)
          date: date
          due: due
          amount: owed
          description: description
      application:
        table: applications
        when: isApplied
        set: { ledger: receivables }
        columns: &application
          party: party
          document: unpad(apply_to)
          type: code('item type', type, type)
          date: date
          reference: unpad(document)
          amount: -owed

  payables control:
    title: Payables control
    match: ["APCT{company:2-2}.SEQ", "APCT{company:2-2}.DAT", "APCT{company:2-2}.IDA"]
    optional: true
    sharedPrefix: true
    fields:
      control: { from: [AP ACCOUNT, AP ACCT, CONTROL ACCOUNT, CONTROL ACCT, ACCOUNT, ACCT] }
    skip: *later-records
    rows:
      control: { table: account_roles, set: { role: payables }, columns: { account: control } }

  vendors:
    title: Vendors
    match: ["APMA{company:2-2}.SEQ", "APMA{company:2-2}.DAT", "APMA{company:2-2}.IDA"]
    layout: apma.yaml
    sharedPrefix: true
    fields:
      party: &vendor { from: [VENDOR, VEND, VENDOR KEY, VEND KEY, VEND NO, KEY] }
      name: *name
      contact: *contact
      street: *street
      street2: *street2
      city: *optional
      state: *optional
      zip: *optional
      phone: *optional
      balance: *balance
    rows:
      party: { table: parties, set: { ledger: payables }, columns: *party }
      balance:
        table: party_balances
        requires: [balance]
        set: { ledger: payables }
        columns: *party-balance

  payables:
    title: Payable transactions
    match: ["APTR{company:2-2}.SEQ", "APTR{company:2-2}.DAT", "APTR{company:2-2}.IDA"]
    layout: aptr.yaml
    sharedPrefix: true
    fields:
      party: *vendor
      document: *document
      apply_to: *apply-to
      type: *type
      date: *date
      due: *due
      amount: *amount
      description: *description
    values: *item-values
    rows:
      item: { table: open_items, when: not isApplied, set: { ledger: payables }, columns: *item }
      application:
        { table: applications, when: isApplied, set: { ledger: payables }, columns: *application }

  check control:
    title: Check reconciliation control
    match: ["CRCT{company:2-2}.SEQ", "CRCT{company:2-2}.DAT", "CRCT{company:2-2}.IDA"]
    layout: crct.yaml
    sharedPrefix: true
    fields:
      last_batch: &last-batch { from: [LAST BATCH, BATCH, BATCH NO, BATCH NUMBER] }
      last_entry: &last-entry { from: [LAST ENTRY, ENTRY, ENTRY NO, ENTRY NUMBER] }
      account: *account
      statement_date:
        from:
          - STATEMENT CLOSING DATE
          - STATEMENT CLOSE DATE
          - STMT CLOSING DATE
          - STMT CLOSE DATE
          - STMT END DATE
        date: *forms
      statement_balance:
        from:
          - STATEMENT CLOSING BALANCE
          - STATEMENT CLOSE BAL
          - STMT CLOSING BAL
          - STMT CLOSE BAL
          - STMT END BAL
      opening_date:
        from: [TRANSACTION OPENING DATE, TRAN OPENING DATE, TRAN OPEN DATE, TRX OPEN DATE]
        date: *forms
      opening:
        from: [TRANSACTION OPENING BALANCE, TRAN OPENING BAL, TRAN OPEN BAL, TRX OPEN BAL]
      closing_date:
        from: [TRANSACTION CLOSING DATE, TRAN CLOSING DATE, TRAN CLOSE DATE, TRX CLOSE DATE]
        date: *forms
    values:
      isUsed: first(unpad(account[$n]), '0') != '0'
    skip: *later-records
    rows:
      bank:
        table: bank_accounts
        each: 4
        when: isUsed
        columns:
          bank: account[$n]
          account: account[$n]
          opening: round(opening[$n], 2)
          opening_date: opening_date[$n]
          closing_date: closing_date[$n]
          statement_date: statement_date[$n]
          statement_balance: round(statement_balance[$n], 2)
      role:
        table: account_roles
        each: 4
        when: isUsed
        set: { role: reconciled }
        columns: { account: "account[$n]" }
      last batch:
        table: settings
        requires: [last_batch]
        set: { name: register-last-batch }
        columns: { value: last_batch }
      last entry:
        table: settings
        requires: [last_entry]
        set: { name: register-last-entry }
        columns: { value: last_entry }

  checks:
    title: Check reconciliation transactions
    match: ["CRTR{company:2-2}.SEQ", "CRTR{company:2-2}.DAT", "CRTR{company:2-2}.IDA"]
    layout: crtr.yaml
    sharedPrefix: true
    fields:
      account: *account
      type: *type
      reference: *reference
      date: *date
      amount: *amount
      status: { from: [STATUS, STAT] }
      source_system: *source-system
      source_key: *source-key
      flag: &flag { from: [FLAG, FLAGS, FLG, TRANSACTION FLAG, TRAN FLAG], optional: true }
      batch: *batch
      entry: &entry { from: [ENTRY, ENTRY NO, ENTRY NUMBER, ENTRY NUM, KEY], optional: true }
    values: &check-values
      marked: code('check status', status)
    lookups:
      check file: { value: $file }
    rows:
      bank: &bank
        table: bank_accounts
        ifAbsent: true
        columns: { bank: account, account: account }
      row: &check
        table: register_rows
        columns:
          bank: account
          date: date
          number: unpad(reference)
          type: code('check type', type, type)
          amount: round(amount, 2)
          status: if(marked = 'cleared' and hasBit(flag, 1), 'reconciled', marked)
          party: source_key
          journal: *module
          entry: entry
          batch: batch
          flag: flag

  labor control:
    title: Labor distribution control
    match: ["LDCT{company:2-2}.SEQ", "LDCT{company:2-2}.DAT", "LDCT{company:2-2}.IDA"]
    layout: ldct.yaml
    sharedPrefix: true
    fields:
      last_batch: *last-batch
      last_entry: *last-entry
      last_document: { from: [LAST DOCUMENT, LAST DOC, DOCUMENT, DOC, DOC NO, DOCUMENT NUMBER] }
      rounding: { from: [ROUNDING MINUTES, ROUND MINUTES, ROUND MIN, ROUNDING, ROUND] }
      checks_customers: { from: [ACCESS AR] }
    skip: *later-records
    rows:
      rounding:
        table: settings
        set: { name: labor-rounding-minutes }
        columns: { value: number(rounding) }
      customers:
        table: settings
        requires: [checks_customers]
        set: { name: labor-checks-customers }
        columns: { value: "code('switch', checks_customers)" }
      last batch:
        table: settings
        requires: [last_batch]
        set: { name: labor-last-batch }
        columns: { value: last_batch }
      last entry:
        table: settings
        requires: [last_entry]
        set: { name: labor-last-entry }
        columns: { value: last_entry }
      last document:
        table: settings
        requires: [last_document]
        set: { name: labor-last-document }
        columns: { value: last_document }

  labor:
    title: Labor transactions
    match: ["LDTR{company:2-2}.SEQ", "LDTR{company:2-2}.DAT", "LDTR{company:2-2}.IDA"]
    layout: ldtr.yaml
    sharedPrefix: true
    fields:
      employee: { from: [EMPLOYEE, EMPLOYEE KEY, EMP KEY, EMP, EMP NO] }
      date: *date
      description: *description
      start_hour: { from: [START HOUR, START HOURS, START HR, START HH], optional: true }
      start_minute: { from: [START MINUTE, START MINUTES, START MIN, START MM], optional: true }
      end_hour: { from: [END HOUR, END HOURS, END HR, END HH, STOP HR], optional: true }
      end_minute: { from: [END MINUTE, END MINUTES, END MIN, END MM, STOP MIN], optional: true }
      hours: { from: [ROUNDED HOURS, HOURS, HRS] }
      rate: { from: [PAY RATE, COST RATE, RATE] }
      account:
        from: [EXPENSE ACCOUNT, EXPENSE ACCT, EXP ACCT, COST ACCOUNT, COST ACCT, ACCOUNT, ACCT]
        optional: true
      job: { from: [JOB KEY, JOB, JOB NO], optional: true }
      post_code: { from: [POST CODE, POSTING CODE, POST], optional: true }
      work_type: { from: [WORK TYPE, TYPE, TRAN TYPE], optional: true }
      cost_code: { from: [COST CODE, JOB COST CODE, JOB COST], optional: true }
      warranty_code: { from: [WARRANTY CODE, JOB WARRANTY CODE, WARRANTY], optional: true }
      customer: { from: [CUSTOMER, CUSTOMER KEY, CUST KEY, CUST], optional: true }
      billing_rate: { from: [BILLING RATE, BILL RATE], optional: true }
      billing_account: { from: [BILLING ACCOUNT, BILLING ACCT, BILL ACCT], optional: true }
      document: { from: [DOCUMENT, DOC, DOC NO, DOCUMENT NUMBER], optional: true }
      entry: *entry
      batch: *batch
      flag: *flag
      operator: { from: [OPERATOR, OPER, OPR], optional: true }
    values:
      start: join(':', zeroPad(start_hour, 2), zeroPad(start_minute, 2))
      end: join(':', zeroPad(end_hour, 2), zeroPad(end_minute, 2))
      isClocked: &is-clocked zeroPad(start, 5) != '00:00' or zeroPad(end, 5) != '00:00'
    lookups:
      labor file: { value: $file }
    rows:
      entry:
        table: labor_entries
        columns: &labor
          employee: employee
          date: date
          description: description
          start_time: if(isClocked, zeroPad(start, 5), null)
          end_time: if(isClocked, zeroPad(end, 5), null)
          hours: round(hours, 2)
          rate: round(rate, 4)
          pay: round(round(rate, 4) * if(hours = 0, 1, round(hours, 2)), 2)
          account: account
          job: job
          posted: if(hasBit(flag, 2), 'yes', 'no')
          billed: if(hasBit(flag, 4), 'yes', 'no')
          paid: if(hasBit(flag, 8), 'yes', 'no')
          costed: if(hasBit(flag, 128), 'yes', 'no')
          leave: >-
            if(startsWith(description, '[SIC'), 'sick',
              if(startsWith(description, '[VAC'), 'vacation', null))
          post_code: post_code
          work_type: work_type
          cost_code: cost_code
          warranty_code: warranty_code
          party: customer
          billing_rate: round(billing_rate, 4)
          billing_account: billing_account
          document: unpad(document)
          entry: entry
          batch: batch
          flag: flag
          operator: operator

  employees:
    title: Employees
    match: ["PREM{company:2-2}.SEQ", "PREM{company:2-2}.DAT", "PREM{company:2-2}.IDA"]
    optional: true
    sharedPrefix: true
    fields:
      employee: &employee-key { from: [EMPLOYEE, EMPLOYEE KEY, EMP KEY, EMP, EMP NO, KEY] }
      name: { from: [NAME, EMP NAME], optional: true }
    rows:
      employee: { table: employees, columns: { employee: employee, name: name } }

  paychecks:
    title: Paychecks
    match: ["PRCK{company:2-2}.SEQ", "PRCK{company:2-2}.DAT", "PRCK{company:2-2}.IDA"]
    optional: true
    sharedPrefix: true
    fields:
      employee: *employee-key
      first_day: { from: [PERIOD START, START DATE, FROM DATE], optional: true, date: *forms }
      last_day: { from: [PERIOD END, END DATE, THRU DATE], optional: true, date: *forms }
      hours: { from: [HOURS, HRS] }
      earnings: { from: [EARNINGS, EARN, PAY] }
    otherwise: the paycheck is empty
    rows:
      earnings:
        table: labor_totals
        each: 4
        when: sumOf(hours, 4) != 0 or sumOf(earnings, 4) != 0
        set: { kind: paycheck }
        columns:
          employee: employee
          post_code: $n
          first_day: first_day
          last_day: last_day
          hours: round(hours[$n], 2)
          pay: round(earnings[$n], 2)

  jobs:
    title: Jobs
    match: ["JCMA{company:2-2}.SEQ", "JCMA{company:2-2}.DAT", "JCMA{company:2-2}.IDA"]
    optional: true
    sharedPrefix: true
    fields:
      job: &job { from: [JOB KEY, JOB, JOB NO, KEY] }
      name: { from: [DESCRIPTION, DESC, NAME], optional: true }
      customer: { from: [CUSTOMER, CUSTOMER KEY, CUST KEY, CUST], optional: true }
    rows:
      job: { table: jobs, columns: { job: job, name: name, party: customer } }

  job transactions:
    title: Job transactions
    match: ["JCTR{company:2-2}.SEQ", "JCTR{company:2-2}.DAT", "JCTR{company:2-2}.IDA"]
    optional: true
    sharedPrefix: true
    fields:
      job: *job
      date: *date
      amount: { from: [AMOUNT, AMT, COST] }
      description: *description
      source_system: { from: *source-names }
    otherwise: it did not come from labor distribution
    rows:
      labor:
        table: job_transactions
        when: code('module', source_system, source_system) = 'L/D'
        set: { type: labor }
        columns: { job: job, date: date, description: description, amount: "round(amount, 2)" }

  # Printouts. Their rows are taken only where no better source has given any.
  check report:
    title: Check reconciliation transaction report
    report: starr-check-transactions
    many: true
    companyOfNeighbours: true
    values: *check-values
    skip:
      - { when: "not blank(lookup('check file'))", reason: the rows are read from their own file }
    lookups:
      check report: { value: $file }
    rows:
      # Where two companies' printouts are mixed, the second name is rejected.
      company: &printed-company { table: companies, columns: { name: company } }
      bank: *bank
      row: *check

  balance summary:
    title: Balance summary report
    report: starr-balance-summary
    many: true
    companyOfNeighbours: true
    values:
      isAlone: blank(lookup('check file')) and blank(lookup('check report'))
      isNew: line = 'open' and isAlone and blank(lookup('open row', entry))
    skip:
      - { when: "line = 'open' and not isNew", reason: the row is read from another file }
    lookups:
      open row: { when: isNew, key: [entry], value: $file }
    rows:
      company: *printed-company
      bank: *bank
      # With no register to say what has cleared, a second month's summary is rejected.
      only statement:
        table: bank_accounts
        when: isAlone
        columns: { bank: account, statement_date: statement_to }
      summary:
        table: bank_summaries
        when: line != 'open'
        columns:
          bank: account
          statement_date: statement_to
          first_day: transactions_from
          last_day: transactions_to
          statement_balance: statement_balance
          ending_balance: ending_balance
      extent: { table: settings, when: isAlone, set: { name: register-rows, value: open } }
      open:
        table: register_rows
        when: isNew
        set: { status: outstanding }
        columns:
          bank: account
          date: date
          number: unpad(reference)
          amount: amount
          party: source_key
          journal: source_system
          entry: entry

  labor report:
    title: Labor transaction report
    report: starr-labor-transactions
    many: true
    companyOfNeighbours: true
    values: { isClocked: *is-clocked, customer: "null" }
    skip:
      - { when: "not blank(lookup('labor file'))", reason: the rows are read from their own file }
    lookups:
      labor report: { value: $file }
    rows:
      company: *printed-company
      entry: { table: labor_entries, columns: *labor }

  payroll report:
    title: Payroll labor summary or generated payroll
    report: starr-labor-payroll
    many: true
    companyOfNeighbours: true
    fields:
      work_type: *optional
      customer: *optional
      billing_rate: *optional
      billing_account: *optional
      batch: *optional
      operator: *optional
      charged: { from: "account_{n}" }
      charged_hours: { from: "hours_{n}" }
      charged_pay: { from: "pay_{n}" }
    values:
      isClocked: *is-clocked
      isAlone: blank(lookup('labor file')) and blank(lookup('labor report'))
      isNew: line = 'labor' and isAlone and blank(lookup('payroll row', entry))
      whose: if(startsWith(line, 'employee'), employee, null)
    skip:
      - { when: "line = 'labor' and not isNew", reason: the row is read from another file }
    lookups:
      payroll row: { when: isNew, key: [entry], value: $file }
    rows:
      company: *printed-company
      extent: { table: settings, when: isNew, set: { name: labor-entries, value: some } }
      entry: { table: labor_entries, when: isNew, columns: *labor }
      total:
        table: labor_totals
        when: not blank(first(total_hours, total_pay, grand_pay))
        set: { kind: printed }
        columns:
          employee: whose
          first_day: first_day
          last_day: last_day
          hours: total_hours
          pay: first(total_pay, grand_pay)
      distribution:
        table: labor_totals
        each: 4
        when: not blank(charged[$n])
        set: { kind: printed }
        columns:
          employee: whose
          account: charged[$n]
          first_day: first_day
          last_day: last_day
          hours: charged_hours[$n]
          pay: charged_pay[$n]

  # Known by name, and not read. So the passwords and card numbers in some are never stored.
  GLCT: { title: General ledger control, match: "GLCT??.{SEQ,DAT,IDA}" }
  ARSH: { title: Sales history, match: "ARSH??.{SEQ,DAT,IDA}" }
  ARHD: { title: Invoice headers, match: "ARHD??.{SEQ,DAT,IDA}" }
  ARLN: { title: Invoice lines, match: "ARLN??.{SEQ,DAT,IDA}" }
  ARAL: { title: Alternate customer keys, match: "ARAL??.{SEQ,DAT,IDA}" }
  ARST: { title: Sales tax, match: "ARST??.{SEQ,DAT,IDA}" }
  ARUD: { title: Auto-invoice headers, match: "ARUD??.{SEQ,DAT,IDA}" }
  ARUN: { title: Auto-invoice lines, match: "ARUN??.{SEQ,DAT,IDA}" }
  ARUT: { title: Auto-invoice transactions, match: "ARUT??.{SEQ,DAT,IDA}" }
  APTD: { title: Payable distributions, match: "APTD??.{SEQ,DAT,IDA}" }
  APUR: { title: Auto-vouchers, match: "APUR??.{SEQ,DAT,IDA}" }
  APUD: { title: Auto-voucher distributions, match: "APUD??.{SEQ,DAT,IDA}" }
  APAL: { title: Alternate vendor keys, match: "APAL??.{SEQ,DAT,IDA}" }
  PRCT: { title: Payroll control, match: "PRCT??.{SEQ,DAT,IDA}" }
  PRTX: { title: Payroll taxes, match: "PRTX??.{SEQ,DAT,IDA}" }
  PRDE: { title: Payroll deductions, match: "PRDE??.{SEQ,DAT,IDA}" }
  PRTC: { title: Time clock, match: "PRTC??.{SEQ,DAT,IDA}" }
  PRCH: { title: Paycheck history, match: "PRCH??.{SEQ,DAT,IDA}" }
  IVCT: { title: Inventory control, match: "IVCT??.{SEQ,DAT,IDA}" }
  IVMA: { title: Items, match: "IVMA??.{SEQ,DAT,IDA}" }
  IVTR: { title: Inventory transactions, match: "IVTR??.{SEQ,DAT,IDA}" }
  IVVD: { title: Item vendors, match: "IVVD??.{SEQ,DAT,IDA}" }
  IVAL: { title: Alternate items, match: "IVAL??.{SEQ,DAT,IDA}" }
  IVKT: { title: Kits, match: "IVKT??.{SEQ,DAT,IDA}" }
  IVSN: { title: Serial numbers, match: "IVSN??.{SEQ,DAT,IDA}" }
  OECT: { title: Order entry control, match: "OECT??.{SEQ,DAT,IDA}" }
  OEHD: { title: Order headers, match: "OEHD??.{SEQ,DAT,IDA}" }
  OELN: { title: Order lines, match: "OELN??.{SEQ,DAT,IDA}" }
  OEPC: { title: Customer pricing, match: "OEPC??.{SEQ,DAT,IDA}" }
  OEPS: { title: Status pricing, match: "OEPS??.{SEQ,DAT,IDA}" }
  OEPP: { title: Promotional pricing, match: "OEPP??.{SEQ,DAT,IDA}" }
  PSPC: { title: Point of sale peripherals, match: "PSPC??.{SEQ,DAT,IDA}" }
  PSRT: { title: Register tape, match: "PSRT??.{SEQ,DAT,IDA}" }
  PSSM: { title: Salespeople, match: "PSSM??.{SEQ,DAT,IDA}" }
  SLCT: { title: Sales leads control, match: "SLCT??.{SEQ,DAT,IDA}" }
  SLMA: { title: Sales leads, match: "SLMA??.{SEQ,DAT,IDA}" }
  SLNT: { title: Sales lead notes, match: "SLNT??.{SEQ,DAT,IDA}" }
  SLMM: { title: Sales lead mail merge, match: "SLMM??.{SEQ,DAT,IDA,LST,TXT}" }
  SLIC: { title: Sales lead interchange, match: "SLIC??.{SEQ,DAT,IDA,LST,TXT}" }
  JCCT: { title: Job costing control, match: "JCCT??.{SEQ,DAT,IDA}" }
  POCT: { title: Purchase order control, match: "POCT??.{SEQ,DAT,IDA}" }
  POHD: { title: Purchase order headers, match: "POHD??.{SEQ,DAT,IDA}" }
  POLN: { title: Purchase order lines, match: "POLN??.{SEQ,DAT,IDA}" }
  QTCT: { title: Quotation control, match: "QTCT??.{SEQ,DAT,IDA}" }
  QTHD: { title: Quotation headers, match: "QTHD??.{SEQ,DAT,IDA}" }
  QTLN: { title: Quotation lines, match: "QTLN??.{SEQ,DAT,IDA}" }
  CPCO: { title: Comments, match: "CPCO??.{SEQ,DAT,IDA}" }
  CPIH: { title: Invoice history, match: "CPIH??.{SEQ,DAT,IDA}" }
  CPMM: { title: Mail merge, match: "CPMM??.{SEQ,DAT,IDA,LST,TXT}" }
  CPCC: { title: Credit card transactions, match: "CPCC??.{SEQ,DAT,IDA}" }
  OPMA: { title: Operators, match: "OPMA??.{SEQ,DAT,IDA}" }
  ZPMA: { title: Zip codes, match: "ZPMA??.{SEQ,DAT,IDA}" }
  SCCT: { title: Shipping control, match: "SCCT??.{SEQ,DAT,IDA}" }
  SCUP: { title: UPS rates, match: "SCUP??.{SEQ,DAT,IDA}" }
  SCTR: { title: Shipping transactions, match: "SCTR??.{SEQ,DAT,IDA}" }
  MACTRL: { title: Company control, match: MACTRL.DAT }
  SYCTRL: { title: System control, match: SYCTRL.DAT }
  SADJMP: { title: Menu jumps, match: "SADJMP.{DAT,LST}" }
  ERRLOG: { title: Error log, match: "ERRLOG.{LST,OLD}" }
  SYNOTE: { title: Fax notes, match: SYNOTE.LST }
  indexes: { title: ISAM index, match: "??????.IDX" }
  invoice images: { title: Invoice print image, match: "??????.I??" }
  MAP sources: { title: used only as a layout, match: "*.MAP" }
