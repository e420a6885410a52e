# One of its two clean rooms has no heat until Wednesday. Its ordinary line has hours to spare.
id: Wexmoor Health Packaging
kind: hub
home: ohare
reach_km: 30
transfer_cost: 0.25
stations:
  - {id: clean rooms, quality: pharma, hours: [24, 24, 48], overtime_hours: 4, overtime_cost: 46, overtime_congestion: 1.5}
  - {id: kitting line, quality: ambient, hours: 56, overtime_hours: 8, overtime_cost: 26, overtime_congestion: 0.8}
tasks:
  - {id: vaccine packs, quality: pharma, demand: [260, 240, 200], hours: 0.2, processing_cost: 2.2, backlog_cost: 85}
  - {id: first-aid kits, quality: ambient, demand: [340, 330, 320], hours: 0.12, processing_cost: 0.7, backlog_cost: 16}
