# Untouched by the cold, with cooler space to lend.
id: Fox Bend Fresh
kind: warehouse
home: aurora
quality: chilled
reach_km: 25
transfer_cost: 0.12
storage: 520
handling: 66
congestion: 0.03
products:
  - {id: dairy, demand: [130, 125, 120], opening_stock: 210, space: 1, hours_in: 0.1, hours_out: 0.13,
     holding_cost: 0.7, receiving_cost: 0.5, shipping_cost: 0.8, backlog_cost: 60}
  - {id: produce, demand: [90, 90, 80], opening_stock: 130, space: 1.2, hours_in: 0.12, hours_out: 0.14,
     holding_cost: 0.8, receiving_cost: 0.5, shipping_cost: 0.9, backlog_cost: 66}
