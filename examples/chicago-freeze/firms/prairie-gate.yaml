# Half of the crew cannot reach Elwood on Monday and Tuesday.
id: Prairie Gate Warehousing
kind: warehouse
home: joliet
quality: ambient
storage: 900
handling: [62, 70, 130]
congestion: 0.02
products:
  - {id: rock salt and heaters, demand: [520, 480, 300], opening_stock: 260, space: 1, hours_in: 0.1, hours_out: 0.13,
     holding_cost: 0.3, receiving_cost: 0.4, shipping_cost: 0.6, backlog_cost: 42}
  - {id: paper goods, demand: [280, 260, 220], opening_stock: 300, space: 1.1, hours_in: 0.09, hours_out: 0.11,
     holding_cost: 0.25, receiving_cost: 0.3, shipping_cost: 0.5, backlog_cost: 24}
