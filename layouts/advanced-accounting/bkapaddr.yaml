title: Vendor addresses
evidence: documented
basis: the file descriptor printed in the vendor's manual; it has not been tried on a real file
container:
  type: btrieve
  keys:
    - [{ offset: 0, length: 10 }]
recordLength: 182
encoding: cp437
fields:
  - { name: BKAP.ADDR.CODE, length: 10 }
  - { name: BKAP.ADDR.NAME, length: 30 }
  - { name: BKAP.ADDR.ADD1, length: 30 }
  - { name: BKAP.ADDR.ADD2, length: 30 }
  - { name: BKAP.ADDR.CNTRY, length: 30 }
  - { name: BKAP.ADDR.CITY, length: 15 }
  - { name: BKAP.ADDR.STATE, length: 2 }
  - { name: BKAP.ADDR.ZIP, length: 10 }
  - { name: BKAP.ADDR.COM, length: 25 }
