format: 1
name: Atlanta area
currency: USD
days: [2027-05-18, 2027-05-19, 2027-05-20]
cells:
  - {id: airport, name: Atlanta Airport, aliases: [Hartsfield, College Park, Forest Park, Hapeville, ATL], lat: 33.641, lon: -84.428}
  - {id: fulton, name: Fulton Industrial, aliases: [Lithia Springs, Austell, Mableton, I-20 West corridor], lat: 33.747, lon: -84.560}
  - {id: marietta, name: Marietta, aliases: [Kennesaw, Smyrna, Acworth, Town Center], lat: 33.953, lon: -84.550}
  - {id: norcross, name: Norcross, aliases: [Duluth, Peachtree Corners, Suwanee, Gwinnett County], lat: 33.941, lon: -84.213}
  - {id: conyers, name: Conyers, aliases: [Lithonia, Covington, Stonecrest, Rockdale County], lat: 33.668, lon: -84.018}
  - {id: mcdonough, name: McDonough, aliases: [Stockbridge, Locust Grove, Hampton, Henry County], lat: 33.447, lon: -84.147}
