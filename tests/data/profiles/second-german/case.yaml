format: 1
name: Norddeutschland
currency: EUR
days: [2028-11-28, 2028-11-29, 2028-11-30, 2028-12-01, 2028-12-02]
cells:
  - {id: hamburg, name: Hamburg, aliases: [Billbrook, Harburg], lat: 53.551, lon: 9.994}
  - {id: bremen, name: Bremen, aliases: [], lat: 53.079, lon: 8.802}
  - {id: hannover, name: Hannover, aliases: [Hanover, Langenhagen], lat: 52.376, lon: 9.732}
  - {id: kiel, name: Kiel, aliases: [], lat: 54.323, lon: 10.123}
  - {id: osnabrueck, name: Osnabrück, aliases: [], lat: 52.28, lon: 8.047}
  - {id: braunschweig, name: Braunschweig, aliases: [], lat: 52.269, lon: 10.521}
