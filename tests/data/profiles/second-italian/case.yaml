format: 1
name: Centro-Sud
currency: EUR
days: [2029-03-06, 2029-03-07, 2029-03-08, 2029-03-09, 2029-03-10]
cells:
  - {id: roma, name: Roma, aliases: [Rome, Pomezia], lat: 41.903, lon: 12.496}
  - {id: napoli, name: Napoli, aliases: [Naples, Nola], lat: 40.852, lon: 14.268}
  - {id: salerno, name: Salerno, aliases: [], lat: 40.682, lon: 14.768}
  - {id: bari, name: Bari, aliases: [Modugno], lat: 41.117, lon: 16.872}
  - {id: pescara, name: Pescara, aliases: [], lat: 42.462, lon: 14.216}
  - {id: foggia, name: Foggia, aliases: [], lat: 41.462, lon: 15.545}
