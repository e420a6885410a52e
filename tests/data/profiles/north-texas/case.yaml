format: 1
name: North Texas
currency: USD
days: [2027-04-30, 2027-05-01, 2027-05-02, 2027-05-03]
cells:
  - {id: dfw, name: DFW Airport, aliases: [Grapevine, Coppell, Irving, Euless], lat: 32.9, lon: -97.04}
  - {id: dallas, name: South Dallas, aliases: [Hutchins, Wilmer, Lancaster, Inland Port], lat: 32.644, lon: -96.713}
  - {id: fortworth, name: Fort Worth, aliases: [Cowtown, Everman, Carter Park, Forest Hill], lat: 32.725, lon: -97.321}
  - {id: alliance, name: Alliance, aliases: [AllianceTexas, Haslet, Roanoke, Northlake], lat: 32.988, lon: -97.319}
  - {id: garland, name: Garland, aliases: [Mesquite, Rowlett, Sunnyvale], lat: 32.913, lon: -96.639}
  - {id: arlington, name: Arlington, aliases: [Grand Prairie, Great Southwest, GSW, Mansfield], lat: 32.736, lon: -97.108}
