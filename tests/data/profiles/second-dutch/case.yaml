format: 1
name: Noord- en Oost-Nederland
currency: EUR
days: [2028-10-03, 2028-10-04, 2028-10-05, 2028-10-06, 2028-10-07]
cells:
  - {id: zwolle, name: Zwolle, aliases: [], lat: 52.517, lon: 6.083}
  - {id: groningen, name: Groningen, aliases: [], lat: 53.219, lon: 6.567}
  - {id: enschede, name: Enschede, aliases: [Hengelo], lat: 52.222, lon: 6.894}
  - {id: arnhem, name: Arnhem, aliases: [Duiven], lat: 51.985, lon: 5.899}
  - {id: utrecht, name: Utrecht, aliases: [Lage Weide], lat: 52.091, lon: 5.122}
  - {id: apeldoorn, name: Apeldoorn, aliases: [], lat: 52.211, lon: 5.97}
