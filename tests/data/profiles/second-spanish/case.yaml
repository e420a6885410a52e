format: 1
name: Andalucía
currency: EUR
days: [2028-09-11, 2028-09-12, 2028-09-13, 2028-09-14, 2028-09-15]
cells:
  - {id: sevilla, name: Sevilla, aliases: [Seville, Dos Hermanas], lat: 37.389, lon: -5.984}
  - {id: malaga, name: Málaga, aliases: [], lat: 36.721, lon: -4.421}
  - {id: cordoba, name: Córdoba, aliases: [], lat: 37.888, lon: -4.779}
  - {id: granada, name: Granada, aliases: [], lat: 37.177, lon: -3.599}
  - {id: algeciras, name: Algeciras, aliases: [Los Barrios], lat: 36.141, lon: -5.456}
  - {id: huelva, name: Huelva, aliases: [], lat: 37.261, lon: -6.945}
