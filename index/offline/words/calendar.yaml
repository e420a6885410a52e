# Dates, and whether a day is open or closed. A hint counts only where it reads as a date.
lists:
  weekday: mon, tue, tues, wed, weds, thu, thur, thurs, fri, monday, tuesday, wednesday, thursday, friday, saturday, sunday
  before_day: on, from, until, till, thru, through, and, this, next, only, free, open, available, avail
  measure: >
    am, pm, h, hrs, hour~, minute~, mins, pallet~, skid~, door~, truck~, trailer~, van~, vehicle~, people, staff,
    year~, mile~, km, ft, foot, feet, footer~, tonne~, ton~, kg, lb~, c, f, °, %, degree~, party, shift~, floor, generation,
    position~, slot~, space~, bay~, street, avenue, oclock, lorries, crew~, line~
  range: ["-", "to", "and", "y", "a", "et", "bis"]
  service: delivery, service, dispatch, despatch, shipping, turnaround, deliveries
  copula: [":", "-", "(", "is", "are", "were", "was", "has", "have", "been", "being", "we", "it", "already", "all", "both", "now", "still", "wide", "completely", "fully", "totally", "pretty", "looks", "look", "remain", "remains", "esta", "estan", "est", "sont", "ist", "sind", "sadly", "unfortunately"]
calendar:
  monday: {states: "monday~, lunes, lundi, montag, maandag, start/top/beginning of the week", hints: mon}
  tuesday: {states: "tuesday~, tue, tues, martes, mardi, dienstag, dinsdag"}
  wednesday: {states: "wednesday~, weds, wed, mid-week, hump day, middle of the/that week, miercoles, mercredi, mittwoch, woensdag"}
  thursday: {states: "thursday~, thu, thur, thurs, jueves, jeudi, donnerstag, donderdag"}
  friday: {states: "friday~, fri, viernes, vendredi, freitag, vrijdag, last working/business day, end of the working week"}
  saturday: {states: "saturday~, sabado, samedi, samstag, zaterdag", hints: sat}
  sunday: {states: "sunday~, domingo, dimanche, sonntag, zondag", hints: sun}
  january: january, jan, enero, janvier, januar, januari
  february: february, feb, febrero, fevrier, februar, februari
  march: march, mar, marzo, mars, marz, maart
  april: april, apr, abril, avril
  may: {states: "mayo, mai, mei", hints: may}
  june: june, jun, junio, juin, juni
  july: july, jul, julio, juillet, juli
  august: august, aug, agosto, aout, augustus
  september: september, sep, sept, septiembre, septembre
  october: october, oct, octubre, octobre, oktober
  november: november, nov, noviembre, novembre
  december: december, dec, diciembre, decembre, dezember
  week_of: >
    week/wk of/starting/beginning/commencing/from, week that/which starts/begins/opens, w / c, wc, w / o,
    semana del, semaine du, woche vom/ab, week van
  week_ending: week/wk ending, w / e
  day: day, days, working/business/calendar day/days, dia, dias, jour, jours, tag, tage, dag, dagen
  from: from, starting, beginning, commencing, as of/from, effective, starts, starting/beginning from/with, desde, a partir, ab, vanaf, reopen~, again from
  onward: onward, onwards, forward, and/or after/later/beyond, on ./@comma/;, en adelante, and every day after
  through: ["-", "→", "to", "through", "thru", "up to", "to and including", "up to and including", "through to", "al", "a", "au", "hasta", "bis", "tot", "t / m"]
  until: until, till, til, up until
  after: after, later, despues, apres
  before: before, prior to, ahead of, earlier, antes, avant
  between: between, in between, entre, zwischen
  next: next, following, that/which follow~, siguiente~, suivant~, thereafter
  previous: previous, preceding, anterior
  last: last, final, closing, ultimo~, dernier~, letzten
  and: and, or, plus, +, /, as well as, y, et, und, en
  for: for
  weekend: week-end~, fin de semana, wochenende
  weekdays: week-day~, working week, work-week, entre semana
  all: >
    all week, all that/this week, whole/entire/full week/period/window, every/any/each single? day, throughout, all @number/@numeral days, both days,
    toda la semana, todos los dias, toute la semaine, ganze woche
  always: seven/7 days a/per week, 365 days, year round
  rest: >
    rest/remainder/end of the/that week/period/window, every/any/all other day/days, other/remaining days, the rest, resto de la semana
  filler: the, of, on, this, that, el, de, del, le, du, den, am, los, inclusive, morning, afternoon, evening, night
  other: same day, these days, day shift~/rate~, per day, a day, days notice, day to day, first class/come/time/call/article/aid, day one we
availability:
  open: >
    open, opens, opening~, available, availability, avail, free, frees, clear, vacant, vacancy, spare, room, space, capacity, bookable, yours, empty, left, remain~,
    can/may be booked/reserved/taken, can take/help/do/start/cover/work/offer, good, fine, works, ready, slots, gap, gaps, unbooked, yes,
    libre, libres, disponible, disponibles, disponibilidad, frei, verfugbar, beschikbaar, vrij
  closed:
    states: >
      booked, full, sold out, closed, close, shut, shutdown, unavailable, taken, gone, spoken for, committed, blocked, busy, tied up, reserved, allocated, slammed, jammed, rammed,
      at capacity, maxed, blackout, off the road/table/board, is/are out/off, stocktake, stock-take, stocktaking, maintenance, no good/go, dark, down for, filled, packed solid/out, chocka,
      @not ... open/available/availability/free/room/space/capacity/spare/left/slots/vacancy/openings/possible,
      cant/cannot/dont/not/unable/wont to? take/help/do/work/run/start/cover/offer/operate,
      completo~, lleno~, cerrado~, ocupado~, agotado~, complet, ferme~, ausgebucht, geschlossen, belegt, vol, gesloten
    hints: "@not"
  except: except, excepting, excluding, apart/aside from, other than, bar, barring, save, exception of, day/days/week/anything/all but, excepto, salvo, menos, sauf, ausser, behalve
  none: >
    full load~/truck~/truckload~/pallet~/service/day~/trailer~/container~/crew~/team~/range/traceability/shift~, free of charge, free quote~, close to/by, not only, cold/chill room
