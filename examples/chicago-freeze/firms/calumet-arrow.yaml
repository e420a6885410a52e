# Its trucks were parked indoors, so it can lend some hours out of Joliet.
id: Calumet Arrow Cartage
kind: crossdock
home: hammond
quality: ambient
dock: 30
congestion: 0.07
lanes:
  - {lane: joliet>chicago, hours: 12, throughput: 10, hourly_cost: 36}
  - {lane: hammond>chicago, hours: 18, throughput: 12, hourly_cost: 36}
shipments:
  - {id: steel parts, arrivals: [150, 160, 150], space: 1.2, dock_hours: 0.12, dock_cost: 0.5,
     waiting_cost: 22, expedite_cost: 60, lanes: [hammond>chicago]}
  - {id: rail boxes, arrivals: 70, space: 1, dock_hours: 0.1, dock_cost: 0.5,
     waiting_cost: 24, expedite_cost: 60, lanes: [joliet>chicago]}
