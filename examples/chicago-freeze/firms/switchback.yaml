# Frozen dock levellers, and a third of the trucks will not start.
id: Switchback Transload
kind: crossdock
home: joliet
quality: ambient
dock: [28, 34, 52]
congestion: 0.06
lanes:
  - {lane: joliet>chicago, hours: [12, 14, 28], throughput: 10, hourly_cost: 38}
  - {lane: joliet>ohare, hours: [11, 13, 24], throughput: 8, hourly_cost: 38}
shipments:
  - {id: city freight, arrivals: [300, 270, 210], space: 1, dock_hours: 0.11, dock_cost: 0.5,
     waiting_cost: 36, expedite_cost: 75, lanes: [joliet>chicago]}
  - {id: air freight, arrivals: [170, 160, 130], space: 1, dock_hours: 0.12, dock_cost: 0.6,
     waiting_cost: 52, expedite_cost: 110, lanes: [joliet>ohare]}
