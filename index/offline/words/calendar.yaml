# Dates, and whether a day is open or closed. A hint counts only where it reads as a date.
lists:
  weekday: >
    mon, tue, tues, wed, weds, thu, thur, thurs, fri, monday, tuesday, wednesday, thursday, friday,
    saturday, sunday
  measure: >
    am, pm, h, hrs, hour~, minute~, mins, pallet~, skid~, door~, truck~, trailer~, van~, vehicle~,
    people, staff, year~, mile~, km, ft, foot, feet, footer~, tonne~, ton~, kg, lb~, c, f, °, %,
    degree~, party, shift~, floor, generation, position~, slot~, space~, bay~, street, avenue,
    oclock, lorries, crew~, line~
  range: >
    -, to, and, y, a, et, bis
  service: delivery, service, dispatch, despatch, shipping, turnaround, deliveries
  copula: >
    :, -, (, is, are, were, was, has, have, been, being, we, it, already, all, both, now, still,
    wide, completely, fully, totally, pretty, looks, look, remain, remains, esta, estan, est, sont,
    ist, sind, sadly, unfortunately, a, i, ive, weve, got, im, very, much, long, about, just, quite,
    also, too, se, nos
  only: only, just, sole, solo, remains, remain, left
  also: >
    also, too, likewise, same, well, ditto, again, either, additionally, only, just, can, could,
    able, included, including
  extra: also, even, too, including, included
  scene: >
    of, for, during, over, within, across, regarding, about, listed, asked, window, period, dates,
    at, in
  clock: am, pm, hours, oclock
calendar:
  monday:
    states: monday~, start/top/beginning of the week
    hints: mon
  tuesday:
    states: tuesday~, tue, tues
  wednesday:
    states: >
      wednesday~, weds, wed, mid-week, hump day, middle of the/that week
  thursday:
    states: thursday~, thu, thur, thurs
  friday:
    states: >
      friday~, fri, last working/business day,
      end of the working week
  saturday:
    states: saturday~
    hints: sat
  sunday:
    states: sunday~
    hints: sun
  january: january, jan
  february: february, feb
  march: march, mar, mars
  april: april, apr
  may:
    states: mayo, mai, mei
    hints: may
  june: june, jun
  july: july, jul
  august: august, aug
  september: september, sep, sept
  october: october, oct
  november: november, nov
  december: december, dec
  week_of: >
    week/wk of/starting/beginning/commencing/from, week that/which starts/begins/opens, w / c, wc,
    w / o, semana del, semaine du, woche vom/ab, week van,
    whole/entire/full? working? week of/starting/beginning/commencing,
    week of/commencing/beginning/starting
  week_ending: week/wk ending, w / e
  day: >
    day, days, working/business/calendar day/days, dia, dias, jour, jours, tag, tage, dag, dagen
  from: >
    from, starting, beginning, commencing, as of/from, effective, starts,
    starting/beginning from/with, a partir, ab, reopen~, again from,
    no earlier/sooner than, resume~ on?
  onward: >
    onward, onwards, forward, and/or after/later/beyond, on ./@comma/;, en adelante,
    and every day after, and free/open/available from then/there on/onward~,
    and thereafter/everything after, at the earliest
  through: >
    through/thru/to close/end of? business/play?, -, →, to, through, thru, up to, to and including, up to and including, through to, al, a, au,
    hasta, bis, tot, t / m, no later than
  until: until, till, til
  after: after, later, despues, apres
  before: before, prior to, ahead of, earlier, antes, avant
  between: between, in between, entre
  next: next, following, that/which follow~, siguiente~, suivant~, thereafter
  previous: previous, preceding, anterior
  last: last, final, closing, ultimo~, dernier~, letzten, latter
  and: and, or, plus, +, /, as well as, y, et, en
  for: for
  weekend: week-end~
  weekdays: >
    week-day~, working week, work-week, working/business days only,
    on working/business days
  all: >
    all week, all that/this week, whole/entire/full week/period/window, every/any/each single? day,
    all @number/@numeral days, both days,
    whole/entire/full working week
  always: seven/7 days a/per week, 365 days, year round
  rest: >
    rest/remainder/end of the/that week/period/window, every/any/all other day/days,
    other/remaining days, the rest, resto de la semana, rest/remainder/end of the/that working week,
    other/remaining @number/@numeral days/weekdays, other/remaining weekdays, other @numeral,
    the others, everything else, days after that
  filler: >
    the, of, on, this, that, el, de, del, le, du, den, am, los, inclusive, morning, afternoon,
    evening, night
  other: >
    same day, these days, day shift~/rate~, per day, a day, days notice, day to day,
    first class/come/time/call/article/aid, day one we, day in day out, all day, day cab~,
    one day a, some day, day or night, day and night,
    last year/week/month/quote/invoice/mile/minute/thing/summer/spring/winter, at last,
    second site/shift/building/hand/to, third party,
    first thing/name/order/unit/job/sight/load/shift
  middle: middle
  today: today is
  tomorrow: tomorrow, next/following morning/evening/night, morning after, morrow
  either_side: either/each/both side/sides of
  alternate: alternate/alternating days, every second day
  eve: eve of, night before
availability:
  open: >
    open, opens, opening~, available, availability, avail, free, frees, clear, vacant, vacancy,
    spare, room, space, capacity, bookable, yours, empty, left, remain~,
    can/may be booked/reserved/taken, can take/help/do/start/cover/work/offer, good, fine, works,
    ready, slots, gap, gaps, unbooked, yes,
    nothing on/in the/our calendar/diary/books/schedule/board,
    nothing booked/scheduled, no bookings/jobs, not booked/taken/full, to be had, up for grabs,
    ask for, idle, quiet, unclaimed, uncommitted, going begging/spare, can fit/squeeze/have/accept,
    fit you in, taking bookings/work, unsold, on offer, nowt/nothing/none booked/on,
    going ./@comma/;, can offer, @not ... booked/scheduled/taken/planned/sold/reserved,
    have/has/got ... doors/people/crew~/truck~/hands/positions/bays/time/van~/lorry/team~/tables/benches/lines/staff,
    all yours, suit~, take your pick, wide open, we can,
    can run/collect/load/manage/come/send/accommodate, we work/run/operate,
    accepting ... bookings/freight/work/loads, on the board, sitting empty/idle, uncovered, blank,
    ok, okay, green, queda~, quedan, possible, have/has/needs to be, your day, reopen~,
    @not ... blackout/closed/closures, leaving, that leaves, which leaves, is the day/one/date,
    welcome, si ./@comma, hay lugar/espacio/cupo, stays clear, no load/work/job/jobs,
    looking for ... load/work, needs a load, could do, not one/a single? booking/job,
    no restrictions/limits, came/come/fell free, cancelled, canceled, cancellation, freed up
  closed:
    states: >
      booked, full, sold out, closed, close, shut, shutdown, unavailable, taken, gone, spoken for,
      committed, blocked, busy, tied up, reserved, allocated, slammed, jammed, rammed, at capacity,
      maxed, blackout, off the road/table/board, is/are out/off, stocktake, stock-take, stocktaking,
      maintenance, no good/go, dark, down for, filled, packed solid/out, chocka,
      @not ... open/available/availability/free/room/space/capacity/spare/left/slots/vacancy/openings/possible,
      cant/cannot/dont/not/unable/wont to? take/help/do/work/run/start/cover/offer/operate,
      completo~, lleno~, ocupado~, agotado~, complet, ferme~,
      vol, snapped up, belongs, belong, went, stock count, inventory count,
      holiday, training, in the shop, claimed, promised, sold, under contract, filled up, no longer,
      is/are a no, a no, forget, rule~ out, out of action/service/the, away, off limits,
      no dice/chance, cant buy/have, booked up/solid/out, blocked out/off, chock-a-block, chocker,
      heaving, flat out, stacked, packed, snowed under, swamped, wall to wall, bursting,
      to the rafters/roof/gills, offline, out of commission, resurface~, re-line~, repaint~, refit~,
      renovation~, being serviced/repaired/inspected, audit, inspection, strike, nowt/nothing doing,
      oversubscribed, overbooked, waitlist~, waiting list, accepting nothing, take~ over, church,
      day of rest, rest day, day off, no trabajamos, no abrimos, inspector~, auditor~,
      bank/public holiday, wedding, funeral, vacation,
      another/other/existing/regular customer~/client~/job/contract, someone/somebody else, engaged,
      occupied, earmarked, assigned, out of the question, impossible, no-go, write off,
      nothing ./@comma/;, skip, avoid, count us out, not an option, is/are a bust, blacked out,
      stood down, out ./@comma/;, covered, had to decline, had advertised/listed/offered, no podemos, wrap~ up, finish~ ... job/engagement/project/contract,
      occupy~, were/was ./@comma, dentist, doctor, hospital, nothing doing, pas possible,
      nicht moglich, excepted, excluded, aside, chockers, a write-off, out of bounds,
      not taking/accepting, no use, washout, dead, a lost cause, hopeless, too late, missed,
      has/have passed
    hints: >
      @not
  likewise: so/as is/are/has/have, and all of
  except: >
    except, excepting, excluding, apart/aside from, other than, bar, barring, save, exception of,
    day/days/week/anything/all but, menos, everything but,
    skip~, minus, but the
  none: >
    full load~/truck~/truckload~/pallet~/service/day~/trailer~/container~/crew~/team~/range/traceability/shift~,
    free of charge, free quote~, close to/by, not only, cold/chill room, close of business/play,
    holiday rush/season/peak, good morning/afternoon/evening/distribution/manufacturing, feel free
