format: 1
name: Pianura Padana
currency: EUR
days: [2028-05-09, 2028-05-10, 2028-05-11, 2028-05-12, 2028-05-13]
cells:
  - {id: milano, name: Milano, aliases: [Milan], lat: 45.464, lon: 9.19}
  - {id: bergamo, name: Bergamo, aliases: [Orio al Serio], lat: 45.698, lon: 9.677}
  - {id: brescia, name: Brescia, aliases: [], lat: 45.542, lon: 10.212}
  - {id: verona, name: Verona, aliases: [Quadrante Europa], lat: 45.438, lon: 10.992}
  - {id: piacenza, name: Piacenza, aliases: [], lat: 45.053, lon: 9.693}
  - {id: bologna, name: Bologna, aliases: [], lat: 44.495, lon: 11.343}
