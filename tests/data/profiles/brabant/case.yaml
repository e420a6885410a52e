format: 1
name: Southern Netherlands
currency: EUR
days: [2027-11-04, 2027-11-05, 2027-11-06, 2027-11-07, 2027-11-08]
cells:
  - {id: rtm, name: Rotterdam, aliases: [Maasvlakte, Waalhaven, Botlek], x_km: 0, y_km: 0}
  - {id: tilburg, name: Tilburg, aliases: [Waalwijk, Vossenberg], x_km: 45, y_km: -40}
  - {id: bosch, name: "'s-Hertogenbosch", aliases: [Den Bosch, Veghel, Oss], x_km: 60, y_km: -25}
  - {id: ehv, name: Eindhoven, aliases: [Best, Son, Veldhoven], x_km: 70, y_km: -55}
  - {id: venlo, name: Venlo, aliases: [Trade Port, Venray, Fresh Park], x_km: 115, y_km: -60}
