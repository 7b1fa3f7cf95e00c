title: Advanced Accounting's Vendor Aging (AP-G)
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: Vendor Aging
  columnHeadings: Inv Num Inv Date Days ...
  values:
    party: { carry: true }
    name: { form: words, carry: true, heading: Name }
    contact: { form: words, carry: true, heading: Contact }
    telephone: { form: words, carry: true, heading: Telephone }
    document: words
    date: date
    days: integer
    # The site chooses the days that each of the five columns spans.
    age_1: amount
    age_2: amount
    age_3: amount
    age_4: amount
    age_5: amount
    amount: amount
    naming: words
  lines:
    - name: item
      row: "{document?} {date} {days} {age_1} {age_2} {age_3} {age_4} {age_5} {amount}"
      check: { amount: age_1 + age_2 + age_3 + age_4 + age_5 }
    # The total of one party and that of all differ only in what they follow.
    - total: &totals "{age_1} {age_2} {age_3} {age_4} {age_5} {amount}"
      check:
        &sums {
          age_1: age_1,
          age_2: age_2,
          age_3: age_3,
          age_4: age_4,
          age_5: age_5,
          amount: amount,
        }
      after: [item, heading]
      since: party
      required: item
    - total: *totals
      check: *sums
      last: true
    - heading: "{party} {naming?}"
      split: { naming: [name, contact, telephone] }
