title: MAS 90's Direct Deposit Interface Register
evidence: documented
basis: The sample in the vendor's manual, which shows the columns but not their spacing.
container:
  type: printed
  title: DIRECT DEPOSIT INTERFACE REGISTER
  columnHeadings: "SYS DATE: ... INTERFACE REGISTER ..."
  values:
    file: { carry: true }
    bank: { carry: true }
    bank_name: words
    account: { pattern: '\d[\w-]*', sensitive: last-four }
    routing: digits
    batch: word
    description: words
    # DR and CR name the column here, and are no signs. A zero has DR in both.
    debits: &figure { form: amount, pattern: '[\d,]*\.\d\d' }
    credits: *figure
    entries: integer
    processed: integer
    already_sent: integer
    out_of_range: integer
    without_bank: integer
    count: integer
    _side: { pattern: "[DC]R" }
  lines:
    - name: file_heading
      heading: >-
        File Name: {file} Bank Code: {bank} {bank_name?} Account Number: {account?}
        [Transit/Routing] [Number:] {routing?}
      keep: true
    - ignore: "[Transit/Routing] Number: {routing?}"
    - name: batch_total
      row: "Batch: {batch} {description?} {debits}DR {credits}{_side} {entries} Entries"
    - total: "FILE TOTAL: {debits}DR {credits}{_side} {entries} Entries"
      check: &sums { debits: debits, credits: credits, entries: entries }
      since: file
      required: batch_total
    - total: "GRAND TOTAL: {debits}DR {credits}{_side} {entries} Entries"
      check: *sums
    - ignore: "... SUMMARY ..."
    - name: summary
      total: "TOTAL NUMBER OF BATCHES PROCESSED: {processed}"
      keep: true
    - name: summary
      total: "PREVIOUSLY TRANSMITTED BATCHES (NOT INCLUDED): {already_sent}"
      keep: true
    - name: summary
      total: "BATCHES DATED OUTSIDE EFFECTIVE DATE RANGE: {out_of_range}"
      keep: true
    - name: summary
      total: "INVALID BATCHES DUE TO MISSING BANK CODE: {without_bank}"
      check: { without_bank: processed - already_sent - out_of_range - batch_total }
      keep: true
    - total: "NUMBER OF INTERFACE FILES CREATED: {count}"
      check: { count: file_heading }
    - total: "NUMBER OF BATCHES WRITTEN TO INTERFACE FILE(S): {count}"
      check: { count: batch_total }
      last: true
