# Payroll. A paycheck's amounts and an employee's totals are the same seventeen figures.
extends: trade.yaml

codes:
  pay type: { hourly: H, salary: S }

files:
  paychecks:
    title: Pay history
    match: BKPRHIST
    <<: &module { optional: true, sharedPrefix: true, assumes: the names of its fields }
    values:
      figure: &figure >-
        choose($n, 'regular pay', 'vacation pay', 'sick pay', 'overtime pay', 'holiday pay',
        'bonus', 'tips', 'meals', 'federal tax', 'state tax', 'FICA', 'Medicare', 'disability',
        'workers'' compensation', 'user deductions', 'miscellaneous deduction', 'special deduction')
      amount: >-
        choose($n, optional(RA), optional(VA), optional(SA), optional(OA[1]), optional(OA[2]),
        optional(OA[3]), optional(TIPS), optional(MEALS), optional(FIT), optional(SIT),
        optional(FICA), optional(MED), optional(SDI), optional(WC),
        if(has(UOD), sumOf(UOD, 6), null), optional(MD), optional(SD))
    lookups:
      last payday: { value: DATE, kind: date, keep: latest }
    rows:
      check:
        table: paychecks
        columns:
          <<: &check
            employee: EMPNUM
            document: CHKNUM
            date: DATE
            status: if(code('yes or no', optional(VOID)) = 'yes', 'void', 'paid')
          hours: optional(HOURS)
          gross: sum(GROSS)
          net: sum(NET)
      amount:
        table: paycheck_amounts
        each: 17
        when: sum(amount) != 0
        columns:
          <<: *check
          kind: if($n <= 6, 'earning', if($n <= 8, 'memo', 'deduction'))
          figure: figure
          amount: amount
      posting:
        table: document_parts
        each: 2
        when: code('yes or no', optional(VOID)) = 'no'
        set: { type: paycheck }
        columns:
          document: CHKNUM
          reference: CHKNUM
          date: DATE
          part: choose($n, 'gross', 'net')
          amount: sum(choose($n, GROSS, NET))

  divisions:
    title: Payroll divisions
    match: BKPRGLFL
    <<: *module
    values:
      account: join('-', GLACT[$n], optional(GLDPT[$n]))
    otherwise: it names no liability account
    lookups:
      FICA rate: { requires: [FICRT], key: [DEPT], value: FICRT, kind: number }
    rows:
      liability:
        table: payroll_liabilities
        each: 15
        when: not blank(GLACT[$n]) or sum(OUTSTD[$n]) != 0
        columns:
          division: DEPT
          figure: first(optional(NAME[$n]), $n)
          account: account
          outstanding: sum(OUTSTD[$n])
      role:
        table: account_roles
        each: 15
        when: not blank(GLACT[$n])
        set: { role: payroll-liabilities }
        columns: { account: account }

  employees:
    title: Employees
    match: BKPRMSTR
    <<: *module
    assumes: the names of most of its totals
    values:
      figure: *figure
      account: join('-', optional(GLACT), optional(GLDPT))
      ficaRate: lookup('FICA rate', optional(DEPT))
      # The quarter's totals are cleared by the next quarter's first payroll.
      payday: first(lookup('last payday'), lookup('last posting'))
      quarterEnd: 3 * floor((month(payday) + 2) / 3)
      ofQuarter: >-
        choose($n, optional(RAQTD), optional(VAQTD), optional(SAQTD), optional(OAQTD[1]),
        optional(OAQTD[2]), optional(OAQTD[3]), optional(TIPQTD), optional(MLQTD),
        optional(FITQTD), optional(STQTD), optional(FICQTD), optional(MEDQTD), optional(SDIQTD),
        optional(WCQTD), if(has(UODQTD), sumOf(UODQTD, 6), null), optional(MDQTD), optional(SDQTD))
      ofYear: >-
        choose($n, optional(RAYTD), optional(VAYTD), optional(SAYTD), optional(OAYTD[1]),
        optional(OAYTD[2]), optional(OAYTD[3]), optional(TIPYTD), optional(MLYTD),
        optional(FITYTD), optional(STYTD), optional(FICYTD), optional(MEDYTD), optional(SDIYTD),
        optional(WCYTD), if(has(UODYTD), sumOf(UODYTD, 6), null), optional(MDYTD), optional(SDYTD))
    rows:
      employee:
        table: employees
        columns:
          employee: NUM
          name: join(' ', optional(FNMI), LNME)
          division: optional(DEPT)
          pay_type: code('pay type', optional(PAYTYP), optional(PAYTYP))
          rate: optional(RATE)
          account: account
      role:
        table: account_roles
        when: not blank(account)
        set: { role: wages }
        columns: { account: account }
      quarter:
        table: stated_totals
        each: 17
        when: not blank(ofQuarter) and not blank(payday)
        set: { owner: employee }
        columns:
          code: NUM
          figure: figure
          first_day: makeDate(year(payday), quarterEnd - 2, 1)
          last_day: monthEnd(year(payday), quarterEnd)
          amount: ofQuarter
      year:
        table: stated_totals
        each: 17
        when: not blank(ofYear) and not blank(payday)
        set: { owner: employee }
        columns:
          code: NUM
          figure: figure
          first_day: makeDate(year(payday), 1, 1)
          last_day: makeDate(year(payday), 12, 31)
          amount: ofYear
      FICA rate:
        table: derived_figures
        requires: [FICQTD, FWQTD]
        when: not blank(ficaRate) and not blank(FWQTD)
        set:
          figure: the quarter's FICA
          basis: FICA wages times the division's rate
          # Half a cent on each of thirteen paychecks.
          rounding: "0.07"
          caveat: A rate that has changed, or an amount typed over, has this effect.
        columns:
          owner: "'Employee ' & NUM"
          stated: sum(FICQTD)
          derived: round(FWQTD * ficaRate / 100, 2)
