# What a provider does. `none` holds look-alikes: a longer phrase hides those inside it.
lists:
  goods: >
    pallet~, skid~, goods, stock, inventory, freight, cargo, product~, load~, carton~, case~,
    box~, merchandise, overflow, surplus, consignment~, shipment~, drum~, tote~, crate~, item~,
    parcel~, unit~, ibcs, sku~, produce, it, them, stuff, material~
  trailer: >
    trailer~, truck~, container~, can, cans, lorry~, van, vans, wagon~, vehicle~, railcar~,
    boxcar~, reefer~, rig, rigs, artic~, semi, semis, footer~, box, boxes, curtainsider~, hgv~
  truck: >
    truck, trucks, lorry, lorries, van, vans, tractor, tractors, rig, rigs, artic, artics, hgv,
    hgvs, vehicle, vehicles, fleet, wagon, wagons, semi, semis, rigids, curtainsider~,
    tautliner~, flatbed~, reefers, cab, cabs, sprinters, luton~, utes, tankers, camion, camions,
    camiones, lkw, vrachtwagens, wheels
  crew: >
    crew, crews, gang, gangs, team, teams, labour, labor, labourers, laborers, hands, people,
    guys, lads, staff, workers, operatives, men, folks, manpower, personnel, bodies, muscle,
    squad, squads, temps, clerks, handlers, associates
families:
  storage:
    states: >
      storage, warehousing, warehouse/rack/racking/racked/pallet/cooler/freezer/shelf/floor/chiller space~,
      pallet/rack/skid/racked/racking position~/slot~/location~/spot~/place~/bay~/berth~/hole~,
      pallet racking/racks, racking, cold/chill/chilled/pallet/bonded/dry/ambient/bulk store/stores,
      warehouse capacity/room, stock-holding, public/contract/overflow/bonded warehouse~,
      almacenaje, almacenamiento, almacenamos, entreposage, stockage, lagerung, lagerflache,
      lagerplatz, palettenstellplatze, stellplatze, einlagerung, opslag, palletplaatsen,
      armazenagem, stoccaggio
    implies: >
      rack, racks, racked, we/to/can/will/well/and/also store, storing, stored, stores ... @goods,
      store your/the? @goods, we/to/can/will/well warehouse, warehoused, shelving, high-bay,
      narrow aisle~, block stack~, bulk stack~, floor stack~,
      hold~/keep~/park~/house~/stow~/stash~/shelter~/mind/babysit~ your/their/customer/customers/client/clients/spare/surplus/excess/extra/overflow ... @goods,
      hold/holds/park~/house/houses/stash~/keep pallets/skids/stock/inventory,
      leave ... @goods with/here, home/room/space/roof/somewhere/place/berth/bed/parking for/over ... @goods,
      somewhere/place/room/space ... to sit/live/rest/stay/wait/park/keep/put/stash/hold,
      @goods can/may/will? sit~/stay~/rest~/live/lives/sleep~/wait~ with/here/until/for,
      @goods can/may sit/stay/rest/live/wait, look after your ... @goods,
      until you need/want/call ... it/them, until ... call~ ... off/for, until called,
      empty/open/spare/vacant/free aisle~/positions/shelves/beams, on our shelves/beams,
      by/per the? pallet per? week/month, week/weeks/month/months at a time, call-off,
      guardamos, guardar, estanterias, racks libres, stockons, entreposons, lagern, regal/regale
    hints: >
      warehouse, warehouses, space, positions, slots, square feet/foot/metres/meters, sq ft,
      cold room~, cooler, chamber~, shed, vault, distribution center~/centre~, bodega, almacen,
      entrepot, lager, magazijn
  handling:
    states: >
      handling labor/labour/crew~/team~/staff/service~/capacity/hours/gang~/work/support,
      freight/cargo/material/materials/pallet/container/manual/goods/inbound/warehouse handling,
      offer~/provide~/and/plus/supply~/: handling, handling and/in/at/for, lumper~, lumping,
      unloading, de-vanning, de-stuffing, un-stuffing, hand-balling, stevedoring, stevedore~,
      off-loading, receiving, goods-in, swamper~, dock-hand~, dock-worker~, freight handlers,
      loading/unload/dock/warehouse/forklift/inbound/casual/temporary/temp/tipping/devan/unpack @crew,
      container unpack~/stripping/tipping/emptying/unload~/unpacks, loaders, unloaders,
      descarga, descargamos, estibadores, maniobras, manutention, manutentionnaires,
      dechargement, depotage, entladung, entladen, wareneingang, containerentladung, lossen
    implies: >
      unload~, de-van~, de-stuff~, un-stuff~, hand-ball~, off-load~, hand-bomb~, put-away,
      forklift/fork-truck/flt/reach-truck/counterbalance driver~/operator~,
      empty~/strip~/tip~/unpack~/discharge~/clear/gut your/the/a/an/that/those ... @trailer,
      empty/strip/tip/unpack/emptying/stripping/tipping containers/trailers/cans/lorries,
      @trailer ... emptied/stripped/tipped/unpacked, @crew ... empty/empties/strip/strips/tip/tips/lift/stack,
      take~/get~/pull~/lift~/bring~/carry~ ... off/out of? the/your/a/an @trailer,
      throw~/lift~/hump~/sling~/heave~ the/your? box~/carton~/freight/case~,
      check~/count~/tally~/book~ @goods in, check~/count~/tally~ ... against ... po/list/manifest/paperwork/note/asn/bill/order,
      floor-load~, loose-load~, extra/spare hands/muscle/bodies, pair/pairs of hands, strong backs,
      @crew for hire, @crew by the hour/shift/day, send~/supply~/lend~/hire~/rent~ ... @crew,
      @crew ... to/at/on your dock~/site~/door~/warehouse/bay~/building/premises,
      cuadrilla~, vaciamos, dechargeons
    hints: handling, crew, crews, gang, gangs, labor, labour, staffing, manpower, palletise~, palletize~, loading
  processing:
    states: >
      processing, kitting, co-pack~, co-packer~, co-packaging, contract pack~/packaging/packer~,
      pick and/n/+/@slash? pack, pick-pack, picking and/@slash packing, pick @comma pack,
      order picking/assembly/preparation/prep/packing, fulfilment, fulfillment, labelling, labeling,
      re-label~, re-pack~, re-packaging, re-work~, value-add~, vas, light/kit/display/hand/pack assembly,
      sortation, parcel sorting, ticketing, stickering, bundling, each/piece/case picking,
      packing/packaging line~/service~/bench~/station~/hall/room~/table~, over-label~,
      serialisation, serialization, shrink sleeving, fba prep,
      etiquetado, empaque, reempaque, maquila, preparacion de pedidos, conditionnement,
      etiquetage, preparation de commandes, kommissionierung, konfektionierung, etikettierung,
      orderpicking, ompakken, etiketteren
    implies: >
      kit, kits, kitted, we/and/to/well/@comma label, labelled, labeled, sleeve~, sticker~, re-box~,
      re-ticket~, re-bag~, poly-bag~, bagging, bundle/bundles/bundled, multi-pack~,
      variety/gift/promo/promotional/combo/club/sample/mixed pack~/set~/box~/basket~,
      hamper~, subscription box~, gift-wrap~, blister~, clamshell~, swing tag~, price tag~,
      pick~/pull~/pack~/fill~/assemble~/build~/prepare~/fulfil~/fulfill~ your/the/customer/online/web/individual? orders/eaches/sets/displays/singles,
      orders ... picked/packed/boxed/assembled, picked and/@comma packed, assemble~, assembly,
      slap~/stick~/apply~/put~/print~/add~/swap~ ... label~/barcode~/tags, new labels/barcodes,
      pickers, packers, bench, benches, work-bench~, finished packs, retail-ready, shelf-ready,
      date-code~, insert~ ... leaflet~/flyer~, sort~ ... parcels/returns,
      etiquetas, etiquetamos, empacamos, preparamos pedidos, armamos, etiquetons, kommissionieren
    hints: packing, packaging, picking, sorting, our lines, production line~/room~, labels, tables
  dock:
    states: >
      cross-dock~, x-dock~, trans-load~, trans-ship~, trans-shipment~, tranship~, transhipment~,
      dock capacity/space/slot~/service~/time, offer~/provide~ dock, flow-through,
      transbordo, trasbordo, cruce de anden, transbordement, passage a quai, umschlag, overslag
    implies: >
      @trailer to/into/→ @trailer, dock to dock, door to door transfer~,
      from/off/out of? one/a/an/the/your/inbound ... @trailer ... to/into/onto/on another/other/next/outbound/domestic,
      from/off/out of? one/a/an/the/your/inbound ... @trailer to/into/onto ... @trailer,
      @trailer ... to/into/onto the/an/your? another/next/outbound/onward/domestic,
      one door/side/bay/end ... out ... other/another/opposite/far, off one ... onto/on/into another/next/other,
      across the/our/a ... dock/platform/bay/bank/floor/apron, cross~ the/our dock/platform/floor,
      in and out ... same/within/hour~, straight back? out/across/through, between @trailer,
      never/doesnt/dont/nothing ... spend~/stay~ ... night/overnight, never touch~/see~/hit~ a/the rack~/shelf,
      inbound to/→ outbound, inbound ... outbound @trailer, re-load~, de-consolidate~, de-consolidation, break-bulk,
      swap~/switch~/swing~/transfer~/shift~ ... between ... @trailer, change~/swap~/switch~ trailers/trucks/vehicles/lorries,
      transfer dock/terminal/point/station/platform/shed/bay~, freight/load/trailer/pallet transfer~,
      doors ... available/open/free/booked, spare/open/free doors, have doors, door availability/time/slots
    hints: dock, docks, doors, terminal, terminals, platform, bays, consolidation, anden, muelle, quai
  lane:
    states: >
      trucking, haulage, short-haul, line-haul, drayage, cartage, trunking, haulier~, hauler~,
      road freight/transport, shuttle service~/run~, truck-load~, ftl, ltl, lane capacity,
      offer~/provide~ transport/transportation/lane, transport/transportation/freight lane~/service~/capacity,
      refrigerated/chilled/local/regional/pallet/freight/dedicated/ambient transport/transportation,
      asset-based carrier, motor/regional/local/contract carrier,
      transporte, fletes, camionnage, transport routier, spedition, linienverkehr, wegtransport
    implies: >
      our own? @truck, our/own ... @truck run~/go/goes/haul~/carry~/leave~/collect~/move~/cover~/roll~,
      own/company/owned ... @truck, fleet of, company/employed/own drivers, we haul/truck/drive/shuttle/cart/dray,
      we run/operate/own ... @truck, empty/spare truck/trucks/lorry/lorries/van/vans/artic~ ... available/free/board/going/leaving/running,
      behind the wheel, back-haul~, back-load~, owner operator~/driver~, nuestros camiones, camiones propios, nos camions, eigene/eigenen lkw
    hints: >
      @truck, lane, lanes, route, routes, haul~, shuttle~, carrier, driver, drivers, transport~,
      transportation, deliver~, delivery, collect~, carry~, run, runs, running, trip~, leg, legs,
      reefer, trailers, drive~, we move, loads, pick~ up, ruta~, llevamos, livrons, fahren, rijden
  none: >
    payment/invoice/claims/data/card/credit/food/meat/paperwork processing, processing fee~/time~/plant~,
    data/cloud/energy/battery storage, storage fee~/charge~, handling fee~/charge~/unit~/equipment,
    careful/gentle/safe/special/claims/complaint handling, receiving a/an/your/the quote/call/enquiry/request/email,
    after/upon/of/on receiving, receiving hours/office/end, packing list~/slip~/note~,
    fork/forklift/reach/pallet/hand/lift truck~, your own? @truck/carrier/driver/drivers/haulier~/hauler~,
    your own? warehouse/warehouses/racks/racking/dock/docks/doors/crew/crews, parking space~, office space,
    own/our kit, safety/aid/spill/protective kit/kits, bike rack~, fire door~, our doors, their @truck,
    short/long/production/trial run~, family run, track record, fast lane, club/retail/grocery store~,
    door fee~, labelled clearly, space on ... @truck, trailer/truck/deck space
