format: 1
name: English Midlands
currency: GBP
days: [2027-03-08, 2027-03-09, 2027-03-10, 2027-03-11, 2027-03-12]
cells:
  - {id: birmingham, name: Birmingham, aliases: [Brum, Tyseley, Hams Hall, Minworth, Aston], lat: 52.486, lon: -1.89}
  - {id: coventry, name: Coventry, aliases: [Ryton, Ansty, Exhall, Binley], lat: 52.407, lon: -1.512}
  - {id: daventry, name: Daventry, aliases: [DIRFT, Crick, Long Buckby, Drayton Fields], lat: 52.257, lon: -1.163}
  - {id: leicester, name: Leicester, aliases: [Wigston, Enderby, Beaumont Leys, Braunstone], lat: 52.637, lon: -1.14}
  - {id: derby, name: Derby, aliases: [Spondon, Sinfin, Raynesway, Pride Park], lat: 52.922, lon: -1.476}
  - {id: stoke, name: Stoke-on-Trent, aliases: [Stoke, Potteries, Hanley, Fenton, Burslem, Trentham], lat: 53.003, lon: -2.179}
