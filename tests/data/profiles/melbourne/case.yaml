format: 1
name: Melbourne
currency: AUD
days: [2027-09-29, 2027-09-30, 2027-10-01, 2027-10-02, 2027-10-03, 2027-10-04]
cells:
  - {id: west, name: Truganina, aliases: [Laverton North, Derrimut, Altona, Sunshine], x_km: 0, y_km: 0}
  - {id: port, name: Port Melbourne, aliases: [Webb Dock, Fishermans Bend, Coode Island], x_km: 20, y_km: 0}
  - {id: air, name: Tullamarine, aliases: [Melbourne Airport, Tulla, Keilor Park], x_km: 10, y_km: 20}
  - {id: north, name: Somerton, aliases: [Campbellfield, Epping, Craigieburn], x_km: 20, y_km: 30}
  - {id: dande, name: Dandenong South, aliases: [Dandenong, Lyndhurst, Keysborough, St Kilda], x_km: 50, y_km: 0}
