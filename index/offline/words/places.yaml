# The words around a place that say whether it is a site of the provider.
lists:
  # The gazetteer is asked only about a name that follows or precedes one of these.
  before_town: >
    in, at, near, outside, around, throughout, across, from, to, of, our, serving, serve, serves,
    between, and, downtown, greater, metro, suburban, northern, southern, western, eastern, central,
    north, south, east, west, based, :, •
  after_town: >
    based, area, warehouse~, facility, facilities, terminal~, plant~, hub, building~, location~,
    site~, campus, yard, depot~, branch, distribution, fulfillment, headquarters, to, county, parish
  after_any_town: based, area, to, county, parish
  # Real towns that are far more often just words.
  no_town: >
    ill, mass, penn, tex, america, amazon, walmart, target, shopify, english, spanish, french, home,
    about, contact, services, our, the, we, commerce, industry, enterprise, progress, liberty,
    union, mission, mobile, reading, central, center, superior, general, national, american, global,
    university, security, storage, warehouse, distribution, freight, logistics, call, christmas,
    exit, route, interstate, port, welcome, point, hook, quality, supply, transfer, energy, power,
    best, advance, success, economy, price, page, post, sale, story, early, marine, ocean, standard,
    media, fleet, harbor, island, lake, river, valley, park, bay, atlantic, continental, federal,
    industrial, gulf, box, brand, cash, start, rush, speed, bond, dry, leader, driver, wash, miss,
    ore, ark, del
  # In a typed need, any other word may be part of a town's name.
  in_need: >
    in, at, near, around, outside, from, to, of, or, and, on, for, with, within, a, an, the, we, i,
    need~, want~, looking, are, any, some, space, room, mile~, km, hour~, please, pallet~, by, next,
    this, cheap, small, large, cold, dry, now, asap, urgent, urgently, find, me, who, has, between,
    nearby, close
  # On a card in another language, a name after or before these is a street's or a firm's.
  before_street: via, viale, corso, piazza, rue, avenue, boulevard, calle, avenida, carretera, rua, ul
  # Beside one of these, a town's adjective says where: "Nürnberger Hafen", "agglo grenobloise".
  quarter: port, airport, north, south, east, west, nord, sud, ouest
  legal_form: gmbh, kg, ag, bv, nv, srl, spa, sl, sas, sarl, vof
  new_line: [";", "\n", "•"]
  area: metropolitan, metro, area, areas, region, market, markets
  route_end: to, from, and
  home: place, base, based, located, headquartered, garage, shop, dock, hub
  note: (, for, with, -
  depot: warehouse~, facility, facilities, terminal~, plant~, yard~, depot~, freezer~
  landmark: >
    airport, port, ramp~, scales, exit~, interchange, bypass, beltway, loop, outerbelt, bridge,
    skyline, traffic, river, stadium, speedway, chamber, university, native~, winter~, summer~,
    weather, heat, times, news
  part_of_town: >
    the, downtown, greater, metro, metropolitan, suburban, north, south, east, west, northern,
    southern, eastern, western, central, northeast, northwest, southeast, southwest, heart, edge,
    middle, center, centre, side, outskirts, suburb, suburbs, city, town, village, port, ports,
    beautiful, historic, sunny, nearby, just, both, outside, area, region
  far: hour, hours, day, days, hundred, forty, fifty, sixty, ninety
  premises: >
    warehouse~, facility, facilities, building~, site~, location~, terminal~, plant~, depot~, hub~,
    center~, centre~, campus, campuses, yard~, garage, base, branch, branches, shop, workshop,
    studio, dock~, shed~, station, operation~, space, sq, square, sf, acre~, room~, freezer~,
    cooler~, suite~, workroom~, hall, place, barn~, cleanroom~, house, line, lines, complex,
    premises, crew~, team~, footprint, mill
  site_label: >
    centers, centres, hubs, buildings, location~, facility, facilities, campuses, terminal~,
    warehouse~, site~, address, branches, depots, plant~, yard~, us
  works: >
    located, based, situated, sits, operate~, domiciled, positioned, occupy, occupies, housed,
    built, out, work, working, find, visit, carrier, provider, company, 3pl, outfit, business,
    packer, packager
  network: warehouses, warehousing, facilities, locations, centers, sites, terminals, crews, storage
  we: we, our, ours, us, its, weve, my
  visits: crews, teams, gangs, lumpers, unloaders, work, labor, labour, associates
  whereabouts: minutes, mins, miles, km, headquartered, hq
  seat: headquarters, headquartered, hq
  ships: >
    ship, ships, shipping, shipped, deliver~, delivery, reach~, seen, drive, transit,
    homes, routes, pickups, originate~, load, leaving, rail, railroad, flights, sailings, vessels,
    wanted, church, school, team-building, sourced, grown, bound, headed, conference, show, expo, spoke
  outsiders: >
    contracted, approved, other, outside, merchants, breweries, makers, operators, customer~,
    client~, partner~, supplier~, vendor~, agent~, their, they, your, shipper~, importers,
    manufacturers, retailers, brands, growers, producers, distributors, recycler, printer, parent,
    sister, affiliate~, neighbor~, neighbour~, competitor~, colleagues, cousins, maker, importer,
    manufacturer, retailer, distributor, buyers, receivers, carriers, houses, contractor~,
    university, unaffiliated, unrelated
  past: >
    was, were, had, began, started, founded, born, closed, ended, ends, formerly, once, studying,
    considering, planning, plans, came, served, finishing, bought, acquired, start, previously, ran,
    asked, remember, buying, land, sold, planned, meet
# What stands before a place, leaving out any `part_of_town`.
leads:
  site: >
    @street @comma?, drive/dr/way/lane/court/circle/highway/alley @comma @number? @comma?,
    @site_label :/-/@comma, @site_label :? @new_line @new_line?, @site_label ... :, @site_label include~/are :?,
    where/territory/coverage ... :, where/territory/coverage :, operate~/located/based at/in :,
    located @number/@numeral minutes/miles from/north/south/east/west of?, other/another/second in/at/near,
    ship/fulfill/fulfil your/all? orders from
  inside: >
    in, at, on, off, near, outside, around, throughout, across, within, out of,
    operate~/work~/based/run/runs from, outside/north/south/east/west/side/edge/heart/outskirts of,
    in/at/on/off/near the @number? ... of, home is, home base is, call~ ... home in
  distance: >
    minute~/mins/mile~/km/hour~/drive/block~/close/adjacent/next/proximity from/to?,
    minute~/mins/mile~/km/hour~/drive/block~ north/south/east/west/outside/northeast/northwest/southeast/southwest of,
    access/convenient to, reach/distance/hour~/minutes of, halfway/midway between
  serves: serving, serve, serves, servicing, cover, covers, covering, all over
  from: from, of
  none: a, to
