# OSAS 6 to 8. See docs/systems/osas.md.
# Only the customer and vendor files have published field names. The other names in `from`, and
# the codes, are the likely ones; a site's tieout.yaml replaces any that are wrong.
system: osas
title: OSAS
detect:
  - [journal]
  - [accounts]
  - [customers]
  - [vendors]
  - [invoices]
  - [bills]
  - [transactions]
  - [bank journal]
  - [printed register]
# The vendor's sample company, programs, and a log that is named like a company's period table.
ignore: ["sample/*", "prog??/*", CNVTLOG]
sensitive: [RECIPIENT_ID, RECIP_ID, TAX_ID, TIN, FED_ID, FEDERAL_ID, 1099_ID, 1099_RECIP_ID]
strayCardNumbers: true
lostCents: >-
  GENERAL prints no decimals unless a field is given a precision, and leaves the point out of a
  FIXED export. Export it again, or give the fields "decimals: 2".

balanceBy: [journal, year, period]
settings:
  bank-source: BR
  bank-ledger: by-period
  bank-book: with-unposted
  cleared-after-statement: cleared
  periods: distinct
  openings: stated
  journal-files: yearly

# A posted bank row keeps its own side only, unless the site's file also has the offset account.
posting:
  deposit: &addition
    by: &posted-by [reference, year, period]
    journals: [BR]
    partial: true
    unposted: true
    lines: [{ part: bank, side: debit }, { part: offset, side: credit }]
  adjustment: *addition
  transfer: *addition
  void: *addition
  check:
    by: *posted-by
    journals: [BR]
    partial: true
    unposted: true
    lines: [{ part: bank, side: credit }, { part: offset, side: debit }]

codes:
  # Each of these two lists companies: `2015: [H, B2]`, or `off: [H]`.
  current year: {}
  ledger interface: {}
  yes or no: { "yes": [Y, "yes", "1", "true"], "no": ["", N, "no", "0", "false"] }
  side: { debit: ["", D, DR, DB, debit], credit: [C, CR, credit], memo: [M, memo] }
  account type:
    asset: [A, asset]
    liability: [L, liability]
    equity: [Q, equity, capital]
    income: [I, R, income, revenue]
    expense: [X, expense]
  source: { BR: [BR] }
  receivable type:
    invoice: ["", "1", I, invoice]
    credit: ["2", C, M, credit]
    payment: ["3", "7", P, payment]
    finance charge: ["4", F]
  payable type: { invoice: ["", "1", I, invoice], credit: ["2", C, D, M, credit, debit] }
  bank kind: { bank: ["", B, bank, BkAcct], card: [C, CC, card, credit card] }
  bank type:
    deposit: [DEP, D, deposit]
    check: [DISB, C, CHK, check, disbursement]
    adjustment: [ADJ, A, adjustment]
    transfer: [TSFR, T, transfer]
    void: [VOID, V]
    stop: [STOP, S]
  bank mark:
    outstanding: ["", N, "0", O, U, S, outstanding, uncleared]
    cleared: [Y, C, "1", V, cleared, void]
    reconciled: [R, "2", reconciled]
  bank flag: { none: ["", N], void: [V, void], stop: [S, stop] }

files:
  tables:
    title: Tables, which all companies share
    match: ["{AP,AR,BR,GL,IN,PA,PO,RM,SO}TB"]

  summary history:
    title: Payables summary history
    match: ["APHS{company:1-3}"]
    layout: aphs.yaml

  periods:
    title: Period table
    match: ["CNVT{company:1-3}", "CNVT {company:1-3}.{table}", "CNVT.{table}"]
    optional: true
    companyOfNeighbours: true
    fields:
      YEAR: { from: [FISCAL_YEAR, CURRENT_YEAR, CURR_YEAR, YEAR] }
      COUNT: { from: [PERIODS, PERIOD_COUNT, NUM_PERIODS, NO_OF_PERIODS], optional: true }
      BEGIN: { from: [BEGIN, BEG, BEGIN_DATE, BEG_DATE, START], optional: true }
      END: { from: [END, END_DATE], optional: true }
    anyOf: [[BEGIN], [END]]
    values:
      fiscalYear: fullYear(YEAR)
      # Days are kept as MMDD. A year that does not start on 1 January is named for its end.
      yearStart: zeroPad(BEGIN[1], 4)
      starts: zeroPad(BEGIN[$n], 4)
      ends: zeroPad(END[$n], 4)
      startYear: fiscalYear - if(yearStart != '0101' and starts >= yearStart, 1, 0)
      endYear: fiscalYear - if(yearStart != '0101' and ends >= yearStart, 1, 0)
    lookups:
      stated year: { value: fiscalYear, kind: number }
    rows:
      period:
        table: periods
        each: 13
        when: $n <= first(COUNT, 13) and starts != '0000' and not blank(starts)
        columns:
          year: fiscalYear
          period: $n
          first_day: makeDate(startYear, left(starts, 2), right(starts, 2))
          last_day: >-
            if(ends = '0229', monthEnd(endYear, 2), makeDate(endYear, left(ends, 2), right(ends, 2)))

  journal:
    title: Ledger journal
    # In this order, each year is known by the time that it is needed.
    match:
      - "GLJR{company:1-3}.Y{year}"
      - "GLJR {company:1-3}{.,_,-}Y{year}.{table}"
      - "GLJR{.,_,-}Y{year}.{table}"
      - "GLJR{company:1-3}"
      - "GLJR {company:1-3}.{table}"
      - "GLJR.{table}"
      - "GLJR{company:1-3}.{last-year}"
      - "GLJR{company:1-3}.{last-year}.{table}"
    layout: gljr.yaml
    companyOfNeighbours: true
    sharedPrefix: true
    fields:
      ACCOUNT: &account
        from: &account-names
          - GL_ACCOUNT
          - GL_ACCOUNT_NO
          - GL_ACCOUNT_NUMBER
          - GL_ACCT
          - GL_ACCT_NO
          - ACCOUNT
          - ACCOUNT_ID
          - ACCOUNT_NO
          - ACCOUNT_NUMBER
          - ACCT
          - ACCT_ID
          - ACCT_NO
      ENTRY: { from: [ENTRY_NO, ENTRY_NUMBER, ENTRY, TRANS_NO, TRANSACTION_NO], optional: true }
      DATE: &date
        from: &date-names
          - TRANS_DATE
          - TRANSACTION_DATE
          - TRAN_DATE
          - TRX_DATE
          - DATE
          - CHECK_DATE
          - ENTRY_DATE
          - POST_DATE
        date: &date-forms [julian, auto]
      PERIOD: &period { from: [PERIOD, GL_PERIOD, FISCAL_PERIOD, PER, PD], optional: true }
      YEAR: &year { from: [FISCAL_YEAR, GL_YEAR, YEAR, YR], optional: true }
      SOURCE: &source { from: [SOURCE, SOURCE_CODE, SRC, SRC_CODE], optional: true }
      REFERENCE: &reference { from: [REFERENCE, REF, REFERENCE_NO, REF_NO], optional: true }
      DESCRIPTION: &description
        from: [DESCRIPTION, DESC, DESCR, PAYEE, MEMO]
        optional: true
      AMOUNT: &net
        from: &amount-names [AMOUNT, AMT, TRANS_AMOUNT, TRANS_AMT, TRANSACTION_AMT, TRAN_AMT]
        optional: true
      SIDE: &side
        from: [SIDE, DEBIT_CREDIT, DR_CR, DB_CR, DB_CR_MEMO, SWITCH, BALANCE_TYPE, NORMAL_BALANCE]
        optional: true
      DEBIT: &debit { from: [DEBIT, DEBIT_AMOUNT, DEBIT_AMT, DR_AMT, DB_AMT, DR] }
      CREDIT: &credit { from: [CREDIT, CREDIT_AMOUNT, CREDIT_AMT, CR_AMT, CR] }
      POSTED: { from: [POSTED, POSTED_FLAG, POST_FLAG], optional: true }
    values:
      # BBx reads a number that was never written as zero, so balances and sides go through sum().
      # A transaction's only amount does not: a blank one is rejected.
      net: &net-amount >-
        if(has(DEBIT) or not has(AMOUNT), sum(DEBIT) - sum(CREDIT),
          if(code('side', SIDE) = 'credit', -AMOUNT, AMOUNT))
      knownYear: &known-year >-
        first(code('current year', $company, null), lookup('stated year'), lookup('journal year'))
      # Failing all else, the year of the first line, or the next if an earlier file has that one.
      currentYear: >-
        first(knownYear, year(DATE) + if(blank(lookup('earlier year', year(DATE))), 0, 1))
      fiscalYear: >-
        first(fullYear(YEAR), if($year > 0, $year, currentYear + sum($year)))
      isPosted: not has(POSTED) or code('yes or no', POSTED) = 'yes'
    lookups:
      earlier year: { when: $year > 0, key: [$year], value: $year }
      journal year: { when: blank($year), value: fiscalYear, kind: number }
    rows:
      line:
        table: journal_lines
        when: isPosted
        columns: &line
          journal: code('source', SOURCE, SOURCE)
          entry: ENTRY
          date: DATE
          year: fiscalYear
          period: PERIOD
          account: ACCOUNT
          amount: net
          reference: REFERENCE
          description: DESCRIPTION
      unposted: { table: unposted_lines, when: not isPosted, columns: *line }

  accounts:
    title: Ledger master
    match:
      - "GLMA{company:1-3}.Y{year}"
      - "GLMA {company:1-3}{.,_,-}Y{year}.{table}"
      - "GLMA{.,_,-}Y{year}.{table}"
      - "GLMA{company:1-3}"
      - "GLMA {company:1-3}.{table}"
      - "GLMA.{table}"
      - "GLMA{company:1-3}.{last-year}"
      - "GLMA{company:1-3}.{last-year}.{table}"
    layout: glma.yaml
    companyOfNeighbours: true
    sharedPrefix: true
    fields:
      ACCOUNT: *account
      NAME:
        from: [DESCRIPTION, DESC, DESCR, NAME, ACCOUNT_NAME, ACCOUNT_DESC, ACCT_DESC]
        optional: true
      TYPE: { from: [ACCOUNT_TYPE, ACCT_TYPE, TYPE], optional: true }
      SIDE: *side
      YEAR: *year
      OPENING:
        from: [BEGIN_BAL, BEGIN_BALANCE, BEGINNING_BALANCE, BEG_BAL, OPENING_BALANCE, OPENING]
      CHANGE:
        from: &change-names
          - ACTUAL
          - ACTUAL_BAL
          - CY_ACTUAL
          - ACT
          - PERIOD_AMT
          - PERIOD_BAL
          - PERIOD
          - BALANCE
          - BAL
      LAST_CHANGE: { from: *change-names, optional: true }
    values:
      currentYear: >-
        needed(knownYear, 'nothing says which year this file holds; give it under "codes: current year" in a tieout.yaml')
      knownYear: *known-year
      fiscalYear: first(fullYear(YEAR), if($year > 0, $year, currentYear + sum($year)))
      opening: sum(OPENING)
      change: if($n = 13, LAST_CHANGE[13], sum(CHANGE[$n]))
      isCredit: code('side', SIDE) = 'credit'
      sign: if(isCredit, -first(lookup('sign of credits', $file), 1), 1)
      closing: sum(opening, sumOf(LAST_CHANGE, 13))
    lookups:
      in chart: { key: [ACCOUNT], value: ACCOUNT }
      sign of credits:
        keep: prevailing
        when: isCredit and closing != 0
        key: [$file]
        value: if(closing < 0, -1, 1)
        kind: number
    rows:
      account:
        table: accounts
        when: blank($year) and not has(YEAR)
        columns: &chart
          account: ACCOUNT
          name: NAME
          type: code('account type', TYPE, null)
      earlier account:
        table: accounts
        when: not blank($year) or has(YEAR)
        ifAbsent: true
        columns: *chart
      memo:
        table: account_roles
        when: code('side', SIDE) = 'memo'
        set: { role: memo }
        columns: { account: ACCOUNT }
      opening:
        table: stated_balances
        set: { kind: opening }
        columns: { account: ACCOUNT, year: fiscalYear, amount: sign * opening }
      change:
        table: stated_balances
        each: 13
        when: not blank(change)
        set: { kind: change }
        columns: { account: ACCOUNT, year: fiscalYear, period: $n, amount: sign * change }

  receivable codes:
    title: Receivable distribution codes
    match: ["ARDC{company:1-3}", "ARDC {company:1-3}.{table}", "ARDC.{table}"]
    optional: true
    companyOfNeighbours: true
    fields:
      CONTROL:
        from: [RECEIVABLES_ACCT, RECEIVABLES, AR_ACCOUNT, AR_ACCT, GL_AR, GL_ACCOUNT, ACCOUNT]
    rows:
      control: { table: account_roles, set: { role: receivables }, columns: { account: CONTROL } }

  payable codes:
    title: Payable distribution codes
    match: ["APDC{company:1-3}", "APDC {company:1-3}.{table}", "APDC.{table}"]
    optional: true
    companyOfNeighbours: true
    fields:
      CONTROL: { from: [PAYABLES_ACCT, PAYABLES, AP_ACCOUNT, AP_ACCT, GL_AP, GL_ACCOUNT, ACCOUNT] }
    rows:
      control: { table: account_roles, set: { role: payables }, columns: { account: CONTROL } }

  customers:
    title: Customers
    match: ["ARCU{company:1-3}", "ARCU {company:1-3}.{table}", "ARCU.{table}"]
    layout: arcu.yaml
    companyOfNeighbours: true
    fields:
      PARTY: &customer { from: [CUST, CUSTOMER_ID, CUST_ID, CUSTOMER, CUSTOMER_NO, CUST_NO] }
      NAME: { from: [NAME, CUSTOMER_NAME, CUST_NAME] }
      CONTACT: &contact { from: [CONT, CONTACT], optional: true }
      LINE1: &line1 { from: [ADD1, ADDRESS_LINE_1, ADDRESS_1, ADDR1], optional: true }
      LINE2: &line2 { from: [ADD2, ADDRESS_LINE_2, ADDRESS_2, ADDR2], optional: true }
      LINE3: &line3 { from: [ADD3, ADDRESS_LINE_3, ADDRESS_3, ADDR3], optional: true }
      CITY: &city { optional: true }
      STATE: &state { from: [ST, STATE], optional: true }
      ZIP: &zip { from: [ZIP, ZIP_CODE, POSTAL_CODE], optional: true }
      PHONE: &phone { from: [PHONE, PHONE_NUMBER, PHONE_NO], optional: true }
      CURRENT: { from: [CDUE, CURRENT_AMT_DUE, CURR_AMT_DUE, CURRENT_DUE] }
      AGED1: { from: [BAL1, BALANCE_31_60, BAL_31_TO_60] }
      AGED2: { from: [BAL2, BALANCE_61_90, BAL_61_TO_90] }
      AGED3: { from: [BAL3, BALANCE_91_120, BAL_91_TO_120] }
      AGED4: { from: [BAL4, BALANCE_OVER_120, BAL_121_PLUS] }
      NEW_CHARGE: { from: [NFIN, NEW_FIN_CHG, NEW_FINANCE_CHARGE], optional: true }
      UNPAID_CHARGE: { from: [UPFIN, UNPAID_FIN_CHG, UNPAID_FINANCE_CHARGE], optional: true }
      UNAPPLIED: { from: [UNAP, UNAPPLIED, UNAPPLIED_CREDIT, UNAPPLIED_CREDITS], optional: true }
    values:
      address: &address join(', ', LINE1, LINE2, LINE3, CITY, join(' ', STATE, ZIP))
    rows:
      customer:
        table: parties
        set: { ledger: receivables }
        columns:
          &party { party: PARTY, name: NAME, contact: CONTACT, address: address, phone: PHONE }
      balance:
        table: party_balances
        requires: [CURRENT]
        set: { ledger: receivables }
        columns:
          party: PARTY
          amount: sum(NEW_CHARGE, UNPAID_CHARGE, CURRENT, AGED1, AGED2, AGED3, AGED4, UNAPPLIED)

  invoices:
    title: Open receivables
    match: ["ARIN{company:1-3}", "ARIN {company:1-3}.{table}", "ARIN.{table}"]
    layout: arin.yaml
    companyOfNeighbours: true
    sharedPrefix: true
    fields:
      PARTY: *customer
      DOCUMENT: &invoice { from: [INVOICE_NO, INVOICE_NUMBER, INVOICE, INV_NO, INV_NUM, INV] }
      TYPE: &type
        from: &type-names [TYPE, TRANS_TYPE, TRANSACTION_TYPE, TRAN_TYPE, RECORD_TYPE, REC_TYPE]
        optional: true
      DATE: &invoice-date
        from: [INVOICE_DATE, INV_DATE, TRANS_DATE, TRANSACTION_DATE, DATE]
        date: *date-forms
      DUE: &due { from: [DUE_DATE, NET_DUE_DATE, DATE_DUE], date: *date-forms, optional: true }
      AMOUNT: &gross
        from: [GROSS_DUE, GROSS_AMOUNT, GROSS_AMT, GROSS, AMOUNT, AMT, INVOICE_AMOUNT, INVOICE_AMT]
      DISCOUNT: { from: [DISCOUNT, DISCOUNT_AMT, DISC_AMT], optional: true }
      CHECK: { from: [CHECK_NO, CHECK_NUMBER, PAYMENT_NO], optional: true }
    values:
      kind: code('receivable type', TYPE)
      lessens: kind in ('payment', 'credit')
      # A file is in order of invoice and then type, so a payment follows what it pays.
      isApplied: lessens and not blank(lookup('invoice', PARTY, DOCUMENT))
      sign: first(lookup('sign of receipts', $file, kind), 1)
    lookups:
      invoice: { when: not lessens, key: [PARTY, DOCUMENT], value: "1" }
      sign of receipts:
        keep: prevailing
        when: lessens and AMOUNT != 0
        key: [$file, kind]
        value: if(AMOUNT < 0, -1, 1)
        kind: number
    rows:
      item:
        table: open_items
        when: not isApplied
        set: { ledger: receivables }
        columns:
          party: PARTY
          document: first(DOCUMENT, 'on account')
          type: kind
          date: DATE
          due: DUE
          amount: if(lessens, -sign * (AMOUNT + if(kind = 'payment', sum(DISCOUNT), 0)), AMOUNT)
      application:
        table: applications
        when: isApplied
        set: { ledger: receivables }
        columns:
          party: PARTY
          document: DOCUMENT
          type: kind
          date: DATE
          reference: CHECK
          amount: sign * AMOUNT
          discount: if(kind = 'payment', sign * DISCOUNT, 0)

  vendors:
    title: Vendors
    match: ["APVE{company:1-3}", "APVE {company:1-3}.{table}", "APVE.{table}"]
    layout: apve.yaml
    companyOfNeighbours: true
    fields:
      PARTY: &vendor { from: [VENDOR_ID, VENDOR, VEND, VEND_ID, VENDOR_NO, VEND_NO] }
      NAME: { from: [NAME, VENDOR_NAME, VEND_NAME] }
      CONTACT: *contact
      LINE1: *line1
      LINE2: *line2
      LINE3: *line3
      CITY: *city
      STATE: *state
      ZIP: *zip
      PHONE: *phone
      BALANCE: { from: [GROSS_DUE, GROSS_AMT_DUE, AMOUNT_DUE, BALANCE] }
    values: { address: *address }
    rows:
      vendor: { table: parties, set: { ledger: payables }, columns: *party }
      balance:
        table: party_balances
        requires: [BALANCE]
        set: { ledger: payables }
        columns: { party: PARTY, amount: sum(BALANCE) }

  bills:
    title: Open payables
    match: ["APIN{company:1-3}", "APIN {company:1-3}.{table}", "APIN.{table}"]
    layout: apin.yaml
    companyOfNeighbours: true
    sharedPrefix: true
    fields:
      PARTY: *vendor
      DOCUMENT: *invoice
      TYPE: *type
      DATE: *invoice-date
      DUE: *due
      AMOUNT: *gross
    values:
      kind: code('payable type', TYPE)
      sign: if(kind = 'credit', -first(lookup('sign of memos', $file), 1), 1)
    lookups:
      sign of memos:
        keep: prevailing
        when: kind = 'credit' and AMOUNT != 0
        key: [$file]
        value: if(AMOUNT < 0, -1, 1)
        kind: number
    rows:
      item:
        table: open_items
        set: { ledger: payables }
        columns:
          party: PARTY
          document: DOCUMENT
          type: kind
          date: DATE
          due: DUE
          amount: sign * AMOUNT

  banks:
    title: Bank and card accounts
    match:
      - "RMBA{company:1-3}"
      - "RMBN{company:1-3}"
      - "BRBA{company:1-3}"
      - "{RMBA,RMBN,BRBA} {company:1-3}.{table}"
      - "{RMBA,RMBN,BRBA}.{table}"
    layout: brba.yaml
    companyOfNeighbours: true
    fields:
      BANK: &bank { from: [BANK_ID, BANK_ACCOUNT_ID, BANK_ACCT_ID, BANK, BANK_CODE] }
      NAME: { from: [DESCRIPTION, DESC, DESCR, BANK_NAME, NAME], optional: true }
      KIND: { from: [ACCOUNT_TYPE, ACCT_TYPE, BANK_TYPE, TYPE], optional: true }
      NUMBER:
        from: [COMP_ACCT_NO, BANK_ACCT_NO, ACCOUNT_NO, ACCOUNT_NUMBER, ACCT_NO, OUR_ACCOUNT]
        optional: true
        sensitive: last-four
        wholeInModel: true
      ACCOUNT: { from: [GL_ACCOUNT, GL_ACCOUNT_NO, GL_ACCOUNT_NUMBER, GL_ACCT, GL_ACCT_NO] }
      BOOK: { from: [GL_BALANCE, GL_BAL, GL_ACCT_BAL, BOOK_BALANCE, BOOK_BAL], optional: true }
      STATEMENT:
        from:
          - STATEMENT_BAL
          - STATEMENT_BALANCE
          - STMT_BAL
          - STMT_BALANCE
          - LAST_STMT_BAL
          - LAST_STATEMENT_BALANCE
      STATEMENT_DATE:
        from: [STATEMENT_DATE, STMT_DATE, LAST_STMT_DATE, LAST_STATEMENT_DATE]
        date: *date-forms
        optional: true
    values:
      kind: code('bank kind', KIND)
      # A card's balances are taken to be what is owed on it.
      sign: if(kind = 'card', -1, 1)
      isOff: code('ledger interface', $company, null) = 'off'
      isInLedger: not isOff and not blank(lookup('in chart', ACCOUNT))
      wasReconciled: not blank(STATEMENT_DATE) or STATEMENT != 0 or not has(STATEMENT_DATE)
    lookups:
      cash account: { when: not isOff, key: [BANK], value: ACCOUNT }
    rows:
      bank:
        table: bank_accounts
        columns:
          bank: BANK
          name: NAME
          kind: kind
          number: if(kind = 'card', null, NUMBER)
          account: if(isOff, null, ACCOUNT)
          book_balance: if(isInLedger, null, sign * BOOK)
          statement_date: STATEMENT_DATE
          statement_balance: if(wasReconciled, sign * sum(STATEMENT), null)

  transactions:
    title: Posted bank transactions
    match: ["BRTR{company:1-3}", "BRTR {company:1-3}.{table}", "BRTR.{table}"]
    layout: brtr.yaml
    companyOfNeighbours: true
    sharedPrefix: true
    fields:
      BANK: *bank
      TYPE: &bank-type { from: *type-names }
      NUMBER: &number
        from: [CHECK_NO, CHECK_NUMBER, CHECK_NUM, CHK_NO, CHECK_DEP_NO, CHECK, NUMBER]
        optional: true
      DATE: *date
      PERIOD: *period
      YEAR: *year
      AMOUNT: { from: *amount-names }
      DESCRIPTION: *description
      REFERENCE: *reference
      SOURCE: *source
      MARK: { from: [CLEARED, CLEARED_FLAG, CLEAR_FLAG, CLR, STATUS] }
      RECONCILED: { from: [RECONCILED, RECONCILED_FLAG], optional: true }
      FLAG: { from: [VOID_STOP, VOID_STOP_FLAG, FLAG], optional: true }
      VOID: { from: [VOID_FLAG, VOID, VOIDED], optional: true }
      STOP: { from: [STOP_FLAG, STOP, STOP_PAYMENT, STOP_PAY], optional: true }
      VOID_PERIOD: { from: [VOID_PERIOD, VOID_PER, VOID_PD], optional: true }
      VOID_YEAR: { from: [VOID_YEAR, VOID_YR], optional: true }
      VOID_AMOUNT: { from: [VOID_AMOUNT, VOID_AMT, ORIG_VOID_AMT, ORIGINAL_AMOUNT], optional: true }
      OFFSET: { from: [OFFSET_ACCOUNT, OFFSET_ACCT], optional: true }
    values:
      stated: code('bank type', TYPE)
      kind: if(stated in ('void', 'stop'), 'check', stated)
      flag: code('bank flag', FLAG)
      isVoid: >-
        'void' in (stated, flag, code('bank flag', MARK, null), code('bank flag', VOID, null))
        or code('yes or no', VOID, null) = 'yes'
      isStopped: >-
        'stop' in (stated, flag, code('bank flag', MARK, null), code('bank flag', STOP, null))
        or code('yes or no', STOP, null) = 'yes'
      mark: if(code('yes or no', RECONCILED) = 'yes', 'reconciled', code('bank mark', MARK))
      # Checks are entered positive and printed negative; the file shows which way it keeps them.
      checkSign: first(lookup('sign of checks', $file), 1)
      entered: if(kind = 'check', checkSign, 1) * if(isVoid, sum(AMOUNT), AMOUNT)
      voided: if(isVoid, checkSign * VOID_AMOUNT, null)
      hasVoidPeriod: isVoid and VOID_YEAR > 0 and VOID_PERIOD > 0
      cash: lookup('cash account', BANK)
      # Other applications post their own lines, in summary.
      isOwn: code('source', SOURCE, null) = 'BR' and not blank(cash) and not blank(NUMBER)
      isReposted: isOwn and (not isVoid or hasVoidPeriod and not blank(voided))
    lookups:
      listed in: { key: [BANK], value: $file }
      sign of checks:
        keep: prevailing
        when: kind = 'check' and AMOUNT != 0
        key: [$file]
        value: if(AMOUNT < 0, -1, 1)
        kind: number
    rows:
      bank: &some-bank { table: bank_accounts, ifAbsent: true, columns: { bank: BANK } }
      row:
        table: register_rows
        columns:
          bank: BANK
          date: DATE
          year: fullYear(YEAR)
          period: PERIOD
          number: NUMBER
          type: kind
          amount: if(kind = 'check', -entered, entered)
          status: if(isVoid, 'void', if(isStopped and mark = 'outstanding', 'stopped', mark))
          reference: REFERENCE
          description: DESCRIPTION
          journal: code('source', SOURCE, SOURCE)
      void:
        table: voided_checks
        when: isVoid
        columns:
          bank: BANK
          date: DATE
          year: fullYear(YEAR)
          period: PERIOD
          number: NUMBER
          description: DESCRIPTION
          amount: -voided
          remainder: -entered
          mark: mark
          void_year: if(hasVoidPeriod, fullYear(VOID_YEAR), null)
          void_period: if(hasVoidPeriod, VOID_PERIOD, null)
      posting:
        table: document_parts
        each: 2
        when: isReposted and ($n = 1 or not blank(OFFSET) and kind != 'transfer')
        columns:
          type: kind
          document: NUMBER
          part: if($n = 1, 'bank', 'offset')
          date: DATE
          year: fullYear(YEAR)
          period: PERIOD
          reference: NUMBER
          account: if($n = 1, cash, OFFSET)
          amount: first(voided, entered)
      reversal:
        table: document_parts
        each: 2
        when: isReposted and isVoid and ($n = 1 or not blank(OFFSET))
        set: { type: void }
        columns:
          document: NUMBER
          part: if($n = 1, 'bank', 'offset')
          date: DATE
          year: fullYear(VOID_YEAR)
          period: VOID_PERIOD
          reference: NUMBER
          account: if($n = 1, cash, OFFSET)
          amount: voided

  bank journal:
    title: Bank journal, not yet posted
    match: ["BRJR{company:1-3}", "BRJR {company:1-3}.{table}", "BRJR.{table}"]
    layout: brjr.yaml
    companyOfNeighbours: true
    sharedPrefix: true
    fields:
      ENTRY: { from: [TRANS_NO, TRANSACTION_NO, TRANS_NUMBER, TRAN_NO, TRANS, ENTRY_NO] }
      SEQUENCE: &sequence { from: [SEQ, SEQ_NO, SEQUENCE, SEQUENCE_NO, LINE_NO] }
      BANK: *bank
      TYPE: *bank-type
      NUMBER: *number
      DATE: *date
      PERIOD: *period
      YEAR: *year
      ACCOUNT: *account
      AMOUNT: *net
      SIDE: *side
      DEBIT: *debit
      CREDIT: *credit
      DESCRIPTION: *description
      REFERENCE: *reference
    values:
      net: *net-amount
      kind: code('bank type', TYPE)
      isBankSide: SEQUENCE = 1 or kind = 'transfer'
    rows:
      bank: *some-bank
      line:
        table: bank_journal_lines
        set: { kind: unposted }
        columns:
          entry: ENTRY
          bank: BANK
          side: if(isBankSide, 'bank', 'offset')
          type: kind
          number: NUMBER
          date: DATE
          account: ACCOUNT
          amount: net
          reference: REFERENCE
          description: DESCRIPTION
      row:
        table: register_rows
        when: isBankSide and kind != 'stop'
        set: { status: unposted, journal: BR }
        columns:
          bank: BANK
          date: DATE
          year: fullYear(YEAR)
          period: PERIOD
          number: NUMBER
          type: kind
          amount: net
          reference: REFERENCE
          description: DESCRIPTION

  recurring:
    title: Recurring adjustments
    match: ["BRRA{company:1-3}", "BRRA {company:1-3}.{table}", "BRRA.{table}"]
    optional: true
    companyOfNeighbours: true
    sharedPrefix: true
    fields:
      BANK: *bank
      ID: { from: [ADJUSTMENT_ID, ADJ_ID, RECURRING_ID, ID] }
      SEQUENCE: *sequence
      DATE: { from: *date-names, date: *date-forms, optional: true }
      ACCOUNT: *account
      AMOUNT: *net
      SIDE: *side
      DEBIT: *debit
      CREDIT: *credit
      DESCRIPTION: *description
      REFERENCE: *reference
    values: { net: *net-amount }
    rows:
      line:
        table: bank_journal_lines
        set: { kind: recurring, type: adjustment }
        columns:
          entry: join(' ', BANK, ID)
          bank: BANK
          side: if(SEQUENCE = 1, 'bank', 'offset')
          number: ID
          date: DATE
          account: ACCOUNT
          amount: net
          reference: REFERENCE
          description: DESCRIPTION

  tax locations:
    title: Tax locations, by class
    match: ["RMTD{company:1-3}", "RMTD {company:1-3}.{table}", "RMTD.{table}"]
    optional: true
    companyOfNeighbours: true
    fields:
      LOCATION: { from: &location-names [TAX_LOCATION, TAX_LOC, LOCATION, LOCATION_ID, LOC] }
      CLASS: { from: [TAX_CLASS, CLASS], optional: true }
      PERCENT: { from: [SALES_TAX_PCT, SALES_PCT, TAX_PERCENT, PERCENT, TAX_RATE, RATE] }
      TAXABLE: { from: [TAXABLE_SALES, TAXABLE] }
      NONTAXABLE: { from: [NONTAXABLE_SALES, NONTAXABLE], optional: true }
      COLLECTED: { from: [TAX_COLLECTED, COLLECTED, SALES_TAX] }
    rows:
      totals:
        table: tax_totals
        columns:
          location: LOCATION
          class: CLASS
          percent: sum(PERCENT)
          taxable: sum(TAXABLE)
          nontaxable: NONTAXABLE
          collected: sum(COLLECTED)

  tax groups:
    title: Tax groups
    match: ["RMGC{company:1-3}", "RMGC {company:1-3}.{table}", "RMGC.{table}"]
    optional: true
    companyOfNeighbours: true
    fields:
      GROUP: { from: [TAX_GROUP, GROUP_ID, GROUP] }
      LOCATION: { from: *location-names }
      ON_TAX: { from: [TAX_ON_TAX], optional: true }
    rows:
      level:
        table: tax_levels
        each: 5
        when: not blank(LOCATION[$n])
        columns:
          tax_group: GROUP
          level: $n
          location: LOCATION[$n]
          base: if(code('yes or no', ON_TAX[$n]) = 'yes', 'sale and tax', 'sale')

  companies:
    title: Companies
    match: [OSCOMP, "OSCOMP.{table}"]
    optional: true
    fields:
      ID: { from: [COMPANY_ID, COMP_ID, CID, COMPANY] }
      NAME: { from: [COMPANY_NAME, COMP_NAME, NAME] }
    company: upper(ID)
    rows:
      company: { table: companies, columns: { name: NAME } }

  printed register:
    title: Bank Account Register
    report: osas-bank-register
    many: true
    companyOfNeighbours: true
    values:
      stated: code('bank type', type)
      mark: code('bank mark', cleared)
    skip:
      - when: first(lookup('listed in', bank), lookup('printed in', bank), $file) != $file
        reason: another file lists the same bank account
    lookups:
      printed in: { key: [bank], value: $file }
    rows:
      bank:
        table: bank_accounts
        ifAbsent: true
        columns:
          bank: bank
          name: bank_name
          book_balance: if(blank(lookup('cash account', bank)), ledger_balance, null)
      balance:
        table: register_balances
        when: line in ('forward', 'ending')
        columns: { bank: bank, kind: line, amount: "first(balance_forward, ending_balance)" }
      row:
        table: register_rows
        when: line = 'transaction'
        columns:
          bank: bank
          date: date
          number: number
          type: if(stated in ('void', 'stop'), 'check', stated)
          amount: sum(addition) - sum(deduction)
          status: >-
            if(posted = 'N', 'unposted',
              if(stated = 'void', 'void',
                if(stated = 'stop' and mark = 'outstanding', 'stopped', mark)))
          reference: reference
          description: description
          journal: source
