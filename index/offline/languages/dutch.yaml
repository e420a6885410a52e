# Dutch. Model-written. The form of these files is described in ../glossary.py.
storage: >
  ~opslag~, opslaan, slaan op, slaat op, opgeslagen, ~stockage~, stockeren, ~palletplaats~,
  ~palletlocatie~, ~palletpositie~, ~magazijnruimte~, ~loodsruimte~, ~entrepot~, ~veem~, ~bewaring~,
  bewaren, bewaart, bewaar, ~voorraadbeheer~, ~magazijncapaciteit~, stallen, ~hoogbouw~,
  ruimte voor pallets, plaats voor pallets, ~palletruimte~, ~palletstalling~, ~opslaghal~,
  ~vloerplaats~, buffervoorraad, ~warehous~, ~stockeer~, ~stockeren~, gestockeerd, ~opslaan~,
  ~stapelruimte~, ~stapelplaats~, ~rekplaats~, houden uw voorraad, ~voorraadhoud~, ~bewaarplaats~,
  ~bewaarcel~, onderdak, ~stalling~, stockruimte, ~palletplek~, op voorraad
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
  ~containerloss~, strippen, ~goederenontvangst~, ~goederenbehandeling~, ~loswerk~, ~stuwadoor~,
  ~laadploeg~, ontladen, handlossing, leeghalen, leegmaken, ~leeghal~, laden en lossen,
  laad en loswerk~, ~containerlossing~, uitpakken van containers, ~lossing~, leeg te maken,
  leeg te halen, halen leeg, maken leeg, containers leeg, container leeg
warehouse staffing: ~uitzend~, ~interim~, ~detacher~, ~personeelsdienst~
picker: ~orderpicker~, ~orderverzamelaar~, ~inpakker~, ~inpakmedewerk~
order picking: >
  ~orderpick~, ~orderverzamel~, picken, ~orderverwerk~, orders verzamelen, bestellingen samen,
  orders samen, orders klaar, bestellingen klaar
repacking: >
  ~ompak~, ~omverpak~, ~herverpak~, ~inpak~, verpakken, verpakt, ~loonverpak~, ~verpakkingswerk~,
  ~etiketter~, labelen, ~sticker~, ~assembl~, ~displaybouw~, bouwen displays, sealen,
  ~retourverwerk~, ~afvull~, bundelen, samenstellen, ~sleeven~, pakken om, ~ompakwerk~, stickeren,
  ~herlabel~, ~verpakkingsdienst~, ~handwerk~, ~kerstpakket~, ~copack~, secundaire verpakking,
  ~ompakk~, ~herpak~, ~etiketten~, ~labeling~, ~labelling~, ~krimpfolie~, ~krimpen~,
  ~geschenkpakket~, ~geschenkverpak~, ~displays~, ~blister~, ~opzakk~, ~afzakk~, ~banderol~,
  ~serialisatie~, ~kleinverpak~, ~omstickeren~, ~ompakt~, ~sealwerk~, ~verpakkingslijn~,
  ~verpakkingsatelier~, verpakken om, setjes, ~retourafhandel~, plakken labels, labels plakken,
  ~promopakket~, ~voordeelverpak~, ~promoverpak~, pakken in, pakken wij in, doosjes, etiket,
  pakken ze in, pakken het in, ingepakt, ~omgepakt~, ~geetiketteerd~, gelabeld, gestickerd,
  ~actieset~, ~actieverpak~, ~geschenkdoz~, folders insteken, ~insteekwerk~, ~vouwwerk~
fulfilment: ~fulfil~
cross-dock: >
  ~overslag~, overslaan, ~crossdock~, overladen, overgeladen, ~omladen~, ~dockcapaciteit~,
  rechtstreeks over, direct over, meteen over, laden over, slaan over, overgeslagen, ~overlading~,
  ~overlaad~, ~uitsplits~, uitgesplitst, ~hergroep~, ~doorvoerloods~, per bestemming, sorteren per,
  gesorteerd per, sorteren op route, sorteren op bestemming, ~herladen~, weer opgeladen
docks: >
  ~laaddock~, ~laadkade~, ~laadkuil~, ~laadperron~, ~dockdeur~, ~losdock~, laad en losdocks,
  laad en losdeuren
trucking: >
  ~transport~, ~vervoer~, ~pendel~, ~charter~, ritten, ~lijndienst~, ~groupage~, ~deellading~,
  ~stukgoed~, ~koerier~, ~distributierit~, complete ladingen, volle ladingen, volle vrachten,
  ~deelvracht~, ~retourvracht~, vaste lijn, vaste rit, ~nachtlijn~, ~laadmeter~, ~laadruimte~
trucks: >
  ~vrachtwagen~, ~vrachtauto~, trekkers, ~bakwagen~, ~oplegger~, ~schuifzeil~, ~huiftrailer~,
  wagens, ~bestelwagen~, ~bestelbus~, camion, camions, ~trekker~, ~vrachtwagentje~, ~combinaties~
refrigerated trucks: ~koelwagen~, ~koeltrailer~, ~koeloplegger~
fleet: wagenpark, vloot
run: rijden, rijdt, rijd, brengen, brengt, traject, trajecten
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
  ~advies~, ~adviseer~, adviseren, ~opleiding~, ~cursus~, ~rijschool~, ~accountant~, ~advocat~,
  ~advieskantoor~, ~advocatenkantoor~, ~boekhoudkantoor~, ~accountantskantoor~, ~keuring~
insurance broker: ~verzekering~, ~assurantie~, ~verzekeringskantoor~, ~assurantiekantoor~
real estate: ~makelaar~, ~vastgoed~
customs broker: ~douaneagent~, ~douaneaangift~, ~douaneformalit~, ~inklar~, ~douaneexpedit~
freight broker: ~bemiddel~, ~vrachtenbeurs~
equipment sales: >
  verkoop van, ~verkopen~, verkoopt, ~heftruckverhuur~, verhuur van heftrucks, ~stellingbouw~,
  ~leverancier~, ~fabrikant~, verhuren heftrucks, verhuur van trailers, ~trailerverhuur~,
  levert en monteert, leveren en monteren, levert en plaatst, leveren en plaatsen,
  ontwerpen en bouwen, ontwerpt en bouwt, huren of kopen, kopen of huren, nieuwe en gebruikte,
  nieuwe en tweedehands~, verkoop en verhuur, verhuur en verkoop, verkoop, ~producent~, ~dealer~,
  ~bouwbedrijf~
repairs: ~reparat~, ~repareren~, ~onderhoud~, ~installat~
cleaning company: >
  ~schoonmaak~, ~reiniging~, ~ongediert~, ~beveiligingsbedrijf~, ~truckwash~, wassen, ~wasstraat~
thing: >
  ~bestelling~, ~instelling~, ~samenstelling~, ~doelstelling~, die, was, had, want, met name,
  ~toeslag~, ~hoofdstel~, ~oplossing~, oplossen, ~aflossing~, ~voorstelling~, ~vaststelling~,
  ~openstelling~, ~opstelling~, ~tewerkstelling~, ~belangstelling~, ~teleurstelling~, ~herstelling~,
  ~transportband~, ~transportklaar~, ~transportschade~, ~transportkost~, ~transportdocument~,
  openbaar vervoer, bij ons, klaar voor transport, gereed voor transport, klaar voor vervoer,
  los gestapeld~, los gestort~, online verkoop, ~verkooppunt~, ~verkoopklaar~, klaar voor verkoop,
  ~koelinstallatie~, ~sprinklerinstallatie~, ~alarminstallatie~, ~vriesinstallatie~,
  ~schoonmaakmiddel~, ~leveranciers~
office: >
  ~kantoor~, ~kantoren~, ~hoofdzetel~, zetel, administratie, ~postadres~, boekhouding, facturatie,
  ~factuuradres~, ~facturatieadres~, maatschappelijke zetel, ~correspondentie~, postbus
site: >
  ~vestiging~, ~locatie~, ~terrein~, standplaats, ~thuisbasis~, filiaal, ~bedrijfspand~, pand,
  atelier, werkplaats
based: gevestigd, gelegen, zitten, zit, actief, werkzaam
area: regio, omgeving, omstreken, werkgebied, provincie
customers: klanten, ~opdrachtgever~
port: haven
"no": geen, nee, neen
not: niet, nooit, noch, evenmin, niets, niks
without: zonder
no longer: niet meer, niet langer, gestopt met
is not offered: >
  doen we niet, doen wij niet, bieden we niet, bieden wij niet, is niet mogelijk, hebben we niet,
  hebben wij niet, behoort niet, verzorgen wij niet, verzorgen we niet, zit er niet bij,
  doen wij niet aan, doen we niet aan, kunnen wij niet, kunnen we niet, bieden wij niet aan,
  hoort daar niet bij, moet u niet bij ons, bent u bij ons verkeerd, aan het verkeerde adres,
  beginnen we niet, beginnen wij niet, zijn niet mogelijk, is niet de bedoeling, is niet ons ding,
  is niets voor ons, is er niet, zijn er niet, is niet inbegrepen, niet inbegrepen
is outsourced: >
  besteden wij uit, besteden we uit, uitbesteed, via partners, via een partner, regelt u zelf,
  door derden, via derden, laten wij over, laten we over, regelt u, regel je zelf, dient u zelf,
  moet u zelf, zorgt u zelf, verzorgt u zelf, voor uw rekening, door de klant, bij de buren,
  via een collega, door een partner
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
near: >
  bij, nabij, vlakbij, rond, rondom, vlak bij, dicht bij, dichtbij, onder de rook van,
  aan de rand van
from: van, vanuit, vanaf, uit
to: naar, richting
through: tot, t / m, tot en met, t . e . m, tem
between: tussen
for: voor
with: met
by: door
and back: >
  en terug, en retour, vice versa, beide richtingen, heen en terug, v . v, en omgekeerd,
  heen en weer, beide kanten op, twee richtingen
goods: goederen, ~lading~, ~voorraad~, ~producten~
people: mensen, medewerkers, personeel, ~ploeg~, magazijnier, volk, mannen, jongens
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
cross-docking: >
  van trailer naar trailer, van wagen naar wagen, van de ene vrachtwagen,
  van container naar trailer, van dock naar dock, van oplegger naar oplegger, van truck naar truck,
  van de ene trailer, van de ene wagen, van de ene oplegger, dezelfde dag weer
carriers: vervoerders, transporteurs, transportbedrijven, transportondernemers
no storage: slaan niets op, slaan niet op, slaan geen
no trucking: rijden niet, rijden zelf niet, vervoeren niet
waiting: ~wachttijd~, wachten
unload: lossen, lost, gelost, uitladen, los rond, los in, los ik
departures: vertrek, vertrekken
not yet: nog niet
sorry: helaas, jammer genoeg
ourselves: zelf
can: kunnen, kan
take: aannemen, nemen
is history: >
  is gestopt, zijn gestopt, is verkocht, zijn verkocht, hebben we verkocht, hebben wij verkocht,
  afgestoten, opgeheven, stopgezet, geschrapt, opgedoekt, verleden tijd, zijn we gestopt,
  zijn wij gestopt, uitgebroken, van de hand gedaan, de deur uit gedaan
we are often asked: vaak gevraagd, vragen ons vaak, vaak de vraag, regelmatig de vraag
your carrier: >
  uw vervoerder, uw transporteur, uw eigen vervoerder, uw eigen transporteur, eigen vervoer regelen
shelves: ~stelling~, ~palletrek~, ~palletstelling~
load: laad, laden
is excluded .: uitgesloten .
we refer: verwijzen, doorverwijzen, verwijs
hour from: uur van, uur rijden van, uurtje van
space for: ruimte voor, plaats voor, plek voor
from there: van daaruit, vandaaruit, van hieruit, van daar
is planned for: staat gepland, is gepland
our former: onze oude, onze vroegere, ons oude, ons vroegere, onze voormalige
east: oosten
west: westen
north: noorden
south: zuiden
our own fleet: eigen wagenpark, eigen vloot, eigen wagens, eigen vervoer, eigen transport
customers include: werken voor, klanten komen, klanten zitten
we used to: begon als, begonnen als, gestart als
