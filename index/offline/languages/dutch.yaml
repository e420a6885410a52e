# Dutch. Model-written. The form of these files is described in ../glossary.py.
storage: >
  ~opslag~, opslaan, slaan op, slaat op, opgeslagen, ~stockage~, stockeren, ~palletplaats~,
  ~palletlocatie~, ~palletpositie~, ~magazijnruimte~, ~loodsruimte~, ~stelling~, ~entrepot~, ~veem~,
  ~bewaring~, bewaren, bewaart, bewaar, ~voorraadbeheer~, ~magazijncapaciteit~, stallen, ~hoogbouw~,
  ruimte voor pallets, plaats voor pallets, ~palletruimte~, ~palletstalling~, ~opslaghal~,
  ~vloerplaats~, buffervoorraad, ~warehous~
we store: wij slaan, we slaan, slaan wij, slaan we
cold storage: >
  ~koelhui~, ~koelcel~, ~koelopslag~, ~koelruimte~, ~koelmagazijn~, ~koelveem~, ~koelloods~
frozen storage: ~vrieshui~, ~vriescel~, ~vriesruimte~, ~vriesveem~
warehouse: ~magazijn~, ~loods~, ~pakhui~, hal, hallen, ~bedrijfshal~, ~distributiecentr~
lumpers: >
  ~losploeg~, ~losteam~, lossers, ~containerlosser~, ~magazijnier~, ~magazijnmedewerk~,
  ~magazijnpersone~, ~magazijnkracht~, ~heftruckchauffeur~, ~heftruckbestuurder~,
  ~reachtruckchauffeur~, ~heftruckrijder~, sjouwers, ~loodsmedewerk~, logistiek personeel,
  logistieke medewerkers, logistiek medewerkers, ~havenarbeider~, ~uitzendkracht~, ~flexkracht~,
  ~loskracht~, ~laders~, ~heftruckers~, extra handen
unloading: >
  lossen, lost, gelost, ~containerloss~, uitladen, strippen, ~goederenontvangst~,
  ~goederenbehandeling~, ~loswerk~, ~stuwadoor~, ~laadploeg~, ontladen, handlossing, leeghalen,
  leegmaken, ~leeghal~
warehouse staffing: ~uitzend~, ~interim~, ~detacher~, ~personeelsdienst~
picker: ~orderpicker~, ~orderverzamelaar~, ~inpakker~, ~inpakmedewerk~
order picking: ~orderpick~, ~orderverzamel~, picken, ~orderverwerk~, orders verzamelen
repacking: >
  ~ompak~, ~omverpak~, ~herverpak~, ~inpak~, verpakken, verpakt, ~loonverpak~, ~verpakkingswerk~,
  ~etiketter~, labelen, ~sticker~, ~assembl~, ~displaybouw~, bouwen displays, sealen,
  ~retourverwerk~, ~afvull~, bundelen, samenstellen, ~sleeven~, pakken om, ~ompakwerk~, stickeren,
  ~herlabel~, ~verpakkingsdienst~, ~handwerk~, ~kerstpakket~, ~copack~
fulfilment: ~fulfil~
cross-dock: ~overslag~, overslaan, ~crossdock~, overladen, overgeladen, ~omladen~, ~dockcapaciteit~
docks: >
  ~laaddock~, ~laadkade~, ~laadkuil~, ~laadperron~, ~dockdeur~, ~losdock~, laad en losdocks,
  laad en losdeuren
trucking: >
  ~transport~, ~vervoer~, ~pendel~, ~charter~, ritten, ~lijndienst~, ~groupage~, ~deellading~,
  ~stukgoed~, ~koerier~, eigen wagenpark, eigen vloot, eigen wagens, ~distributierit~,
  complete ladingen, volle ladingen
trucks: >
  ~vrachtwagen~, ~vrachtauto~, trekkers, ~bakwagen~, ~oplegger~, ~schuifzeil~, ~huiftrailer~,
  wagens, ~bestelwagen~, ~bestelbus~
refrigerated trucks: ~koelwagen~, ~koeltrailer~, ~koeloplegger~
fleet: wagenpark, vloot
run: rijden, rijdt, rijd
drivers: chauffeurs
chilled: ~koel~, ~geconditioneerd~, versproducten
frozen: ~vries~, ~vroren~, ~invriez~
ambient: droog, droge, ~ongekoeld~, ~omgevingstemperatuur~, ~kamertemperatuur~, ~ongeconditioneerd~
pharma: ~farma~, ~geneesmiddel~, ~medicijn~, ~vaccin~
self storage: >
  ~opslagbox~, ~meubelbewar~, ~meubelopslag~, ~inboedel~, ~miniopslag~, ~caravanstalling~
document storage: ~archiefopslag~, ~dataopslag~, ~energieopslag~
house removals: ~verhui~, ~verhuiz~
private individuals: particulieren
software company: ~software~, ~automatiser~
consultancy: >
  ~advies~, ~adviseer~, adviseren, ~opleiding~, ~cursus~, ~rijschool~, ~accountant~, ~advocat~
insurance broker: ~verzekering~, ~assurantie~
real estate: ~makelaar~, ~vastgoed~
customs broker: ~douaneagent~, ~douaneaangift~, ~douaneformalit~, ~inklar~, ~douaneexpedit~
freight broker: ~bemiddel~, ~vrachtenbeurs~
equipment sales: >
  verkoop van, ~verkopen~, verkoopt, ~heftruckverhuur~, verhuur van heftrucks, ~stellingbouw~,
  ~leverancier~, ~fabrikant~, verhuren heftrucks, verhuur van trailers,
  ~trailerverhuur~
repairs: ~reparat~, ~repareren~, ~onderhoud~, ~installat~, ~montage~
cleaning company: ~schoonmaak~, ~reiniging~, ~ongediert~, ~beveiligingsbedrijf~
thing: >
  ~bestelling~, ~instelling~, ~samenstelling~, ~doelstelling~, die, was, had, want, met name,
  ~toeslag~, ~hoofdstel~
office: ~kantoor~, ~kantoren~, ~hoofdzetel~, zetel, administratie, ~postadres~
site: ~vestiging~, ~locatie~, ~terrein~, standplaats, ~thuisbasis~, filiaal, ~bedrijfspand~, pand
based: gevestigd, gelegen, zitten, zit, actief, werkzaam
area: regio, omgeving, omstreken, werkgebied, provincie
customers: klanten, ~opdrachtgever~
port: haven
"no": geen
not: niet, nooit, noch
without: zonder
no longer: niet meer, niet langer, gestopt met
is not offered: >
  doen we niet, doen wij niet, bieden we niet, bieden wij niet, is niet mogelijk, hebben we niet,
  hebben wij niet, behoort niet, verzorgen wij niet, verzorgen we niet, zit er niet bij,
  doen wij niet aan, doen we niet aan, kunnen wij niet, kunnen we niet, bieden wij niet aan,
  hoort daar niet bij
is outsourced: >
  besteden wij uit, besteden we uit, uitbesteed, via partners, via een partner, regelt u zelf,
  door derden, via derden, laten wij over, laten we over
coming soon: binnenkort, volgend jaar, in aanbouw, gepland
formerly: vroeger, voorheen
but: maar, echter, wel
only: alleen, uitsluitend, enkel, slechts
also: ook, tevens, daarnaast
except: behalve, uitgezonderd, met uitzondering van
and: en
or: of
the: de, het
a: een
we: wij, ik
our: ons, onze
your: uw, je, jouw
own: eigen
offer: bieden, biedt, verzorgen, verzorgt, leveren, levert, doen, doet, gespecialiseerd in
have: hebben, heeft, beschikken over, beschikt over
are: zijn
in: te, binnen
at: op, aan
near: bij, nabij, vlakbij, rond, rondom
from: van, vanuit, vanaf, uit
to: naar, richting
through: tot, t / m, tot en met
between: tussen
for: voor
with: met
by: door
and back: en terug, en retour, vice versa, beide richtingen, heen en terug
goods: goederen, ~lading~, ~voorraad~, ~producten~
people: mensen, medewerkers, personeel, ~ploeg~
minutes: minuten
hours: uur
degrees: graden
available: beschikbaar, vrij, geopend, inzetbaar, plek, ruimte, mogelijk
closed: gesloten, dicht, vol, volgeboekt, bezet, volzet
every day: elke dag, iedere dag, alle dagen, hele week, zeven dagen per week, 7 dagen per week
weekdays: werkdagen, doordeweeks, weekdagen
weekend: ~weekend~, weekeinde
monday: maandag~, ma
tuesday: dinsdag~, di
wednesday: woensdag~, wo
thursday: donderdag~
friday: vrijdag~, vr
saturday: zaterdag~, za
sunday: zondag~
january: januari
february: februari
march: maart
may: mei
june: juni
july: juli
august: augustus
october: oktober
two: twee
three: drie
four: vier
cheap: scherp~, ~voordelig~, ~goedko~, laagste
rates: tarieven, tarief, prijzen, prijs
on request: op aanvraag
quote: offerte
week of: week van
days: dagen
following: daaropvolgende
cross-docking: van trailer naar trailer, van wagen naar wagen, van de ene vrachtwagen
carriers: vervoerders, transporteurs, transportbedrijven, transportondernemers
no storage: slaan niets op, slaan niet op, slaan geen
no trucking: rijden niet, rijden zelf niet, vervoeren niet
waiting: ~wachttijd~, wachten
