# Online orders have doubled while shoppers stay at home.
id: Copperline Fulfillment
kind: hub
home: chicago
stations:
  - {id: pack line, quality: ambient, hours: [80, 88, 110], overtime_hours: 14, overtime_cost: 24, overtime_congestion: 0.6}
tasks:
  - {id: next-day parcels, quality: ambient, demand: [820, 760, 480], hours: 0.11, processing_cost: 0.7, backlog_cost: 26}
  - {id: store orders, quality: ambient, demand: [420, 400, 330], hours: 0.13, processing_cost: 0.8, backlog_cost: 19}
