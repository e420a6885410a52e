# German. Model-written. The form of these files is described in ../glossary.py.
storage: >
  ~lagerung~, ~lagern~, lagert, gelagert, ~eingelagert~, ~lagerflache~, ~lagerplatz~, ~stellplatz~,
  ~palettenplatz~, ~lagerkapazitat~, ~lagerraum~, ~lagerhaltung~, ~lagerlogistik~, ~lagerhaus~,
  ~lagerei~, ~hochregal~, ~regallager~, ~blocklager~, ~palettenlager~, ~zolllager~, ~pufferlager~,
  ~aussenlager~, ~zwischenlager~, ~hallenflache~, platz fur paletten, ~lagerservice~,
  ~lagerdienstleist~, ~gefahrstofflager~, ~regalplatz~, ~bevorrat~, ~lagerstellplatz~, ~warehous~,
  ~lagermoglich~, ~arzneimittellager~, ~pharmalager~, ~trockenlager~, ~konsignationslager~,
  ~lagerstandort~, ~freilager~, ~ausweichlager~, ~lagerhotel~, ~aufbewahr~, ~verwahr~,
  ~bestandsfuhrung~, ~einlager~, ~lagergeschaft~, ~speditionslager~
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
  ~verpackungsdienst~, ~preisauszeichn~, ~banderolier~, ~schrumpf~, ~einschweiss~, ~blister~,
  ~verblister~, ~bekleb~, ~umlabel~, ~absack~, ~abpack~, ~sekundarverpack~, ~serialisier~,
  ~setzusammenstell~, ~displaybestuck~, ~kuvertier~, ~aufbugel~, ~nacharbeit~, ~neuverpack~,
  ~verpackungslinie~, ~kleinmontage~, ~vormontage~, ~umfull~, ~veredel~, sets zusammen, ~displays~
packaging: verpackung, ~transportverpack~
fulfilment: ~fulfil~
cross-dock: >
  ~umschlag~, ~umlad~, ~umgeladen~, ~umgeschlagen~, ~crossdock~, schlagen um, ~stuckgutumschlag~,
  ~umzuschlag~, ~umzulad~, laden um, laden wir um, schlagen wir um, direkt um, ~transitterminal~,
  ~sammelgutumschlag~, nach relationen, nach touren, weiterverladen, ~wiederverlad~,
  ~weiterverladung~
docks: ~rampe~, ~ladetor~, tore, toren, ~verladeramp~, ~entladeramp~, ~verladetor~
trucking: >
  ~transport~, ~verkehre~, ~linienverkehr~, ~nahverkehr~, ~fernverkehr~, ~pendelverkehr~,
  ~werksverkehr~, ~shuttleverkehr~, ~guterverkehr~, ~komplettladung~, ~teilladung~, ~stuckgut~,
  ~direktfahrt~, ~sonderfahrt~, ~fuhrunternehm~, ~frachtfuhrer~, ~kurier~, ~beforder~, ~trucking~,
  ~linienfahrt~, ~pendelfahrt~, ~ladungsverkehr~, ~regelverkehr~, ~charterverkehr~, ~shuttle~,
  ~nachtlinie~, ~tageslinie~, ~nachtsprung~, ~beiladung~, feste linie, feste relation, ~rundlauf~,
  ~laderaum~, ~lademeter~, ldm
carrier: ~spedition~, ~spediteur~
trucks: >
  lkw, lkws, ~sattelzug~, ~lastwagen~, ~auflieger~, ~fahrzeug~, ~zugmaschine~, ~wechselbruck~,
  ~planenzug~, sprintern, ~tonner~, ~planensattel~, ~gliederzug~, ~hangerzug~, ~koffersattel~
refrigerated trucks: ~kuhlfahrzeug~, ~kuhlauflieger~, ~kuhlzug~, ~kuhlsattel~, ~kuhlkoffer~
fleet: ~fuhrpark~, flotte
run: fahren, fahrt, pendeln, ~touren~, fahre, bringen, bringt, strecke, relation, verkehren, pendelt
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
consultancy: >
  ~beratung~, beraten, ~berater~, ~schulung~, ~fahrschule~, ~kanzlei~, ~ingenieurburo~,
  ~sachverstandig~, ~gutacht~, ~regalpruf~, ~steuerberat~, ~lehrgang~
insurance broker: ~versicherung~, ~transportversicherung~
real estate: ~immobilie~, ~makler~
customs broker: ~zollagent~, ~zollabwickl~, ~verzollung~, ~zollabfertig~
freight broker: ~frachtenborse~, ~vermittl~, vermitteln
equipment sales: >
  ~verkauf~, hersteller von, ~regalsystem~, ~lagertechnik~, ~lagerzelt~, ~leichtbauhalle~,
  ~staplervermiet~, vermieten gabelstapler, vermieten stapler, vermietung von, vermieten auflieger,
  planung und bau, planen und bauen, plant und baut, liefern und montieren, liefert und montiert,
  ~industriebau~, ~hallenbau~, ~regalbau~, ~fordertechnik~, neu und gebraucht~, neue und gebrauchte
repairs: ~reparatur~, ~reparier~, ~wartung~, ~werkstatt~, ~kaltetechnik~
cleaning company: ~reinigung~, ~schadlingsbekampf~, ~sicherheitsdienst~
thing: >
  was, war, hat, man, so, ~verlager~, ~auflage~, rund um die uhr, ~transportschad~,
  ~transportfertig~, ~transportsicher~, ~transportkost~, ~briefumschlag~, ~kugellager~,
  ~transportbereit~, bei uns, ~grundlage~, ~verkaufsfertig~, ~verkaufsdisplay~, ~verkaufsverpack~,
  ~onlineverkauf~, ~reinigungsmittel~, werkstatt fur menschen, werkstatt fur behinderte,
  werkstatten fur, ~behindertenwerkstatt~, ~inklusionswerkstatt~, ~ausverkauf~
office: >
  ~buro~, verwaltung, hauptsitz, firmensitz, zentrale, ~postanschrift~, ~rechnungsanschrift~,
  ~rechnungsadresse~, ~buchhaltung~, ~verwaltungssitz~, ~geschaftsstelle~, ~postadresse~, postfach,
  disposition, geschaftsfuhrung, sitz der, sitz des, ~unternehmenssitz~, ~gesellschaftssitz~
site: ~standort~, ~niederlassung~, ~gelande~, ~gewerbegebiet~, ~betriebshof~, ~filiale~
based: ansassig, sitz, gelegen, tatig
area: >
  raum, grossraum, umgebung, umland, kreis, landkreis, einsatzgebiet, ~stadtgebiet~, ~ballungsraum~,
  ~wirtschaftsraum~, umkreis, ~speckgurtel~
customers: kunden, auftraggeber
port: hafen
"no": kein, keine, keinen, keinerlei, keiner, nein
not: nicht, nie, weder, nichts
without: ohne
no longer: nicht mehr
is not offered: >
  bieten wir nicht, machen wir nicht, ist nicht moglich, haben wir nicht, ubernehmen wir nicht,
  gehort nicht, gehoren nicht, gibt es nicht, gibt es bei uns nicht, fuhren wir nicht, eingestellt,
  leisten wir nicht, konnen wir nicht, sind nicht moglich, wird nicht angeboten,
  werden nicht angeboten, bieten wir derzeit nicht, bieten wir selbst nicht, findet nicht statt,
  finden nicht statt, erfolgt nicht, gibts nicht, gibts bei uns nicht, sind sie bei uns falsch,
  ist nicht unser, sind nicht unser, fehlanzeige, ist ausgeschlossen, entfallt,
  nicht unser geschaft, nicht unser metier, nicht unser ding, nicht inbegriffen, nicht inklusive
is outsourced: >
  uber partner, durch partner, durch dritte, organisieren sie selbst, ubernehmen partner,
  organisieren sie, organisiert der kunde, durch den kunden, kundenseitig, bauseits, ist ihre sache,
  ist sache des, kummern sie sich, mussen sie selbst, ubernimmt ein partner,
  ubernimmt unser partner, uberlassen wir, vergeben wir, durch den auftraggeber, durch den absender,
  durch den empfanger, durch ihre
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
offer: >
  bieten, bietet, ubernimmt, stellen, stellt, spezialisiert auf, anbieten, ubernehmen, machen,
  erledigen, leisten, angeboten
operate: betreiben, betreibt
have: haben, verfugen uber, verfugt uber
is: ist
are: sind
in: im, ins
at: am, an, auf
near: bei, nahe, rund um, um, vor den toren, am rande von, nahe bei, unweit, b .
from: von, vom, ab, aus
to: nach, richtung, zum, zur
through: bis
between: zwischen
for: fur
with: mit
and back: >
  und zuruck, beide richtungen, beiden richtungen, und umgekehrt, hin und zuruck, und retour,
  hin und ruck~, wie zuruck, tag zuruck, wieder zuruck, beidseitig
goods: ware, waren, guter, ~palettenware~, ~handelsware~
pallets: paletten, europaletten
people: mitarbeiter~, personal, leute, ~kolonne~, truppe, mannschaft, jungs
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
cross-docking: >
  von lkw zu lkw, von einem lkw auf den anderen, von rampe zu rampe, von auflieger zu auflieger,
  von tor zu tor, vom container auf, von fahrzeug zu fahrzeug
carriers: speditionen, spediteure, transportunternehmer
no storage: >
  lagern nicht, lagern nichts, lagern keine, gelagert wird nicht, gelagert wird bei uns nicht
no trucking: fahren nicht, fahren selbst nicht, transportieren nicht
we store: wir lagern, lagern wir
waiting: ~wartezeit~
unload: entladen, entladt, ausladen, abladen
departures: ~abfahrt~
not yet: noch nicht
sorry: leider
ourselves: selbst, selber
can: konnen, kann
take: annehmen, nehmen
is history: >
  abgegeben, aufgegeben, stillgelegt, abgeschafft, haben wir verkauft, wurde verkauft, gestrichen,
  ausgesetzt, haben wir geschlossen, wurde geschlossen
we are often asked: oft gefragt, haufig gefragt, immer wieder gefragt
your carrier: ihr spediteur, ihre spedition, ihrem spediteur, ihren spediteur, ihrer spedition
load: laden, lade, beladen, abholung, holen
deliver: zustellung, liefern, liefert, zugestellt, stellen in
we refer: verweisen, empfehlen wir, empfehlen ihnen, nennen ihnen, nennen wir ihnen
hour from: stunde von, stunden von, autostunde von, fahrstunde von
space for: platz fur
from there: von dort, von hier
our former: unser altes, unser fruheres, unsere alte, unseren alten, unser ehemaliges
north: norden
south: suden
east: osten
west: westen
our own fleet: eigener fuhrpark, eigenem fuhrpark, eigenen fuhrpark, eigene flotte, eigener flotte
customers include: arbeiten fur, kunden kommen, kunden sitzen
we used to: angefangen als, begann als, gestartet als
