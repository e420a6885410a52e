# The words that decide whether a phrase describes what is on offer now.
lists:
  comma: [","]
  slash: >
    /
  # A gap (...) in a phrase never skips one of these.
  stop:
    [".", "!", "?", ";", "\n", "•", "no", "not", "never", "dont", "doesnt", "cant", "but",
     "without", "nor"]
  not: >
    no, not, never, dont, doesnt, didnt, cant, cannot, wont, isnt, arent, havent, hasnt, without,
    neither, nor, nothing, none, sin, ni, pas, sans, nowt, shant,
    couldnt, wouldnt, nae, zero, nada, tampoco, nunca, jamais, nao, nie
  or: or, nor, o, ni, ou, noch
  at: in, at, en, near
  joins:
    [",", "/", "+", "and", "or", "the", "also", "both", "plus", "on", "y", "e", "et", "und", "en",
     "el", "le", "in", "at", "either", "our"]
  subject: >
    we, were, weve, well, our, ours, it, they, theyre, you, youll, youre, i, im, there, this, that,
    everything, all, nothing, please
  # A denial reaches across plain words, and stops at an undeniable one.
  plain: >
    a, an, the, any, our, own, of, do, does, doing, offer~, provide~, have, has, take~, handle~,
    run~, operate~, sell~, rent~, out, accept~, carry~, hold~, touch, supply~, be, are, is, to, for,
    in, at, from, on, with, into, currently, presently, longer, more, yet, kind, sort, type, form,
    set, up, equipped, able, licensed, certified, approved, serve~, cover~, work~, go, need~,
    require~, that, which, anything, goods, freight, product~, service~, we, us, you, your, here,
    all, long, term, really, even, and, site~, facility, depot, business, sorry, afraid, ofrecemos,
    hacemos, tenemos, manejamos, de, con, exactly, going, pretend, claim, as, it, option,
    interested, place, get, involved, deal, bother, sent, mess, provider~, company, firm, operator~,
    outfit, actually, ourselves, still, either, please, ask, want, looking, call, about
  undeniable: >
    (, ), -, minimum~, contract, contracts, commitment~, fee, fees, hidden, surprise~, fuss, frills,
    nonsense, hassle, problem~, worries, matter, miss~, find, beat~, afford, only, just, wait~,
    delay~, lose, damage~, obligation, surcharge~, extra, job, order, deposit, appointment~, better,
    stranger~, break~, leave~, doubt, secret, except, than, besides, beyond, apart, unless, until,
    because, since, if, when, sure, forget, let, stop~, restriction~, booking, limit~, trouble,
    queue~, waiting, catch, above, over, past, exceed~, warmer, climb~, rise~, below, under, stray~
  preamble:
    [",", ":", "sorry", "afraid", "a", "im", "sadly", "unfortunately", "we", "were", "definitely",
     "absolutely"]
  verb: >
    is, are, has, have, offers, provides, runs, operates, does, supplies, specialises, specializes,
    can, will, now, stores, sends, moves, handles, hauls, keeps, works, picks, was, delivers, ltd
  street: >
    road, rd, street, avenue, ave, boulevard, blvd, pike, strasse, parkway, pkwy, turnpike, freeway
  # Beside one of these, "and back" offers no second lane.
  one_way: >
    no, not, never, dont, doesnt, cant, cannot, wont, without, empty, nothing, unloaded, light,
    refuse, deadhead~, bobtail~, isnt, arent, nor, neither, taken, spoken, committed, contract,
    booked, full
  before_place: >
    the, our, a, an, your, any, anywhere, in, at, on, near, around, of, over, down, up, yard~,
    depot~, site~, warehouse~, dock~, customer~, plant~, port, area, address~, door~, terminal~, :,
    la, el
  asking: >
    ask~, wonder~, enquire~, inquire~, request~, assume~, think, ?, expect~, mention~, need~, want~,
    hope~
  doubt: >
    not, never, dont, doesnt, isnt, arent, wasnt, wont, cant, cannot, havent, hasnt, didnt, nothing,
    longer, was, had, ended, closed, shut, old, former, once, ago, hope~, soon, someday, eventually,
    maybe, might, perhaps, would, asking, asked, whether, planned, plans, idea, rumour~, rumor~,
    unfortunately, sorry, despite, mistake~, ignore, wrong, outdated, elsewhere, else, unrelated,
    merely, founder, grandfather, father, born, live, lives, began, started, sponsor~, yet,
    abandoned, dropped, buying, land, meet, meets, though, although, no, none, rumours, thinking,
    next-year, future, reopens, pub, church, football, charity, award~, conference
  offers: offer~, provide~, operate~, run, runs, supply, supplies
  site: >
    also, too, both, second, third, another, branch~, site~, location~, located, facility,
    facilities, building~, warehouse~, depot~, terminal~, plant~, shed~, unit~, dock~, hub~,
    center~, centre~, shop~, workshop~, rooms, space, pallet~, doors, crew~, team~, gang~, serve~,
    cover~, coverage, territory, operate~, work~, find, available, choose, either, area~, where,
    based, capacity, offer~, estamos, naves
  ends: end, ends
  direction: direction, way, oneway
  announces: >
    we, our, ours, its, offer~, provide~, operate~, specialize~, specialise~, services, solutions,
    capabilities
  # A service before one of these is another firm's: "LTL carriers", "freezer warehouses".
  firms: >
    carriers, companies, operators, providers, houses, firms, businesses, customers, clients,
    business, agreements, association, liens, industry, partners, vendors, software, procedures,
    bills, invoices, surcharges, terminals, plants, manufacturers, professionals, managers, jobs,
    equipment, supplies, brokers, brokerage, brands
  sites: >
    warehouses, centers, centres, yards, facilities, plant, terminal, locations, packers, copackers,
    transloads, operations, docks, crossdocks, buildings, fleets, 3pls, shippers, distributors,
    truckers, haulers, center, centre, operation, complex, sites, operator, packager, packagers, hubs
  not_ours: >
    independent, your, their, other, contracted, approved, partner, competing, customer,
    someone, another, whose, draft~
  one_of: our, leading, largest, premier, oldest, best, top
  sectors: industry, industries, sector, sectors, verticals, markets
  preposition: for, to, in, across, of, with, serving, at, from, that, the, is, are
  # Capacity is on offer on a day that stands beside one of these.
  vacancy: >
    book, booked, left, yours, have, only, start, open, opened, available, availability, free,
    space, room, capacity, unassigned, spare, empty, loads, slots, positions, openings, take, fit, help
clauses:
  break: >
    but, however, although, though, whereas, while, so, instead, because, yet we/our,
    sino, @comma/and/-/: @subject, @comma/- just/only/strictly/purely/simply/solo,
    and just/only, and still/now, @comma and? with/plus, @comma and a/an/the/its,
    and a/an new/second/third, with a/an/our new/second/third, @comma and no/not,
    @comma and on/by/at, @comma where,
    @comma offers/provides/operates/specializes/specialises, and today,
    and has/have since? grown/evolved/expanded
  none: >
    so far/much/many, anything/everything/nothing/all but, every/any day but, week but, a while,
    and our own? @truck/drivers/@crew, planned for @number : @subject,
    everything/anything/all/any/every but
denials:
  before: >
    @not, no longer, rather than, instead of, unable to, stopped, ceased, quit, discontinued,
    gave/given up, excluding, excludes, exclusions, lack/lacks, zero, unsuitable for, dont ask,
    decline~, refuse~, turn~ away/down, avoid, wrong/unsuitable/unfit for, no good for, far from,
    nowhere, no/not into, cant help with, steer/stay clear/away/out of/from, got out of,
    pulled out of, withdrawn/withdrew, what we dont, say no to, excluded :, not included/offered :,
    no podemos, not available :, unavailable :
  next: non
  after: >
    is/are not/never/no-longer offered/available/provided/accepted/possible/included/supported/handled/something/part/our/us/ours/an/served/covered/for/on/what/taken,
    isnt/arent offered/available/provided/accepted/possible/included/supported/handled/something/part/our/us/ours/an/served/covered/for/on/what/taken,
    not offered/provided/accepted/supported/served, is/are unavailable/excluded/discontinued,
    we dont/cant/cannot/never do/offer/touch/take/handle ./@comma/;,
    we do not do/offer/touch ./@comma/;, is/are/be up/down/left to you/others/someone,
    is/are your ... job/problem/responsibility/business/department/affair,
    someone/somebody else job/business/department/problem, we leave to,
    will/would be turned/refused, is/are out of scope, is/are off the menu/table,
    go/goes/belong~ elsewhere, not available ./;/@comma, not by/from/with us, is/are not? a no,
    no thanks, is/are beyond us, we steer/stay clear/away/out, does/do not apply, doesnt/dont apply,
    is/are left to, not applicable, n / a, is/are outside/beyond our,
    is/are another ... job/business/trade, is/are not a service/line, isnt/arent a service/line,
    is/are the ... customer/client/shipper job/responsibility, is/are on you, forget it
  none: >
    product~/freight/anything/whatever/goods that/which? isnt/cant/arent/doesnt/cannot ship~/sold/go/leave/move,
    prefer/rather not, not only/just/merely, dont just/only, no matter/problem/wonder/doubt,
    doesnt/dont/not have/need to, why not, if not, nothing but, second to none, like no,
    without fail/delay, non stop, no one, look no further,
    is/are not/never? a/an/any? problem/issue/afterthought/sideline/extra,
    isnt/arent a/an/any? problem/issue/afterthought/sideline/extra, no trouble,
    doesnt/dont/not have/need to be, never/dont/not outsource/subcontract
  previous: >
    we leave that/those/this/them/both to, we do neither, we dont ./@comma/;, we do not ./@comma/;, we cant/cannot/wont/arent ./@comma/;,
    answer is no, we are not ./@comma/;, we supply/offer/provide/sell/have/are neither,
    thats/that not us, not us ./@comma/;, that/this/it isnt/not something we,
    that/this/it is not something
asides:
  # These open a paragraph about something else. In a menu they have no mark after them.
  digression: >
    case study/studies :/., success story/stories :/., from the/our blog :/., in the news :/.,
    latest news :/., milestones :/., testimonials :/., reviews (, related posts/articles :/.,
    recent/selected/representative projects/engagements/loads/posts/matters/placements covered? :/include,
    similar/related companies/listings :/./@new_line
  office: >
    customer care/service/support center/centre, no freight accepted, office, offices, head-office,
    headquarter~, hq, registered address/office, mailing/postal/billing address, po box,
    accounts/accounting/billing/sales/admin/finance/payroll department/team/desk/staff/people,
    admin, administration,
    paperwork/invoices/mail/post/books/cheques/checks ... is/are/go/goes/to/done/handled/kept,
    bookkeeper~, bookkeeping, desks, call center/centre,
    founded/born/started/began/incorporated/registered/raised in, grew up, owner/founder/boss lives,
    sede, bureau,
    mailbox, classroom~, training center/centre/room, mail drop, letterhead, address on our,
    governed/managed/administered from, showroom, staff/drivers/people live/train, named after/for,
    our name, roots, home town, hometown,
    @not ... work~/operate/go/haul/send/collect/deliver/serve/cover/freight/goods/drive/run ... there,
    isnt/not a service point/location/area, church hall,
    @not ... happens/stored/handled/moves there, we live, i live, home address,
    postal/mailing/correspondence, phone number, area code,
    dispatcher/dispatchers/dispatch sits/sit/works/is/are, corporate, back office, sales rep~,
    truck/trucks/lorries/vans ... parked/sleep/serviced/garaged, accounts is/are/live~/sit~/in/at,
    consultations, meetings, farm stand/shop, retail shop/store/outlet
  landmark: >
    minutes/mins/miles/km/kilometres/kilometers/hour/hours drive? from/to, short/quick/easy drive/hop/trip from/to,
    minutes/miles/km north/south/east/west of, reach/distance of, not to be confused with, unlike,
    ask for, speak/talk to, attn
  # An aside under `states` takes in its subject; one under `implies`, only what follows.
  elsewhen:
    states: >
      is/are planned/proposed/coming/due/scheduled for/to/in, is/are planned/proposed,
      coming soon/next/later, opening soon/next/later,
      next year/spring/summer/autumn/fall/winter/quarter/season/month, later this/in year/the,
      under construction, in the pipeline/works/future, on the/our roadmap/horizon, drawing board,
      being built/fitted/installed/planned, not yet, isnt/arent/not ... yet ./@comma/;/but,
      planning stage~/permission, someday, one day we,
      closed/shut/sold/ended/stopped/lapsed/expired/dropped ... last/ago,
      closed/shut/sold/ended/lapsed/expired in @number,
      has/have/was/were since/now/been? closed/shut/sold/gone/lapsed/expired/discontinued/ended/retired,
      closed/shut down/permanently, for good, is/are history,
      is/are a/just/only/still a? dream/idea/plan/hope/ambition/wish, drawing/design/planning stage,
      will open/follow/come/launch, due/set/slated/expected to open,
      opens/open/opening/launch~/start~/come~ in the? spring/summer/autumn/fall,
      under consideration/review/discussion, on hold, mothballed, burned/burnt down, is/are pending,
      in progress, down the road/line, wish list, no more, anymore, any more/longer,
      is/are behind us, was on the cards, thought better, fell through, let ... go,
      shelved the/that plan~/idea, never happened/opened/materialised,
      pilot/trial/lease/contract ... ended/expired/finished/stopped, not this year,
      ended/finished/stopped/ceased/closed/shut in january/february/march/april/may/june/july/august/september/october/november/december,
      months/years away/off, back in the day, in the past,
      at one time, until recently/last, stopped/sold/closed/left/quit ... years ago,
      being validated/commissioned/converted/refurbished, should be ready/open,
      ready by/in ... spring/summer/autumn/fall/winter
    implies: >
      plan/plans/planning/hope/hopes/hoping/intend~/aim/aiming/expect/looking to add/open/offer/launch/start/build/expand/introduce/get/gain/be/have/run,
      broken/breaking/break/broke ground,
      are building/constructing a/an/our, bought/purchased/acquired land, planned, proposed, future,
      upcoming, plans for, working toward~/on, applying/applied for, pursuing, considering,
      thinking about/of, will/well soon? add/launch/introduce/expand, we used to,
      used to be/run/do/offer/have/operate, formerly, our/its former, previously, we once,
      started/began out/life? as, we closed/sold/sell/shut/dropped/exited/left our/the/its, sold/closed its/our/off,
      moved/relocated out? from/of, our old, planned for ... :, coming soon/next :, in future,
      looking into/at adding/opening, saving up for, toying with, may/might add/open/offer/expand,
      would like/love to, want to add/open,
      waiting for/on ... licence/license/approval/permit/certificate, we gave up, we tried,
      in the process of, studying for, preparing for/to, seeking
  others:
    states: >
      is/are/be outsourced/subcontracted/brokered, of your choice/choosing,
      can be arranged/booked with/through, booked with, belong/belongs to,
      is/are done/made/handled/performed elsewhere, is/are by customer/customers/others/your,
      by/through/via your/independent/outside/unaffiliated/third-party/vendors/customer/customers/others,
      by/through/via the customer/client, is/are purchased/arranged/tendered/referred,
      through/via ... network of ... carriers/partners/providers, next door, across the street/road,
      is/are ... separate/unrelated/different/another/independent company/firm/business/contractor~/provider~,
      by/through/via/to a/an separate/unrelated/different/independent/local,
      arranged/provided/supplied/booked/organised/organized/contracted by you/the/your/others/customers,
      is/are yours to, his/her/their business/affair,
      from other/another/outside/local firm~/company/companies/provider~/supplier~,
      nothing to do with us, no connection/relation, not connected/affiliated/related,
      by/through/via a/an/our? partner~/third/sister/outside/another company/firm/party/carrier~/contractor~/provider~/business,
      by/through/via a/our? partner~, stay~/remain~ with your/the own/customer/client
    implies: >
      our? sister/parent company/firm/business, our neighbor~/neighbour~, competitors, unlike,
      other firms/companies/providers, recommend/refer/introduce, if you run/operate/manage/own,
      if you would/need, or need a, does/do away with, eliminate~, no need for, without the need,
      not a fit, whichever, members offer, we also? staff, not welcome, pass along,
      calls/requests from, asked about, get~ asked, leave to others, pick up from most,
      our? customers/clients include/range, our customers/clients are,
      a customer/competitor ... offers, through a/our network of, we/can arrange,
      arrange/bring/book/organise/organize/use/supply your own,
      you arrange/bring/supply/provide/book, neighbor/neighbour/friend/cousin/brother of,
      a neighbor/neighbour, than any/a/an/most/other/the, try/call/ask a/an,
      ask/asks/asked whether/if/about, find your own, can suggest/point, firms that, our partner~,
      confuse~/mistake~ us, confused with, similar name, same name, namesake
  # Left to others, which may itself be the sign of a broker.
  referred:
    # An aside under `shows` takes in its whole sentence.
    shows: >
      we/can/will/well/gladly/happily refer/recommend/introduce/suggest, refer~ you/customers/clients/those/them,
      point you to/toward, call/try/see our friends/neighbors/colleagues, often/sometimes/frequently/regularly asked, customers/people sometimes/often ask,
      investments/portfolio ... include~, can source
    states: >
      is/are available/offered/provided/performed/handled/done/supplied/run/arranged/covered by/from/through/via ... carriers/firms/companies/partner~/contractor~/vendors/providers/others/truckers/haulers/agents/neighbor~/affiliate~,
      is/are arranged/brokered/coordinated/booked, we arrange/broker/coordinate for you
    implies: >
      leave/leaves/leaving the? ... to others/specialists/partners/professionals,
      we/can/will/well/also arrange/broker/coordinate/book/source/outsource/subcontract, partner~ with,
      we fund/finance/insure,
      local/independent/outside/other/partner/nearby/neighboring/affiliated firm~/company/companies/trucker~/carrier~/contractor~/hauler~ provide~/handle~/do/does/offer~/perform~/supply~,
      spent/after ... years/decades/career in/at/with, career/background in,
      contract~ with, rely/relies on, work with ... carriers/truckers/haulers for
  clientele:
    states: >
      are/is among our customers/clients, are our customers/clients, trust/rely on? us,
      have/has trusted/used/chosen us, are/is a? customer~/client~, use/uses us
    implies: >
      customers/clients/clientele/shippers ... include~/are/come/range/span/from/in/across/like/such/sell/make,
      industries/sectors/verticals/markets ... serve~/include~, industries/sectors :, popular with,
      trusted/used by,
      serve~/serving/supply~/support~ ... industry/industries/sector~/companies/brands/firms/makers/manufacturers/retailers,
      background/career/years in, came from, clientes,
      supply~/serve~/serving/support~ ... trade/business/producers/growers/wholesalers/distributors/chains,
      worked for, work for ... brands/companies/firms, done it/this/work/jobs for,
      references include, past/recent/regular customers/clients/jobs/projects, we count, names like,
      our book includes, customer/client list/base
  routine: >
    let me/us know by, reply/respond/confirm/apply/order by, offer/quote/rates ... valid/expires/ends,
    office/phone/phones/desk/reception/switchboard/lines hours,
    office/phones/desk/reception/switchboard is/are? open/staffed/answered/manned/closed,
    invoices/invoicing/statements/payroll/newsletter/reports ... go/sent/issued/run/due/out,
    last updated/audited/inspected, updated/posted/published on, founded, established, anniversary,
    black friday, cyber monday,
    dispatch/office/phones/desk/support/someone is/are? staffed/manned/answer~/reachable, as of,
    free time, incorporated, opened on, since, dated, written/sent on, birthday, celebrate~,
    open day/house, a/our/the/holiday/christmas/staff party, said/announced, we turn,
    desk is open, visits/tours, of the/each/every month, monthly,
    annual general, meet/meets on, payday, paid on,
    last year/month/week/monday/tuesday/wednesday/thursday/friday, ask about,
    customer service/support/care, support/helpdesk is available/open/reachable/here
  none: >
    office/offices/headquarters/hq and ... warehouse/depot/terminal/dock/facility/plant/yard,
    warehouse/depot/terminal/dock/facility/plant and ... office/offices/headquarters,
    warehouse/depot/terminal/facility/plant and corporate office/offices/headquarters, supply chain~,
    office supplies/furniture/equipment/products, home office licence/licensed/license,
    corporate gift~/client~/customer~/account~/responsibility/culture/event~, 
    new accounts, call/ring/phone/ask/contact/email the/our office,
    customers/clients/customer/client own? premises/site~/bay~/dock~/warehouse~/building~/facility/facilities/door~/location~/yard~,
    partner~ with you/brands/businesses/customers/clients/shippers/manufacturers/retailers/importers,
    never/dont/not outsource/subcontract,
    eliminate~ the hassle~/stress/headache~/guesswork/worry,
    if you need ... @comma call/contact us, if you need ... in/near ... @comma call/contact us,
    moved/relocated to, office/desk on site, onsite office
  side_line:
    implies: we also sell/lease/rent/offer/have/provide/broker/repair
  supposed:
    implies: >
      if you ... want/need/after/looking/shopping/seeking, if the/price/cheap,
      for those ... want/seeking/after, others/competitors/rivals ... are/may/will/charge/promise,
      have/has to be, elsewhere you
years:
  elsewhen: in/for/from/by/early @number
# The last of these before "cross-docks" or "a fulfillment center" says whose it is.
owners:
  ours: >
    we, our, its, my, is/are/as a/an/the/one, operate~, run, runs, own, owns, has, have, at, in,
    from, :, inside, occupy~, open~, built, with
  others: >
    for, to, by, among, like, such as, include~ :?, including, serve~ :?, support~, protect~, help~,
    supply~, insure~, fund~, equip~, clean~, guard~, advise~, represent~, prepare~, connect~, match~,
    staff, their, your, other, local, nearby, many, most, dozen~, hundreds,
    our? customers/clients/members/tenants/readers/users are? a/an?,
    if/whether you run/operate/own/manage/are a/an?, we/also serve/support/protect/help/supply,
    work~ at/in/with/inside, place~/send~ @crew in/at, found/installed/used/deployed at/in
routes:
  from:
    states: >
      collect~, collection~, pick~ up, pick-up~, pick~ it/them up, load, loading, loaded,
      we load/loads, leave~, depart~, departure~, origin~, originate~, start~, begin~, set~ off/out,
      hook~, uplift~, recogemos, cargamos, salida, origen, chargement, abholung, p / u, pu, fetch~,
      fill~, got/get~/grab~ ... in/at, gather~, landing/arriving at, hitch~, lift~, head~ out,
      roll~ out, pull~ out, set~ out, take~ on, point of tender/origin/collection/pickup/loading,
      sitting/sits/waiting/ready/lying ... at/in, tender~, shipper~, comes/come from, supplier~,
      picks, loads, loading point, start point, kick~ off in/at, getting it/them in/at, hook~ up,
      thats/that/currently/now/stuck in, wake~ up, hand~ ... driver, give~ ... driver, shippers,
      sender~, source~, filled, itll/theyll be in/at
    implies: from, out of, ex, outbound, de, von, ab, van
  to:
    states: >
      deliver~, delivery, deliveries, drop~, drop-off~, unload~, off-load~, tip~, destination~,
      dest, bound for, destined, arrive~, arrival, end/ends/ending, finish~, terminate~, land~,
      head~ for, set~ ... down, kick~ ... off, empty out, feed~, entregamos, destino, livraison,
      del, reach~, end~ up, wind~ up, d / o, hand~ over/off, empty/empties in/at,
      discharge~, bring~ ... to, due in, terminus, consignee~, receiver~, point of delivery,
      wanted/needed/due/required in/at, have it at/in, get~ it/them to,
      needs/has/got to be/get/reach, take~ it/them to, set~ down, put~ ... down, drop point,
      end point, ought/should/must/needs/has to? be in/at, going to, emptied, belongs in/at,
      consignees, recipient~, call~ it a day, go~/goes to bed, surface~, turn~ up, show~ up,
      appear~, lands, will be in/at
    implies: on/onward/onwards/then to, to, into, toward~, →, for, hasta, con destino a, rumbo a
  between:
    implies: between, entre, link~, connect~
  none:
    implies: >
      close/next/adjacent/near/convenient/access/addition/come/home/moved to,
      based/operate~/work~ from/out of?, a site/depot/yard/warehouse/building/terminal, at/in our
  via:
    implies: via, pass~, by way of, bypass~
  thence:
    implies: from there/here to/into, from there/here ... to, thence to
route_suffixes:
  from: >
    pick-up~, collection~, origin, departure~, is ... origin/start/pickup,
    is where we load/collect/start, loads, is where i/we load/collect/start/hook/pick/begin
  to: >
    bound, deliveries, delivery, drop~, is ... destination/end/drop,
    is where we deliver/unload/drop/finish, is where i/we deliver/unload/drop/finish/tip/end
returns:
  both_ways: >
    and back, both ways/directions, either way/direction, each way/direction, vice versa,
    round-trip~, and the? return/reverse, back again, back and forth, two way,
    home/back loaded, loaded both/back/home, reload~ there,
    bring~/carry~/haul~/load~ ... back/home, return load~/leg~/trip~/run~,
    opposite/other/reverse direction/way, there and back, in reverse, both legs,
    back where ... began/started, fill~ up again, load~ again, at both/either/each ends/end,
    to and from, to and fro, out and back, paying load home, loaded each way, in each direction,
    and return, v . v, vv
  none: and back empty, and return empty, and back to, and back from
