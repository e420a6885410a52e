# German. Model-written. The form of these files is described in ../glossary.py.
storage: >
  ~lagerung~, ~lagern~, lagert, gelagert, ~eingelagert~, ~lagerflache~, ~lagerplatz~, ~stellplatz~,
  ~palettenplatz~, ~lagerkapazitat~, ~lagerraum~, ~lagerhaltung~, ~lagerlogistik~, ~lagerhaus~,
  ~lagerei~, ~hochregal~, ~regallager~, ~blocklager~, ~palettenlager~, ~zolllager~, ~pufferlager~,
  ~aussenlager~, ~zwischenlager~, ~hallenflache~, platz fur paletten, ~lagerservice~,
  ~lagerdienstleist~, ~gefahrstofflager~, ~regalplatz~, ~bevorrat~, ~lagerstellplatz~, ~warehous~,
  ~lagermoglich~
cold storage: ~kuhlhaus~, ~kuhllager~, ~kuhlraum~, ~kuhlzelle~, ~frischelager~
frozen storage: ~tiefkuhllager~, ~tiefkuhlhaus~, tk lager, ~gefrierhaus~
warehouse: ~lager~, halle, hallen, ~lagerhalle~, ~logistikzentr~, ~logistikhalle~
lumpers: >
  ~lagerhelfer~, ~lagerarbeiter~, ~lagerpersonal~, ~lagermitarbeiter~, ~lagerkraft~,
  ~lagerfachkraft~, ~lagerist~, ~staplerfahrer~, ~entladeteam~, ~entladekolonne~, ~ladehelfer~,
  ~logistikpersonal~, ~hilfskraft~, ~entlader~
unloading: >
  ~entlad~, ~wareneingang~, ~warenannahme~, ~verladung~, ~ausladen~, ~abladen~, ~stauerei~,
  ~umpalettier~, ~beladung~
warehouse staffing: >
  ~zeitarbeit~, ~personaldienst~, ~arbeitnehmeruberlass~, ~leiharbeit~, ~personalleasing~
picker: ~kommissionierer~, packer, ~verpacker~
order picking: ~kommissionier~
repacking: >
  ~konfektionier~, ~etikettier~, ~umpack~, ~umverpack~, verpacken, verpackt, ~lohnverpack~,
  ~displaybau~, ~setbildung~, ~sleeven~, ~retourenbearbeit~, ~retourenmanagement~,
  ~retourenabwickl~, ~abfull~, ~mehrwertdienst~, ~folier~, ~verpackungsarbeit~,
  ~verpackungsservice~, ~copack~, packen um, ~umetikettier~, ~bundel~, ~geschenkset~,
  ~verpackungsdienst~
packaging: verpackung
fulfilment: ~fulfil~
cross-dock: ~umschlag~, ~umlad~, ~umgeladen~, ~umgeschlagen~, ~crossdock~, schlagen um
docks: ~rampe~, ~ladetor~, tore, toren, ~verladeramp~, ~entladeramp~, ~verladetor~
trucking: >
  ~transport~, ~verkehre~, ~linienverkehr~, ~nahverkehr~, ~fernverkehr~, ~pendelverkehr~,
  ~werksverkehr~, ~shuttleverkehr~, ~guterverkehr~, ~komplettladung~, ~teilladung~, ~stuckgut~,
  ~direktfahrt~, ~sonderfahrt~, ~fuhrunternehm~, ~frachtfuhrer~, ~kurier~, ~beforder~,
  eigener fuhrpark, eigenem fuhrpark, eigenen fuhrpark, eigene flotte, eigener flotte, ~trucking~,
  ~linienfahrt~, ~pendelfahrt~, ~ladungsverkehr~, ~regelverkehr~, ~charterverkehr~, ~shuttle~
carrier: ~spedition~, ~spediteur~
trucks: >
  lkw, lkws, ~sattelzug~, ~lastwagen~, ~auflieger~, ~fahrzeug~, ~zugmaschine~, ~wechselbruck~,
  ~planenzug~, sprintern, ~tonner~
refrigerated trucks: ~kuhlfahrzeug~, ~kuhlauflieger~, ~kuhlzug~, ~kuhlsattel~, ~kuhlkoffer~
fleet: ~fuhrpark~, flotte
run: fahren, fahrt, pendeln, ~touren~
drivers: fahrer, fahrern
chilled: ~kuhl~, ~temperaturgefuhrt~, ~frischware~, ~frische~
frozen: ~tiefkuhl~, ~tiefgekuhlt~, ~gefrier~, ~gefroren~, tk, ~schockfrost~
ambient: ~trocken~, ~ungekuhlt~, ~raumtemperatur~, ~umgebungstemperatur~
pharma: ~pharma~, ~arzneimittel~, ~medikament~, ~impfstoff~
self storage: ~lagerbox~, ~selfstorage~, ~mobellager~, ~mobeleinlagerung~
document storage: ~aktenlagerung~, ~aktenarchiv~, ~datenspeicher~
house removals: ~umzug~
private individuals: ~privatkunde~, ~privatperson~
software company: ~software~, ~lagerverwaltungs~
consultancy: ~beratung~, beraten, ~berater~, ~schulung~, ~fahrschule~, ~kanzlei~
insurance broker: ~versicherung~, ~transportversicherung~
real estate: ~immobilie~, ~makler~
customs broker: ~zollagent~, ~zollabwickl~, ~verzollung~, ~zollabfertig~
freight broker: ~frachtenborse~, ~vermittl~, vermitteln
equipment sales: >
  ~verkauf~, hersteller von, ~regalsystem~, ~lagertechnik~, ~lagerzelt~, ~leichtbauhalle~,
  ~staplervermiet~, vermieten gabelstapler, vermieten stapler, vermietung von,
  vermieten auflieger
repairs: ~reparatur~, ~reparier~, ~wartung~, ~werkstatt~, ~kaltetechnik~
cleaning company: ~reinigung~, ~schadlingsbekampf~, ~sicherheitsdienst~
thing: was, war, hat, man, so, ~verlager~, ~auflage~, rund um die uhr
office: ~buro~, verwaltung, hauptsitz, firmensitz, zentrale, ~postanschrift~
site: ~standort~, ~niederlassung~, ~gelande~, ~gewerbegebiet~, ~betriebshof~, ~filiale~
based: ansassig, sitz, gelegen, tatig
area: raum, grossraum, umgebung, umland, kreis, landkreis, einsatzgebiet
customers: kunden, auftraggeber
port: hafen
"no": kein, keine, keinen, keinerlei, keiner
not: nicht, nie, weder, nichts
without: ohne
no longer: nicht mehr
is not offered: >
  bieten wir nicht, machen wir nicht, ist nicht moglich, haben wir nicht, ubernehmen wir nicht,
  gehort nicht, gehoren nicht, gibt es nicht, gibt es bei uns nicht, fuhren wir nicht, eingestellt,
  leisten wir nicht, konnen wir nicht, sind nicht moglich, wird nicht angeboten,
  werden nicht angeboten, bieten wir derzeit nicht, bieten wir selbst nicht
is outsourced: >
  uber partner, durch partner, durch dritte, organisieren sie selbst, ubernehmen partner
coming soon: demnachst, nachstes jahr, geplant, im bau, in planung
formerly: fruher, ehemals
but: aber, sondern, jedoch
only: nur, ausschliesslich
also: auch, ausserdem, zudem, zusatzlich
except: ausser, ausgenommen, mit ausnahme
and: und, sowie
or: oder, noch
the: der, die, das, dem, den, des
a: ein, eine, einen, einem, einer
we: wir, ich, uns
our: unser~
your: ihr, ihre, ihren, ihrem, ihrer
own: eigen~
offer: bieten, bietet, ubernehmen, ubernimmt, stellen, stellt, spezialisiert auf
operate: betreiben, betreibt
have: haben, verfugen uber, verfugt uber
is: ist
are: sind
in: im, ins
at: am, an, auf
near: bei, nahe, rund um, um
from: von, vom, ab, aus
to: nach, richtung, zum, zur
through: bis
between: zwischen
for: fur
with: mit
and back: und zuruck, beide richtungen, beiden richtungen, und umgekehrt, hin und zuruck
goods: ware, waren, guter, ~palettenware~, ~handelsware~
pallets: paletten, europaletten
people: mitarbeiter~, personal, leute, ~kolonne~
minutes: minuten
hours: uhr, stunden
degrees: grad
available: frei, freie, freien, verfugbar, geoffnet, moglich, einsatzbereit
closed: geschlossen, ausgebucht, belegt, voll, ruhetag
every day: jeden tag, ganze woche, alle tage, sieben tage die woche, 7 tage die woche
weekdays: werktag~, wochentag~, unter der woche
weekend: wochenend~
monday: montag, montags, mo
tuesday: dienstag~, di
wednesday: mittwoch~, mi
thursday: donnerstag~
friday: freitag~, fr
saturday: samstag~, sonnabend~, sa
sunday: sonntag~
january: januar
february: februar
march: marz
may: mai
june: juni
july: juli
october: oktober
december: dezember
two: zwei
three: drei
four: vier
cheap: ~gunstig~, ~preiswert~
rates: preise, preisen, preis, konditionen
on request: auf anfrage
week of: woche vom, woche ab
days: tage, tagen
following: folgend~
cross-docking: von lkw zu lkw, von einem lkw auf den anderen, von rampe zu rampe
carriers: speditionen, spediteure, transportunternehmer
no storage: >
  lagern nicht, lagern nichts, lagern keine, gelagert wird nicht, gelagert wird bei uns nicht
no trucking: fahren nicht, fahren selbst nicht, transportieren nicht
we store: wir lagern, lagern wir
waiting: ~wartezeit~
