# The words that decide whether a phrase describes what is on offer now.
lists:
  comma: [","]
  slash: ["/"]
  stop: [".", "!", "?", ";", "\n", "•", "no", "not", "never", "dont", "doesnt", "cant", "but", "without", "nor"]
  not: >
    no, not, never, dont, doesnt, didnt, cant, cannot, wont, isnt, arent, havent, hasnt, without,
    neither, nor, nothing, none, sin, ni, pas, sans, kein, keine, nicht, geen, niet
  or: or, nor, o, ni, ou, oder, noch
  at: in, at, en, near
  joins: [",", "/", "+", "and", "or", "the", "also", "both", "plus", "on", "y", "e", "et", "und", "en", "el", "le"]
  subject: we, were, weve, well, our, ours, it, they, theyre, you, youll, youre, i, im, there, this, that, everything, all, nothing, please
  # A denial reaches across plain words, and stops at an undeniable one.
  plain: >
    a, an, the, any, our, own, of, do, does, doing, offer~, provide~, have, has, take~, handle~,
    run~, operate~, sell~, rent~, out, accept~, carry~, hold~, touch, supply~, do, be, are, is,
    to, for, in, at, from, on, with, into, currently, presently, longer, more, yet, kind, sort,
    type, form, set, up, equipped, able, licensed, certified, approved, serve~, cover~, work~,
    go, need~, require~, that, which, anything, goods, freight, product~, service~, we, us, you,
    your, here, all, long, term, really, even, and, site~, facility, depot, business, sorry, afraid,
    ofrecemos, hacemos, tenemos, manejamos, de, con, exactly, going, pretend, claim, as, it
  undeniable: >
    minimum~, contract, contracts, commitment~, fee, fees, hidden, surprise~, fuss, frills, nonsense,
    hassle, problem~, worries, matter, miss~, find, beat~, afford, only, just, wait~, delay~, lose,
    damage~, obligation, surcharge~, extra, job, order, deposit, appointment~, better, stranger~,
    middleman, middlemen, broker~, subcontract~, subcontractor~, break~, leave~, doubt, secret,
    except, than, besides, beyond, apart, unless, until, because, since, if, when, sure, forget, let, stop~
  preamble: [",", ":", "sorry", "afraid", "a", "im", "sadly", "unfortunately", "we", "were", "definitely", "absolutely"]
  verb: >
    is, are, has, have, offers, provides, runs, operates, does, supplies, specialises, specializes,
    can, will, now, stores, sends, moves, handles, hauls, keeps, works, picks, was, delivers, ltd
  street: road, rd, street, avenue, ave, boulevard, blvd, pike, strasse
clauses:
  break: >
    but, however, although, though, whereas, while, so, instead, because, yet we/our, pero, mais, aber, maar, sino,
    @comma/and/-/: @subject, @comma/- just/only/strictly/purely/simply/solo, and just/only, @comma and? with/plus,
    @comma and a/an/the/its, and a/an new/second/third, with a/an/our new/second/third, @comma and no/not
  none: so far/much/many, anything/everything/nothing/all but, every/any day but, week but, a while, and our own? @truck/drivers/@crew
denials:
  before: >
    @not, no longer, rather than, instead of, unable to, stopped, ceased, quit, discontinued, gave/given up,
    excluding, excludes, exclusions, lack/lacks, zero, unsuitable for, dont ask, decline~, refuse~, turn~ away/down, avoid
  next: non
  after: >
    is/are not/never/no-longer offered/available/provided/accepted/possible/included/supported/handled/something/part/our/us/ours/an/served/covered/for/on/what/taken,
    isnt/arent offered/available/provided/accepted/possible/included/supported/handled/something/part/our/us/ours/an/served/covered/for/on/what/taken,
    not offered/provided/accepted/supported/served, is/are unavailable/excluded/discontinued,
    we dont/cant/cannot/never do/offer/touch/take/handle ./@comma/;, we do not do/offer/touch ./@comma/;,
    is/are/be up/down/left to you/others/someone, is/are your ... job/problem/responsibility/business/department/affair,
    someone/somebody else job/business/department/problem, we leave to, will/would be turned/refused,
    is/are out of scope, is/are off the menu/table, go/goes/belong~ elsewhere
  none: >
    not only/just/merely, dont just/only, no matter/problem/wonder/doubt, doesnt/dont/not have/need to, why not, if not,
    nothing but, second to none, like no, without fail/delay, non stop, no one, look no further
asides:
  office: >
    office, offices, head-office, headquarter~, hq, registered address/office, mailing/postal/billing address, po box,
    accounts/accounting/billing/sales/admin/finance/payroll department/team/desk/staff/people, accounts, admin, administration,
    paperwork/invoices/mail/post/books/cheques/checks ... is/are/go/goes/to/done/handled/kept,
    bookkeeper~, bookkeeping, desks, call center/centre, founded/born/started/began/incorporated/registered/raised in, grew up,
    owner/founder/boss lives, oficina~, sede, siege, bureau, bureaux, hauptsitz, verwaltung, buro, kantoor, hoofdkantoor
  landmark: >
    minutes/mins/miles/km/kilometres/kilometers/hour/hours drive? from/to, minutes/miles/km north/south/east/west of,
    reach/distance of, not to be confused with, unlike
  elsewhen:
    states: >
      is/are planned/proposed/coming/due/scheduled for/to/in, is/are planned/proposed, coming soon/next/later, opening soon/next/later,
      next year/spring/summer/autumn/fall/winter/quarter/season/month, later this/in year/the, under construction, in the pipeline/works/future,
      on the/our roadmap/horizon, drawing board, being built/fitted/installed/planned, not yet, isnt/arent/not ... yet, planning stage~/permission, someday, one day we,
      closed/shut/sold/ended/stopped/lapsed/expired/dropped ... last/ago, closed/shut/sold/ended/lapsed/expired in @number,
      has/have/was/were since/now/been? closed/shut/sold/gone/lapsed/expired/discontinued/ended/retired, closed/shut down/permanently, for good, is/are history,
      proximamente, proximo ano, annee prochaine, geplant, volgend jaar
    implies: >
      plan/plans/planning/hope/hopes/hoping/intend~/aim/aiming/expect/looking to add/open/offer/launch/start/build/expand/introduce/get/gain/be/have/run,
      planned, proposed, future, upcoming, plans for, working toward~/on, applying/applied for, pursuing, considering, thinking about/of,
      will/well soon? add/launch/introduce/expand, we used to, used to be/run/do/offer/have/operate, formerly, former, previously, we once,
      started/began out/life? as, we closed/sold/shut/dropped/exited/left our/the, moved/relocated out? from/of, our old
  others:
    states: >
      is/are/be outsourced/subcontracted/brokered, by/through/via/to a/an/our? partner~/third/sister/outside/another,
      next door, across the street/road
    implies: >
      our? sister/parent company/firm/business, our neighbor~/neighbour~, competitors, unlike, other firms/companies/providers,
      recommend/refer/introduce, arrange/bring/book/organise/organize/use/supply your own, you arrange/bring/supply/provide/book
  clientele:
    states: >
      are/is among our customers/clients, are our customers/clients, trust/rely on? us
    implies: >
      customers/clients/clientele/shippers ... include~/are/come/range/span/from/in/across/like/such/sell/make, industries/sectors/verticals/markets ... serve~/include~,
      industries/sectors :, popular with, trusted/used by, serve~/serving/supply~/support~ ... industry/industries/sector~/companies/brands/firms/makers/manufacturers/retailers,
      background/career/years in, came from, clientes
  routine: >
    office/phone/phones/desk/reception/switchboard/lines hours, office/phones/desk/reception/switchboard is/are? open/staffed/answered/manned/closed,
    invoices/invoicing/statements/payroll/newsletter/reports ... go/sent/issued/run/due/out, last updated/audited/inspected, updated/posted/published on, founded, established, anniversary,
    black friday, cyber monday
  none: >
    office/offices/headquarters/hq and ... warehouse/depot/terminal/dock/facility/plant/yard, warehouse/depot/terminal/dock/facility/plant and ... office/offices/headquarters,
    office supplies/furniture/equipment/products, home office licence/licensed/license, new accounts, call/ring/phone/ask/contact/email the/our office
routes:
  from:
    states: >
      collect~, collection~, pick~ up, pick-up~, pick~ it/them up, load, loading, loaded, we load/loads, leave~, depart~, departure~, origin~, originate~,
      start~, begin~, set~ off/out, hook~, uplift~, recogemos, cargamos, salida, origen, chargement, abholung
    implies: from, out of, ex, outbound, desde, de, depuis, von, ab, van, vanuit
  to:
    states: >
      deliver~, delivery, deliveries, drop~, drop-off~, unload~, off-load~, tip~, destination~, dest, bound for, destined, arrive~, arrival,
      end/ends/ending, finish~, terminate~, land~, head~ for, set~ ... down, kick~ ... off, empty out, feed~, entregamos, destino, livraison, livrons
    implies: to, into, toward~, →, for, a, al, hacia, hasta, vers, nach, naar
  onward: on/onward/onwards to, then to, continue~ to
  between:
    implies: between, entre, zwischen, tussen, link~, connect~
  none:
    implies: >
      close/next/adjacent/near/convenient/access/addition/come/home/moved to, based/operate~/work~ from/out of?, a site/depot/yard/warehouse/building/terminal,
      at/in our
route_suffixes:
  from: pick-up~, collection~, origin, departure~, is ... origin/start/pickup, is where we load/collect/start, loads
  to: bound, deliveries, delivery, drop~, is ... destination/end/drop, is where we deliver/unload/drop/finish
returns:
  both_ways: >
    and back, both ways/directions, either way/direction, each way/direction, vice versa, round-trip~, and the? return/reverse,
    back again, back and forth, two way, ida y vuelta, aller retour, und zuruck
  none: and back empty, and return empty, and back to, and back from
