# Italian. Model-written. The form of these files is described in ../glossary.py.
storage: >
  stoccaggio, stocchiamo, stoccare, stoccat~, magazzinaggio, immagazzin~, posti pallet,
  posti bancal~, posti paletta, scaffalatur~, deposito merci, deposito conto terzi,
  deposito doganale, magazzin~ conto terzi, custodi~, conserviamo, conservazione,
  spazio di magazzino, spazi di magazzino, gestione magazzino, gestione del magazzino, giacenz~,
  deposito, deposito pallet, magazzinamento, stocca, depositare, logistica di magazzino,
  spazio per pallet
cold storage: cell~ frigo~, magazzin~ frigorifer~, magazzin~ refrigerat~, cell~ refrigerat~
warehouse: magazzino, magazzini, capannon~, piattaform~, depositi, polo logistico
unloading: >
  facchin~, scarico, scarichi~, scaricare, movimentazion~, svuotamento, svuotiamo, carrellist~,
  mulettist~, magazzinier~, ricevimento merc~, personale di magazzino, addetti al magazzino
warehouse staffing: agenzia per il lavoro, interinal~, somministrazione, manodopera
picker: addetti al picking, pickerist~
order picking: >
  preparazione ordini, preparazione degli ordini, prepariamo ordini, prepariamo gli ordini,
  allestimento ordini, evasione ordini, picking
repacking: >
  confezion~, riconfezion~, etichett~, rietichett~, assembl~, reimball~, imballiamo,
  allestimento espositori, gestione resi, gestione dei resi, imbustamento, blisteratura,
  cellofanatura, lavorazioni, fardellatura, termoretrazione, bollinatura, allestimento kit,
  preparazione kit, prezzatura
packaging: imballaggio
cross-dock: trasbord~, transit point, transito merci
docks: >
  baie, ribalt~, banchin~, bai~ di carico e scarico, bai~ di scarico, ribalt~ di carico e scarico,
  banchin~ di carico e scarico
trucking: >
  trasport~, autotrasport~, navett~, carichi completi, carico completo, groupage, trazion~,
  corriere, flotta propria, mezzi propri, propria flotta, flotta di proprieta, mezzi di proprieta,
  vezion~
trucks: >
  camion, bilici, motrici, furgon~, automezzi, mezzi, autoarticolat~, ~rimorchi~, centinat~,
  veicoli, autocarri
fleet: flotta
run: tratta, tratte, linea, colleghiamo, collegament~, viaggi~
deliver: consegn~
drivers: autisti
chilled: refrigerat~, frigo~, freddo, temperatura controllata, freschi, fresco
frozen: surgel~, congel~, sottozero
ambient: ambiente, secco, secca, secchi, secche
pharma: farmac~, medicinal~, vaccini
self storage: deposito mobili, box per privati
document storage: archiviazione
house removals: trasloc~
private individuals: privati
software company: software, gestional~
consultancy: consulen~, formazione, autoscuola, studio legale
insurance broker: assicurazion~, assicurativ~, polizze
real estate: immobiliar~
customs broker: >
  sdoganament~, pratiche doganali, operazioni doganali, spedizionier~ doganal~, doganalist~
freight broker: borsa carichi, intermedia~
equipment sales: >
  vendita, vendiamo, produciamo, produttor~ di, noleggio carrelli, noleggio di carrelli,
  vendita e noleggio, noleggio e vendita
repairs: ripar~, officina, manutenzione
cleaning company: pulizi~, lavaggio, disinfestazion~, vigilanza privata
thing: come, che, si, ci, dove, sale, fine, case
office: uffic~, sede legale, sede amministrativa
site: sede, sedi, sede operativa, filial~, stabilimento, impianto, interporto, struttura
based: situat~, operiamo, operativ~, lavoriamo, attivi, troviamo
area: zona, provincia, dintorni, hinterland
customers: clienti
port: porto
"no": nessun~, niente, ne
not: non, mai
without: senza
no longer: non facciamo piu, non offriamo piu, non effettuiamo piu, cessato
is not offered: non e disponibile, non e previsto, non e offerto, non lo facciamo
is outsourced: affidat~ a, tramite partner, a carico del cliente, a cura del cliente, da terzi
coming soon: prossimamente, prossimo anno, anno prossimo, in costruzione
formerly: in passato, un tempo
but: ma, pero, bensi
only: solo, soltanto, esclusivamente
also: anche, inoltre, compres~, inclus~
except: tranne, eccetto, esclus~, salvo
and: e, ed
or: o, oppure
the: il, lo, la, i, gli, le, l
a: un, una, uno
we: noi
we are: siamo
our: nostr~
your: vostr~, tuo, tua, tuoi, tue
own: propri~
offer: >
  offr~, effettu~, facciamo, forniamo, fornisce, svolgiamo, eseguiamo, specializzat~, ci occupiamo
have: abbiamo, disponiamo, dispone
are: sono
in: nel, nella, nei, nelle, nell, su, sul, sulla
at: a, ad, presso
near: vicino a, vicino ad, alle porte di, nei pressi di
of: di, d, del, della, dei, delle, degli, dell
from: da, dal, dalla, dall
to: verso
through: al, alla, all, fino a, fino al
between: tra, fra
for: per
with: con
and back: andata e ritorno, e ritorno, e viceversa, entrambe le direzioni
goods: merce, merci, prodotti
pallets: bancal~, pedane
people: personale, squadr~, addetti, operatori
minutes: minuti
hours: ore
degrees: gradi
available: disponibil~, liber~, apert~
closed: chius~, al completo, pieno, pieni, occupat~
every day: tutti i giorni, ogni giorno, tutta la settimana, 7 giorni su 7, sette giorni su sette
weekdays: feriali, giorni feriali, giorni lavorativi
weekend: fine settimana
monday: lunedi
tuesday: martedi
wednesday: mercoledi
thursday: giovedi
friday: venerdi
saturday: sabat~
sunday: domenic~
january: gennaio
february: febbraio
march: marzo
april: aprile
may: maggio
june: giugno
july: luglio
august: agosto
september: settembre
october: ottobre
november: novembre
december: dicembre
two: due
three: tre
four: quattro
cheap: competitiv~, convenient~, economic~, concorrenzial~
rates: prezz~, tariff~
on request: su richiesta
quote: preventiv~
week of: settimana del
days: giorni, giorno
following: successiv~, seguent~
cross-docking: da un camion all altro, da camion a camion, da un mezzo all altro
carriers: trasportatori, autotrasportatori, vettori, corrieri
lumpers: squadre di carico, squadre di scarico
waiting: attes~, impegno, vincol~
