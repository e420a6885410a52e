# A fire closes a fulfilment centre before Black Friday. Its pallets must leave through doors that
# pass 400 a day, in whole trucks, and its orders can be picked only where the pallets are kept.
# The firms, providers and figures are invented, the towns are real, and the texts are model-written.
format: 3
name: A fire closes a fulfilment centre in Venlo
currency: EUR
days: 2027-11-15..2027-12-05
sure_until: 2027-11-28
trade_at: lender
settings: {settlement: cost, contact_cost: 25, on_mismatch: redirect}
families:
  storage: {unit: pallets, whole: true, per_truck: 33, truck_cost: 60, truck_cost_km: 1.65}
  picking: {unit: hours, whole: true, follows: storage}
cells:
  - {id: venlo, name: Venlo, lat: 51.370, lon: 6.172}
  - {id: roermond, name: Roermond, lat: 51.194, lon: 5.988}
  - {id: den-bosch, name: "'s-Hertogenbosch", lat: 51.699, lon: 5.304}
  - {id: liege, name: Liège, lat: 50.633, lon: 5.567}
  - {id: genk, name: Genk, lat: 50.965, lon: 5.501}
  - {id: moenchengladbach, name: Mönchengladbach, lat: 51.185, lon: 6.442}
  - {id: dueren, name: Düren, lat: 50.804, lon: 6.493}
  - {id: venray, name: Venray, lat: 51.525, lon: 5.975}
  - {id: nettetal, name: Nettetal, lat: 51.317, lon: 6.283}
  - {id: tilburg, name: Tilburg, lat: 51.556, lon: 5.091}
  - {id: neuss, name: Neuss, lat: 51.198, lon: 6.685}
