# Reports printed to disk. Each stands in for a file that is absent, or else is checked against it.
extends: add-ons.yaml

files:
  printed detail:
    title: Detailed trial balance, printed
    report: advanced-accounting-trial-balance
    <<: &printout { match: ["{company:1-2}/*", "*"] }
    values: &account { code: "join('-', account, department)" }
    skip:
      - &has-detail
        when: not blank(lookup('last posting'))
        reason: the ledger's own detail was read
    otherwise: it is a total, or a balance brought forward
    lookups:
      last printed posting: { when: line = 'transaction', value: date, kind: date, keep: latest }
    rows:
      account: &named-account
        table: accounts
        ifAbsent: true
        columns: { account: code, name: account_name, department: department }
      line:
        table: journal_lines
        when: line = 'transaction'
        columns: &line
          journal: journal
          date: date
          account: code
          amount: sum(debit) - sum(credit)
          reference: reference
          description: description
          party: party

  printed journals:
    title: Journals, printed
    report: advanced-accounting-journal
    <<: *printout
    many: true
    values: *account
    skip:
      - *has-detail
      - when: not blank(lookup('last printed posting'))
        reason: the detailed trial balance was read
    lookups:
      last journal posting: { value: date, kind: date, keep: latest }
    rows:
      account: *named-account
      line: { table: journal_lines, columns: { <<: *line, journal: $file } }

  printed balances:
    title: Chart of accounts with amounts, printed
    report: advanced-accounting-balances
    <<: *printout
    fields:
      change: { from: "month_{n}" }
    values:
      <<: *account
      firstMonth: first(lookup('first month'), $firstMonth)
      lastDay: >-
        first(lookup('last posting'), lookup('last printed posting'),
        lookup('last journal posting'))
      thisYear: >-
        first(lookup('fiscal year'),
        year(lastDay) + if(firstMonth > 1 and month(lastDay) >= firstMonth, 1, 0))
      year: thisYear - if(set = '1YP', 1, if(set = '2YP', 2, 0))
      basis: if(set = 'Bud', 'budget', 'actual')
      # Beside the chart's own file, a printout may be of a range of accounts.
      coverage: if(blank(lookup('has chart')), 'all', 'some')
      role: code('role by name', account_name, null)
    skip:
      - { when: blank(thisYear), reason: "its year is unknown, since there is no ledger detail" }
    rows:
      account:
        <<: *named-account
        columns:
          account: code
          name: account_name
          department: department
          type: code('account type', account_type)
      role:
        table: account_roles
        when: not blank(role) and blank(lookup('account of role', role))
        columns: { role: role, account: code }
      opening:
        table: stated_balances
        set: { kind: opening }
        columns:
          <<: &figure { account: code, year: year, basis: basis, coverage: coverage }
          amount: opening
      change:
        table: stated_balances
        each: 12
        set: { kind: change }
        columns:
          <<: *figure
          period: $n - firstMonth + if($n < firstMonth, 13, 1)
          amount: change[$n]
      closing:
        table: stated_balances
        set: { kind: closing }
        columns: { <<: *figure, amount: closing }

  printed receivables:
    title: Customer aging, printed
    report: advanced-accounting-receivables-aging
    <<: *printout
    values:
      ledger: "'receivables'"
      isOnlySource: blank(lookup('has receivables'))
    rows: &aging
      party:
        table: parties
        ifAbsent: true
        columns: { ledger: ledger, party: party, name: name, contact: contact, phone: telephone }
      item:
        table: open_items
        when: isOnlySource
        columns:
          ledger: ledger
          party: party
          document: first(document, 'none')
          date: date
          amount: amount
          open: amount
      balance:
        table: party_balances
        when: not isOnlySource
        columns: { ledger: ledger, party: party, amount: amount }

  printed payables:
    title: Vendor aging, printed
    report: advanced-accounting-payables-aging
    <<: *printout
    values:
      ledger: "'payables'"
      isOnlySource: blank(lookup('has payables'))
    rows: *aging

  printed customer balances:
    title: Customer balances as of a date, printed
    report: advanced-accounting-receivables-balances
    <<: *printout
    many: true
    rows:
      balance:
        table: stated_totals
        set: { owner: customer, figure: balance }
        columns: &past-balance { code: party, last_day: as_of, amount: amount }

  printed vendor balances:
    title: Vendor balances as of a date, printed
    report: advanced-accounting-payables-balances
    <<: *printout
    many: true
    rows:
      balance:
        { table: stated_totals, set: { owner: vendor, figure: balance }, columns: *past-balance }
