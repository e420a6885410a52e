# Worked examples for the reader, in an invented region. Every quote must stand in its card.
region:
  days: [2026-06-03, 2026-06-04, 2026-06-05]
  cells:
    - {id: varde, name: Varde, aliases: [Old Ropewalk], x_km: 0, y_km: 0}
    - {id: kelso, name: Kelso, aliases: [Tannery Park], x_km: 20, y_km: 0}
    - {id: orme, name: Port Orme, x_km: 0, y_km: 20}
cards:
  - card: >-
      Pallet storage and kitting at Tannery Park and Varde, held at 3 °C. Free from Thursday 4 June
      to Friday. We have no trucks. Head office in Port Orme. Keen prices.
    answer:
      families:
        - {quote: Pallet storage, value: storage, explicit: true}
        - {quote: kitting, value: processing, explicit: true}
      sites:
        - {quote: Tannery Park, value: kelso, explicit: false}
        - {quote: Varde, value: varde, explicit: true}
      lanes: []
      days:
        - {quote: Thursday 4 June, value: "2026-06-04", explicit: true}
        - {quote: Friday, value: "2026-06-05", explicit: true}
      quality: {quote: 3 °C, value: chilled, explicit: false}
      quantity: null
      stance: {quote: Keen prices, value: competitive, explicit: true}
  - card: >-
      Our own lorries deliver into Kelso from Port Orme. Dry goods only, small loads. Wednesday
      3 June is open; Thursday is sold out. Ask for a quote.
    answer:
      families:
        - {quote: Our own lorries, value: lane, explicit: true}
      sites: []
      lanes:
        - {quote: into Kelso from Port Orme, origin: orme, destination: kelso, explicit: true}
      days:
        - {quote: Wednesday 3 June, value: "2026-06-03", explicit: true}
      quality: {quote: Dry goods, value: ambient, explicit: true}
      quantity: {quote: small loads, value: small, explicit: true}
      stance: {quote: Ask for a quote, value: neutral, explicit: true}
  - card: >-
      Unloading crews and a cross-dock in Port Orme. Family run since 1990.
    answer:
      families:
        - {quote: Unloading crews, value: handling, explicit: true}
        - {quote: cross-dock, value: dock, explicit: true}
      sites:
        - {quote: Port Orme, value: orme, explicit: true}
      lanes: []
      days: []
      quality: null
      quantity: null
      stance: null
