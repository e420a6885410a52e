format: 2
name: Western Europe
currency: EUR
days: 2027-11-15..2027-11-21
cells:
  - {id: rotterdam, name: Rotterdam, lat: 51.92, lon: 4.48}
  - {id: venlo, name: Venlo, lat: 51.37, lon: 6.17}
  - {id: koeln, name: Köln, lat: 50.94, lon: 6.96}
  - {id: lyon, name: Lyon, lat: 45.76, lon: 4.84}
  - {id: madrid, name: Madrid, lat: 40.42, lon: -3.70}
  - {id: milano, name: Milano, lat: 45.46, lon: 9.19}
