format: 1
name: Greater Toronto
currency: CAD
days: [2027-06-14, 2027-06-15, 2027-06-16, 2027-06-17, 2027-06-18, 2027-06-19, 2027-06-20]
cells:
  - {id: miss, name: Mississauga, aliases: [Malton, Pearson, Meadowvale], x_km: 0, y_km: 0}
  - {id: bram, name: Brampton, aliases: [Bramalea, Bolton, Caledon], x_km: 0, y_km: 15}
  - {id: vaug, name: Vaughan, aliases: [Concord, Woodbridge, Maple], x_km: 15, y_km: 20}
  - {id: scar, name: Scarborough, aliases: [Agincourt, Pickering, Ajax], x_km: 40, y_km: 10}
  - {id: hami, name: Hamilton, aliases: [Stoney Creek, Burlington, Ancaster], x_km: -30, y_km: -40}
