# Company settings and the general ledger. An account is its code and department, as in 40000-HDW.
codes:
  account type: { asset: A, liability: L, equity: O, income: I, expense: E }
  side: { "1": D, "-1": C }
  yes or no: { "yes": [Y, T, "true"], "no": [N, F, "false", ""] }
  # The role of an account with such a name, where the settings do not give the role's account.
  role by name:
    receivables: [accounts receivable, a/r]
    payables: [accounts payable, a/p]
    current-earnings: current earnings
    retained-earnings: retained earnings
    clearing: [clearing, clearing account]

files:
  settings:
    title: Company settings
    match: BKSYMSTR
    optional: true
    sharedPrefix: true
    assumes: the names of all its fields but the company's name
    anyOf: [[COMP.NAME, FISCAL.YR]]
    values:
      role: &roles >-
        choose($n, 'receivables', 'sales-discounts', 'freight-out', 'payables',
        'purchase-discounts', 'received-not-invoiced', 'current-earnings', 'retained-earnings',
        'clearing')
      account: >-
        choose($n, optional(AR.GLACT), optional(AR.DISCGL), optional(AR.FRGTGL),
        optional(AP.GLACT), optional(AP.DISCGL), optional(PO.RNIGL), optional(GL.CURERN),
        optional(GL.RELYR), optional(GL.CLRING))
      bankAccount: join('-', CHK.GLACT[$n], optional(CHK.GLDPT[$n]))
      # A fiscal year is named for the calendar year in which it ends.
      fiscalYear: year(FISCAL.YR) + if(month(FISCAL.YR) > 1, 1, 0)
      months: month(FISCAL.YR) + $n - 2
      periodYear: year(FISCAL.YR) + floor(months / 12)
      periodMonth: months - 12 * floor(months / 12) + 1
    lookups:
      fiscal year: { requires: [FISCAL.YR], value: fiscalYear, kind: number }
      first month: { requires: [FISCAL.YR], value: month(FISCAL.YR), kind: number }
      reconciled balance:
        <<: &each-bank { each: 9, requires: [CHK.GLACT], when: "not blank(CHK.GLACT[$n])" }
        key: [$n]
        value: optional(CHK.BAL[$n])
        kind: number
      account of role: { each: 9, key: [role], value: account }
    rows:
      company: { table: companies, columns: { name: optional(COMP.NAME) } }
      period:
        table: periods
        each: 12
        requires: [FISCAL.YR]
        when: not blank(fiscalYear)
        columns:
          year: fiscalYear
          period: $n
          first_day: makeDate(periodYear, periodMonth, 1)
          last_day: monthEnd(periodYear, periodMonth)
      bank:
        table: bank_accounts
        <<: *each-bank
        columns:
          bank: $n
          name: optional(CHK.NAME[$n])
          account: bankAccount
      cash:
        table: account_roles
        <<: *each-bank
        set: { role: cash }
        columns: { account: bankAccount }
      roll-up:
        table: settings
        when: code('yes or no', optional(BM.UPDCST)) = 'yes'
        set: { name: assembly-costs, value: rolled-up }

  journal:
    title: Ledger detail
    match: BKGLTRAN
    sharedPrefix: true
    layout: [../bkgltran.yaml, ../bkgltran-columns.yaml, ../bkgltran-fixed.yaml]
    fields:
      DESC: { sensitive: card-numbers }
    values:
      account: join('-', GLACCT, optional(GLDPT))
      amount: if(code('side', DC) = '1', AMT, -AMT)
      isOpening: TYPE = 'BB'
      firstMonth: &first-month first(lookup('first month'), $firstMonth)
    skip:
      - { when: blank(GLACCT) and blank(DATE) and sum(AMT) = 0, reason: it is blank }
    lookups:
      last posting: { value: DATE, kind: date, keep: latest }
    rows:
      line:
        table: journal_lines
        when: not isOpening
        columns:
          journal: TYPE
          date: DATE
          account: account
          amount: amount
          reference: optional(INVC)
          description: optional(DESC)
          party: optional(CODE)
      opening:
        table: stated_balances
        when: isOpening
        set: { kind: opening, coverage: some }
        columns:
          account: account
          year: year(DATE) + if(firstMonth > 1 and month(DATE) >= firstMonth, 1, 0)
          amount: amount

  accounts:
    title: Chart of accounts
    match: BKGLCOA
    sharedPrefix: true
    layout: ../bkglcoa.yaml
    assumes: that each set of amounts is twelve calendar months, the opening and the closing balance
    fields:
      PAST1: { from: 1YPAST }
      PAST2: { from: 2YPAST }
      PAST3: { from: 3YPAST }
      PAST4: { from: 4YPAST }
      PAST5: { from: 5YPAST }
      PAST6: { from: 6YPAST }
    values:
      account: join('-', ACCT, optional(GLDPT))
      firstMonth: *first-month
      lastDay: lookup('last posting')
      thisYear: >-
        first(lookup('fiscal year'),
        year(lastDay) + if(firstMonth > 1 and month(lastDay) >= firstMonth, 1, 0))
      isDated: not blank(thisYear)
      # $n counts the seven years, from this one back.
      year: thisYear - $n + 1
      hasYear: >-
        choose($n, has(CURRENT), has(PAST1), has(PAST2), has(PAST3), has(PAST4), has(PAST5),
        has(PAST6))
      opening: >-
        choose($n, CURRENT[13], PAST1[13], PAST2[13], PAST3[13], PAST4[13], PAST5[13], PAST6[13])
      closing: >-
        choose($n, CURRENT[14], PAST1[14], PAST2[14], PAST3[14], PAST4[14], PAST5[14], PAST6[14])
      # $n counts the twelve months of each of those years.
      back: floor(($n - 1) / 12)
      month: $n - 12 * back
      period: month - firstMonth + if(month < firstMonth, 13, 1)
      hasMonth: >-
        choose(back + 1, has(CURRENT), has(PAST1), has(PAST2), has(PAST3), has(PAST4), has(PAST5),
        has(PAST6))
      change: >-
        choose(back + 1, CURRENT[month], PAST1[month], PAST2[month], PAST3[month], PAST4[month],
        PAST5[month], PAST6[month])
      role: *roles
      roleAccount: lookup('account of role', role)
    skip:
      - { when: blank(ACCT), reason: it is blank }
    lookups:
      has chart: { value: "'yes'" }
    rows:
      account:
        table: accounts
        columns:
          account: account
          name: optional(ACCTD)
          type: code('account type', TYPE)
          department: optional(GLDPT)
      # A control account has its role in every department.
      role:
        table: account_roles
        each: 9
        when: >-
          ACCT = roleAccount
          or blank(roleAccount) and code('role by name', optional(ACCTD), null) = role
        columns: { role: role, account: account }
      opening:
        table: stated_balances
        each: 7
        when: hasYear and isDated and ($n = 1 or sum(opening) != 0)
        set: { kind: opening }
        columns: { account: account, year: year, amount: sum(opening) }
      change:
        table: stated_balances
        each: 84
        when: hasMonth and isDated and (back = 0 or sum(change) != 0)
        set: { kind: change }
        columns: { account: account, year: thisYear - back, period: period, amount: sum(change) }
      closing:
        table: stated_balances
        each: 7
        when: hasYear and isDated and ($n = 1 or sum(closing) != 0)
        set: { kind: closing }
        columns: { account: account, year: year, amount: sum(closing) }
      budget:
        table: stated_balances
        each: 12
        requires: [BUDGET]
        when: isDated and sum(BUDGET[$n]) != 0
        set: { kind: change, basis: budget }
        columns: { account: account, year: thisYear, period: period, amount: "BUDGET[$n]" }

  unposted entries:
    title: General journal entries, not yet posted
    match: BKGLGJRN
    optional: true
    sharedPrefix: true
    assumes: the names of its fields
    lookups:
      entry date: { key: [NUM], value: DATE, kind: date }
      entry journal: { key: [NUM], value: TYPE }

  unposted lines:
    title: Lines of general journal entries, not yet posted
    match: BKGLGJLN
    optional: true
    sharedPrefix: true
    assumes: the names of its fields
    skip:
      - { when: "blank(lookup('entry date', NUM))", reason: its entry is not on file }
    rows:
      line:
        table: unposted_lines
        columns:
          journal: lookup('entry journal', NUM)
          entry: NUM
          date: lookup('entry date', NUM)
          account: join('-', GLACCT, optional(GLDPT))
          amount: if(code('side', DC) = '1', AMT, -AMT)
          description: optional(DESC)
