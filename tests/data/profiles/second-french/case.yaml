format: 1
name: Grand Ouest
currency: EUR
days: [2029-01-18, 2029-01-19, 2029-01-20, 2029-01-21, 2029-01-22]
cells:
  - {id: nantes, name: Nantes, aliases: [Carquefou, Saint-Herblain], lat: 47.218, lon: -1.554}
  - {id: rennes, name: Rennes, aliases: [], lat: 48.117, lon: -1.678}
  - {id: angers, name: Angers, aliases: [], lat: 47.478, lon: -0.563}
  - {id: lemans, name: Le Mans, aliases: [], lat: 48.006, lon: 0.2}
  - {id: brest, name: Brest, aliases: [Guipavas], lat: 48.39, lon: -4.486}
  - {id: tours, name: Tours, aliases: [Parçay-Meslay], lat: 47.394, lon: 0.685}
