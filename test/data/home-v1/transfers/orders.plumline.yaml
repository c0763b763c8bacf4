version: 1
source:
  kind: file
  path: ../orders.csv
  options:
    delimiter: ;
    dateOrder: dmy
target:
  kind: database
  connection: warehouse
  table: sales.orders
  ifExists: upsert
  key:
    - id
mapping:
  - source: Order no
    target: id
  - source: Comment
    target: null
rejects:
  max: 10
