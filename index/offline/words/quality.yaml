# The class of the capacity. Temperatures in figures are read by rule.
quality:
  ambient:
    states: >
      ambient, room temperature/temp, non-refrigerated, un-refrigerated, non-perishable~,
      non-chilled, non temperature/temp/climate controlled,
      dry goods/freight/storage/van~/cargo/warehouse~/warehousing/load~/product~/only/space/stock/box~/trailer~/grocery/groceries/pallet~/carton~/food~
    shows: >
      shelf-stable, dry ... storage/warehouse~/warehousing/space,
      dry and/or/@comma refrigerated/chilled/frozen/cold
    implies: >
      un-heated, un-cooled, un-conditioned, un-insulated,
      general cargo/merchandise/freight/goods, curtain-sider~, curtain-sided, tautliner~, flat-bed~,
      neither heated nor cooled, whatever/same temperature, whatever the weather,
      outside/outdoor/normal/ordinary/regular/everyday/natural ... temperature~,
      temperature ... outside/outdoors, ordinary/regular/plain/everyday/standard/normal dry,
      tinned/canned goods/food~, hard-goods,
      nothing ... cold/cooling/fridge/refrigeration/chilled/chilling/perishable/melts/spoils/thermometer,
      doesnt/dont/wont mind/care ... weather/temperature/heat/cold, gets/get hot/warm/cold in,
      no/not/without/neither ... thermostat/heating/heat/air-con/air-conditioning/ac/climate,
      nothing/not/no ... temperature sensitive, warm in summer, cold in winter, tin roof/shed,
      open sided/air, as warm or cold, follows the seasons/weather, non food, non-temp,
      doesnt/dont/wont/cant/cannot spoil/melt/perish/rot, happy at/in any, takes the weather
    hints: dry, sec
  chilled:
    states: >
      chilled, refrigerated, refrigeration, reefer~,
      cold chain/storage/store~/room~/dock/warehouse~/space/freight/goods/load~/product~, chill,
      chiller~, cooler, coolers, fridge~, cool-room~, cool-store~, cool chain
    shows: temperature/temp controlled, multi-temp, multi-temperature
    implies: >
      temperature/temp control, cooling, cooled, chilling, perishable~,
      keep~/kept/stay~/hold~/held/remain~/run~/arrive~ ... cold/cool, above/near freezing,
      thermo king, cold side/environment/area~/zone~/facility/building/chamber~/work, in the cold,
      multi-temp, fridge temperature~, nippy, keep~ ... fresh,
      coats/jackets/parkas/thermals ... year/july/august/summer, walk-in, ice cold,
      blast chill~, evaporator~, atp, cold-house~
    hints: cold, insulated, dairy, yogurt, yoghurt, fresh produce/food~/meat/fish
  frozen:
    states: >
      frozen, freezer~, deep-freeze, deep-frozen, blast freeze~/freezer~
    implies: sub-zero, below freezing/zero, ice cream, flash/quick/plate freeze~, iqf
  pharma:
    states: >
      pharma/pharmaceutical/pharmaceutically/medical/medicine/medicines/drug grade/certified/qualified/approved/licensed/compliant/validated/class/standard~/rated/accredited/ready/spec/audited,
      certified/qualified/approved/licensed/validated/accredited/cleared/authorised/authorized/audited for/to ... pharma/pharmaceutical~/medicine~/medicinal/drug~/vaccine~,
      grado farmaceutico, qualite pharmaceutique
    shows: >
      gdp, good distribution practice~, dscsa, vawd, nabp, ceiv, board of pharmacy,
      pharma/pharmaceutical/pharmaceuticals/vaccine ... storage/warehousing/warehouse/distribution/logistics/packaging/transport,
      store~/transport~/distribute~/carry~ pharmaceuticals/vaccines/medicines, gmp/cgmp storage
    implies: >
      pharma, gmp, cgmp, gxp, good distribution/manufacturing practice~, mhra, dea, wda, ceiv,
      dscsa, vawd, nabp, tga, hpra, 21 cfr, board of pharmacy, controlled substance~/drug~,
      wholesale dealer~/distribution/drug licence/license/authorisation/authorization/distributor,
      responsible person, medicine, medicines, medicinal, medication~, vaccine~, biologic~,
      prescription, clinical trial~, drug product~, drugs, insulin, pharmacist,
      cofepris, bpd, rx,
      investigational, drug licence/license/gmp, pharmaceutical, pharmaceuticals, health canada,
      drug establishment, fda ... drug~, schedule ii/iii/iv/2/3/4/8, narcotics, qualified person,
      qp release, ema, swissmedic, anvisa, invima, hospital/patient medicines, apis, biopharma,
      biopharmaceutical~, active pharmaceutical, buenas practicas de distribucion
  none: >
    cold fill~/press~/form~/roll~/seal~, ammonia refrigeration,
    cold call~/feet/weather/snap/day~/morning~/drink~/beer, water cooler, dry run~/ice/spell,
    drug test~/screen~/free, keep~ ... cool head, frozen rate~/price~,
    freezer jacket~/gear/suit~/coat~, rate~/price~ ... frozen,
    pharmaceutical/pharma/drug/dairy company/companies/firm~/client~/customer~/retail/retailer~/chain~/industry/sector/giant~/rep~/background,
    pharmaceutical/pharma/frozen/chilled/vaccine/medicine food~/drinks? wholesalers/brands/importers/trade/retailers/customers/clients/companies
possible:
  frozen: cold storage/store~/chain/warehouse~, reefer~, temperature/temp controlled, refrigerated
  # A service that such a firm seldom lacks, though its card may not name it.
  storage: >
    3pl, third-party logistics, fulfillment/fulfilment center~/centre~/company/provider,
    distribution center~/centre~/facility/facilities/service~
  processing: picker
  handling: staffing
  lane: final-mile, last-mile, expedited, courier, hot-shot, local/same-day delivery/deliveries
temperatures:
  celsius: >
    @number/@numeral °/degree~/deg/grados/degres/grad/graden? c/celsius/centigrade/centigrados
  fahrenheit: >
    @number/@numeral °/degree~/deg/grados? f/fahrenheit
  degrees: >
    @number/@numeral °/degree~/deg/grados/degres/grad/graden
  none: >
    @number/@numeral °/degree~ view~/camera~/visibility/angle~/service
