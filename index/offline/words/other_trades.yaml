# Signs that a card sells something other than capacity. Those of one trade add up (states 3,
# implies 2, hints 1), with any disclaimer; enough of them rank a card last, and more empty it.
# Under `shows`, a firm says what it is. Signs of `own_capacity` count against them all.
other_trades:
  own_capacity:
    states: >
      asset based, its/our/their own ... warehouse~/facility/facilities/trucks/fleet/building~,
      @number sq/square ft/feet/foot of? ... warehouse~/warehousing/storage/facility/space,
      fleet of @number, with/operate~/own/owns @number trucks/tractors,
      we are a/an ... warehouse/3pl/carrier/co-packer/center/centre,
      were a/an ... warehouse/3pl/carrier/co-packer/center/centre,
      bonded warehouse
  disclaimer:
    states: >
      never/dont/not touch/handle/move/carry a/any/your? freight/cargo/pallet/pallets/goods ./;/@comma/ourselves/or,
      carry/handle/move/touch/store/haul no freight/cargo/goods,
      without owning/operating a/any, provides/offers no logistics/warehousing/freight,
      dont/not/never load/unload/store/move/haul/handle/touch @comma ... or/nor move/store/haul/handle/carry/ship/touch,
      own/owns/operate/operates no trucks/warehouses/equipment/assets @comma/and/or ... warehouses/buildings/trailers/docks/facilities,
      not a logistics company/provider/firm/operator/business, no logistics services,
      dont/not offer/provide/sell any? logistics/capacity,
      we dont/never store @comma ... or/nor ... anything/ourselves/freight/goods,
      dont/not/never ... any freight/cargo ourselves, nothing to do with freight/logistics,
      no freight/cargo/pallets of any,
      own/have/operate no trucks/warehouse~/fleet and/or/nor no? storage/warehouse~/trucks/dock~,
      not a warehouse/carrier/3pl @comma/or/nor a? carrier/warehouse/3pl/trucking, not a 3pl,
      only our own products/goods/inventory/freight, our own products/goods/inventory/freight only,
      dont/not/never ... for/to other/outside/third companies/businesses/parties/shippers,
      dont/not/never store/warehouse/haul/ship/move/carry @comma/or/nor store/warehouse/haul/ship/move/carry/handle/pack,
      dont/not/never take possession/custody, no freight/cargo/goods ever/is/passes/crosses,
      never ... touch the/your/any freight/cargo/goods,
      own no trucks/warehouses/buildings and/or/@comma no? buildings/warehouses/trucks/trailers,
      dont/not own/operate any/a? trucks/warehouses/buildings or/nor, no facilities or equipment,
      dont/not haul/store/carry/move or/nor store/haul/carry/move/handle ... freight/goods/cargo,
      not accept/take/hold goods/freight/cargo for, dont/not/never store/haul/handle ... ourselves,
      dont/not/never store/move/haul/carry or/nor store/move/haul/carry/handle freight/goods/anything/cargo
    implies: >
      own/have no trucks/warehouses/vehicles or/and no? warehouses/trucks/space/buildings,
      non asset, asset light/free, not a/an warehouse/carrier/3pl/haulier/operator ... ourselves,
      no goods/freight/cargo ... through/pass~,
      for/to/help~/serve~ ... cross-docks/co-packers/hauliers/haulers/fleets/3pls/warehouses/truckers,
      for/to/help~ ... logistics/transport/trucking/haulage/warehouse/freight companies/firms/operators/businesses/industry/professionals/sector,
      for ... cold stores, by ... cross-docks/co-packers/hauliers/3pls,
      for ... unloading/warehouse/dock crews/staff/workers, for ... distribution centres/centers,
      of distribution centres/centers, in/from cold stores and, fleets welcome,
      for ... cross-docks/co-packers/hauliers/3pls
  software:
    shows: >
      is/are a/an/the? ... software/saas,
      is/are a/an/the ... technology/tech/it company/firm/platform, is a/an/the ... platform/app
    states: >
      is/sell~/build~/make~/develop~/write~ ... software/saas,
      software company/firm/vendor/house/for/that/platform,
      our app/software/platform ... lets/helps/shows/tracks/gives,
      is a/an/the ... management/tracking/booking/scheduling system/tool/platform/app
    implies: >
      software, saas, free trial, demo, per user/seat, cloud based, plans start/from,
      walkthrough, wms/tms for, our sensors/devices/trackers/loggers, alerts to, data center/centre,
      cloud backup, telematics
    hints: >
      app, dashboard~, screen~, subscription, api, users, download, login, analytics, algorithm~,
      plug-in~, sensors, licence fee
  insurance:
    shows: is/are a/an/the ... insurance agency/broker/brokerage/company, is/are a/an ... lender/factor
    states: >
      insurance broker~/agency/agent~/brokerage/company/firm/specialist~, we insure/underwrite,
      write~/arrange~/place~ ... insurance/liability
    implies: >
      underwriter~, insure, insurer~, policies, liability cover/coverage, factoring, loan~, lender~,
      invoice finance
    hints: insurance, claims, policy, premiums, coverage, deductible~, agents, broker~, financing
  property:
    shows: is/are a/an/the ... estate firm/company/brokerage/developer/investment, is/are a/an ... developer/reit
    states: >
      real estate, estate agent~, letting agent~, chartered surveyor~, for sale or, net lease,
      realtor~, realty
    implies: >
      for sale/lease, leasehold, freehold, listings, new to market, vacant possession, year lease,
      viewings, tenant~
    hints: >
      property, lease, landlord~, clear height, eaves, tours, acres, zoned, developer~,
      planning consent, to let
  training:
    shows: is/are a/an/the ... school/college/academy
    states: >
      driving/training/driver school/academy/college, we are a ... school/college/academy, we teach
    implies: >
      students, tuition, courses, enrol~, enroll~, instructors, learners,
      earn/get your ... licence/license/ticket/certificate
    hints: >
      school, course, classroom~, training, classes, lessons, exam~, trainees, candidates, learn,
      teach~, graduates
  repair:
    states: >
      general/refrigeration/electrical/roofing/mechanical/design-build contractor,
      designs/builds/constructs/erects and/@comma builds/installs/services/maintains,
      we design/build and/@comma build/install/service,
      we repair/install/fix/service/manufacture/fabricate,
      we maintain ... equipment/forklifts/doors,
      technicians/engineers/mechanics/fitters ... repair/install/fix/service/maintain,
      install~/repair~/design~/build~/supply~/inspect~/sell~ and/@comma repair~/install~/maintain~/fit~/erect~,
      we fit and/@comma repair/service/maintain/supply
    implies: >
      repairs, installer~, installation, call-out~, service calls, spare parts, mechanics,
      servicing, we map/validate/test/survey,
      mapping studies
    hints: >
      repair, technicians, engineers, install~, breakdown~, warranty, fitters, compressor~,
      replace~, maintenance, parts
  supplies:
    shows: >
      is/are a/an/the ... dealer/dealership/stockist/integrator,
      is/are a/an/the ... distributor/supplier/manufacturer/maker of ... boxes/packaging/racking/forklifts/equipment/pallets/trailers
    states: >
      buy from us, we buy/sell/hire/rent/lease out? new/used/reconditioned/forklifts/wooden/equipment/trailers/racking,
      equipment only,
      we sell/rent/lease ... forklifts/trailers/racking/boxes/pallets/equipment/tires/fuel,
      buy ... and sell, sells/rents/leases @comma/and ... rents/leases/services/installs/repairs,
      new and/or used/refurbished/reconditioned,
      forklift/equipment/trailer/van/truck hire/rental~/sales/dealer~/leasing,
      packaging supplies/supplier/merchant, sales and parts/service, trade-ins,
      trailers/trucks/forklifts/containers for sale,
      we are a ... dealer~/supplier/manufacturer/distributor/wholesaler/merchant,
      we make/sell ... boxes/labels/film/tape/pallets/racking/shelving/equipment/scanners/printers/doors/levellers/levelers,
      we manufacture,
      builds/makes/designs/manufactures/develops ... robots/carts/scanners/conveyors/equipment/machines/systems/racking/shelving
    implies: >
      rents/leases/sells ... trailers/forklifts/vans/racking/equipment, robots, demonstration,
      payback, dealership, showroom, buy from us, catalogue, catalog, in stock,
      manufacturer/supplier/stockist/maker of, wooden/timber pallets, second-hand, late-model,
      percent down, finance available, we can finance, test drive, clearance sale, sale ends/runs,
      free delivery/shipping on, per box of, by the roll/gallon/litre, fuel card~,
      diesel ... litre/gallon, our range of, our products, made to measure/order,
      trade counter, hi-vis, per gallon/litre/liter, sold by the, we buy, for cash,
      diesel delivered, we print
    hints: >
      dealer, rental~, refurbished, reconditioned, per roll, order online, buy, sale, sales, sell,
      selling, finance, warranty, clearance, models, brand new, purchase
  advice:
    shows: >
      is/are a/an/the ... broker/brokerage/forwarder/marketplace/directory/consultancy/intermediary,
      is/are a/an/the ... consulting/advisory/law/accounting/search/recruiting/marketing firm/practice/agency,
      is/are a/an ... equity/investment/venture/capital/engineering/architecture/research firm/fund/group,
      we fund/finance/insure ... carriers/fleets/warehouses, @capital connects/matches shippers/brands/businesses/you with/to,
      is/are a/an non-asset, is/are a/an ... online exchange, we are freight/customs brokers/forwarders
    states: >
      private equity, we invest in, under management, law firm/practice/office, consultancy, consulting firm/practice, we advise, freight audit~,
      accountancy, accounting firm/practice, customs broker~/brokerage/agent~,
      recruitment agency/firm/consultant~, executive search, marketing/design/advertising agency,
      freight broker/brokerage/forwarder, load board, property/truck/transportation broker,
      we are freight? brokers/forwarders, brokers ... freight/loads/truckload, we broker,
      our ... attorneys/lawyers/consultants/recruiters, legal advice, advice and? training? only,
      we underwrite/insure/represent/inspect/certify/lobby/publish/appraise,
      our inspectors/auditors/surveyors/brokers,
      marketplace for, our marketplace, introduces/connects/matches shippers/you/brands/businesses/companies, advises ... on, our practice,
      audit and pay, we audit ... invoices/bills, lead logistics provider, 4pl,
      customs house broker~, nvocc,
      non-asset/asset-light ... broker/brokerage/forwarder/3pl/provider,
      we fund/finance ... invoices, factoring company/rates/service~,
      we are a ... broker~/brokerage/marketplace/directory/agency, we match/connect ... with,
      translation agency/service~, staffing agency for office, certification body
    implies: >
      surety bond, vetted ... carriers, quick pay, engagements, independent agents,
      network modeling/modelling/design, 3pl selection, no commissions, file entries, duty drawback,
      carrier setup, our hosts, list your space/warehouse, attorneys, lawyers, solicitors,
      consultants, our accountants/auditors, overcharges, recruiters, head-hunt~,
      permanent placement~/roles, we audit/recruit, advice for/on/to, consultations,
      tachograph analysis, compliance advice/support/audits,
      we help ... choose/find/select/prepare/pass/negotiate/win/comply, gap analysis,
      mock audit~/inspection~, tender documents, bookkeeping for, tax returns, payroll service~,
      websites for, seo, drug testing, medicals, physicals, occupational health,
      background checks for, salaried, executives, searches, retained search~,
      we find trucks/carriers/space/capacity, our carriers, carrier network, we design, layouts,
      studies, audits and training, photography, union represents, we represent, drone~,
      stock counts for, supply ... drivers to, llp, acts for
    hints: >
      forwarders, advice, advise~, consulting, consultation, legal, disputes, accountants, recruit~,
      salary, salaries, candidates, declarations, feasibility
  events:
    shows: is/are a/an/the ... association/magazine/podcast/publication/journal
    states: >
      is a ... magazine/podcast/newsletter/museum/charity, now hiring, we are hiring, were hiring,
      join us on/for/at, chamber of commerce, press release, job description/title/vacancy,
      we are looking for a/an ... driver~/operator~/manager/supervisor,
      position/positions available :, drivers/operatives/pickers wanted, is a/the ... newsletter,
      morning/daily/weekly newsletter/podcast/briefing, trade association/magazine/journal
    implies: >
      dues, member directory/companies/firms, advocacy, conference, exhibitors, expo, keynote~, sponsorship,
      delegates, magazine, podcast, subscribers, early-bird, webinar~, membership,
      apply now/today/online, gala, awards go/ceremony/night/dinner, fundraising, fundraiser,
      auction, volunteers, donate~, donation~, book your place/seat/stand, seminar~, networking,
      attendees, our members, 401, paid holiday/vacation/leave/time, sign-on/signing bonus,
      send your cv/resume, per annum, job fair, our readers, this issue/episode, documentary, novel,
      board/video game, exhibition, guided tour~, survey~ of, our report, researchers, newsletter,
      subscribe, headlines, museum
    hints: >
      tickets, sessions, speakers, summit, readers, members, organizers, organisers, subscribe,
      issue, episode~, admission, exhibit~, museum, applicants, ticket, dinner, committee, charity,
      awards, ballroom, register, registration, benefits, pension, cv, resume, apply, article~,
      editor~, players, report, study, university
  household:
    states: >
      self-service units/storage, personal/household and/or household/personal goods/items only,
      self-storage, mini-storage, household/apartment/residential moves/moving,
      household/domestic/residential customers only, wedding venue, house removals/moves/clearance~,
      storage for boats/rvs/caravans/cars/households/students/motorhomes,
      boat/rv/caravan/car/vehicle/luggage/student storage, recreational vehicles,
      piano/furniture/house/home/office movers/moving/removals, passenger~ only,
      airport/passenger/staff shuttle/transfers, coach/limousine/minibus/bus hire/charter/service
    implies: >
      homeowners, moving house/home, lockers, padlock~, removals, boat dock~/slip~/storage, marina,
      caravan~, motorhome~, pontoon~, rvs, slips, passengers, luggage, kennel~, dogs, taxi,
      chauffeur~, wardrobe~, downsizing, private individuals, no commercial/business/trade
    hints: household, residential, garage, attic, piers, boats, belongings, bikes, families
  hospitality:
    states: >
      taproom, brewpub, our menu, bed and breakfast,
      rehearsal/recording/dance/yoga/photo/film studio~/space/rooms, record label,
      event space/venue, climbing gym/wall, art gallery in, night-club, escape room~, co-working,
      apartments/lofts/flats in/for
    implies: >
      brewed, trivia, happy hour, live music, cocktails, book a table, diner, brunch, yoga, gym,
      en-suite, car wash, truck wash/stop, full english, packed lunches, hot meals/food, fry up,
      sandwiches
    hints: >
      beers, lager, ipa, ale, kitchen, menu, restaurant, cafe, bar, breakfast, poured, guests,
      coffee, showers, pub, dj, brew, drinks, tea, lunches
  upkeep:
    states: >
      uniformed guards/officers, our officers/guards, pest control company/firm/service~/for, we clean/guard/fumigate,
      cleaning company/contractor~/service~, security company/firm/contractor, lavamos, limpiamos,
      reparamos, nous reparons/nettoyons, trailer/tank/truck/reefer wash~/wash-out~,
      waste collection/management/removal/disposal, skip/dumpster hire/rental~,
      towing/recovery service~, we resurface/pave/shred/tow,
      parking for trucks/lorries/trailers ... showers
    implies: >
      truck/lorry/hgv/trailer parking for/only, @capital pest, janitorial, fumigation, rodent~,
      security guards/officers, line marking, roofing, snow removal/plowing/clearing, landscaping,
      solar panels, deep clean~, wash-out~, recycling, scrap,
      calibration service~/certificates/lab~, weighbridge, tow truck~, roadside,
      tyre/tire fitting/service/shop, signwriting, vehicle wrap~, uniform~ ... laundered/rental,
      workwear, vending, catering, floor coating~/repair~, sprinkler~ ... test~/inspect~,
      electricians, plumbers, contractors for, architects,
      we wash/sanitise/sanitize/disinfect/paint/recycle/calibrate,
      bird/rodent/pest program~/programme~/control/proofing, plowing, ploughing, gritting, salting,
      overnight/secure parking, retrofit~, rebates, led lighting, power/energy bill~,
      free assessment~/survey~
    hints: pest~, cleaning, cleaners, guards, patrol~, cctv, alarms, scrub~, bait, sweep~
  none: >
    insurance certificate~, certificate~ of insurance, proof of insurance, fully insured,
    safety training, our own mechanics, household goods/products/name~/brands, of course,
    learn more, in stock and, we fix/repair ... load/loads/freight, proprietary/advanced software
  buyers:
    states: >
      wanted :,
      we are looking/searching for a/an? carrier/haulier/warehouse/storage/space/3pl/co-packer,
      were looking/searching for a/an? carrier/haulier/warehouse/storage/space/3pl/co-packer,
      send us your rates/quotes/bids/tender, invitation to tender, request for proposal~/quotation~,
      we are seeking
