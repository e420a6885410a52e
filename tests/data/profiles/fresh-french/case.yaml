format: 1
name: Auvergne-Rhône-Alpes
currency: EUR
days: [2028-06-12, 2028-06-13, 2028-06-14, 2028-06-15, 2028-06-16]
cells:
  - {id: lyon, name: Lyon, aliases: [Corbas, Vénissieux], lat: 45.764, lon: 4.836}
  - {id: stetienne, name: Saint-Étienne, aliases: [], lat: 45.44, lon: 4.387}
  - {id: grenoble, name: Grenoble, aliases: [], lat: 45.189, lon: 5.725}
  - {id: valence, name: Valence, aliases: [], lat: 44.933, lon: 4.892}
  - {id: chambery, name: Chambéry, aliases: [], lat: 45.564, lon: 5.918}
  - {id: clermont, name: Clermont-Ferrand, aliases: [], lat: 45.777, lon: 3.087}
