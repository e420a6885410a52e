format: 1
name: Bayern
currency: EUR
days: [2027-09-28, 2027-09-29, 2027-09-30, 2027-10-01, 2027-10-02]
cells:
  - {id: muenchen, name: München, aliases: [Munich], lat: 48.137, lon: 11.576}
  - {id: augsburg, name: Augsburg, aliases: [], lat: 48.371, lon: 10.898}
  - {id: nuernberg, name: Nürnberg, aliases: [Nuremberg, Fürth], lat: 49.452, lon: 11.077}
  - {id: regensburg, name: Regensburg, aliases: [], lat: 49.013, lon: 12.102}
  - {id: ingolstadt, name: Ingolstadt, aliases: [], lat: 48.767, lon: 11.426}
  - {id: wuerzburg, name: Würzburg, aliases: [], lat: 49.791, lon: 9.953}
