format: 1
name: Levante y Sureste
currency: EUR
days: [2028-02-17, 2028-02-18, 2028-02-19, 2028-02-20, 2028-02-21]
cells:
  - {id: valencia, name: Valencia, aliases: [València], lat: 39.47, lon: -0.376}
  - {id: castellon, name: Castellón de la Plana, aliases: [Castellón, Castelló], lat: 39.986, lon: -0.051}
  - {id: alicante, name: Alicante, aliases: [Elche], lat: 38.345, lon: -0.481}
  - {id: murcia, name: Murcia, aliases: [], lat: 37.992, lon: -1.131}
  - {id: cartagena, name: Cartagena, aliases: [Escombreras], lat: 37.626, lon: -0.997}
  - {id: albacete, name: Albacete, aliases: [], lat: 38.994, lon: -1.858}
