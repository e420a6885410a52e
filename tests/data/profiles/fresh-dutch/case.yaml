format: 1
name: Vlaanderen
currency: EUR
days: [2028-03-14, 2028-03-15, 2028-03-16, 2028-03-17, 2028-03-18]
cells:
  - {id: antwerpen, name: Antwerpen, aliases: [Anvers, Waaslandhaven], lat: 51.219, lon: 4.403}
  - {id: gent, name: Gent, aliases: [Gand], lat: 51.054, lon: 3.717}
  - {id: brugge, name: Brugge, aliases: [Zeebrugge], lat: 51.209, lon: 3.225}
  - {id: kortrijk, name: Kortrijk, aliases: [], lat: 50.828, lon: 3.265}
  - {id: mechelen, name: Mechelen, aliases: [], lat: 51.026, lon: 4.478}
  - {id: hasselt, name: Hasselt, aliases: [], lat: 50.931, lon: 5.338}
