# Italian. Model-written. The form of these files is described in ../glossary.py.
storage: >
  stoccaggio, stocchiamo, stoccare, stoccat~, magazzinaggio, immagazzin~, posti pallet,
  posti bancal~, posti paletta, deposito merci, deposito conto terzi, deposito doganale,
  magazzin~ conto terzi, custodi~, conserviamo, conservazione, spazio di magazzino,
  spazi di magazzino, gestione magazzino, gestione del magazzino, giacenz~, deposito,
  deposito pallet, magazzinamento, stocca, depositare, logistica di magazzino, spazio per pallet,
  a scorta, depositari~, ricovero merc~, tenere a magazzino, teniamo a magazzino,
  teniamo in deposito, ospitiamo, conto deposito, magazzini generali, magazzino doganale, stoccaggi,
  posti a scaffale, spazio a terra
cold storage: cell~ frigo~, magazzin~ frigorifer~, magazzin~ refrigerat~, cell~ refrigerat~
warehouse: magazzino, magazzini, capannon~, piattaform~, depositi, polo logistico
unloading: >
  scarico, movimentazion~, svuotamento, ricevimento merc~, scarichi, svuotament~, spunta merc~,
  disistivaggio, stivaggio
warehouse staffing: agenzia per il lavoro, interinal~, somministrazione, manodopera
picker: addetti al picking, pickerist~
order picking: >
  preparazione ordini, preparazione degli ordini, prepariamo ordini, prepariamo gli ordini,
  allestimento ordini, evasione ordini, picking
repacking: >
  confezion~, riconfezion~, etichett~, rietichett~, assembl~, reimball~, imballiamo,
  allestimento espositori, gestione resi, gestione dei resi, imbustamento, blisteratura,
  cellofanatura, lavorazioni, fardellatura, termoretrazione, bollinatura, allestimento kit,
  preparazione kit, prezzatura, astucciatur~, astucciamento, allestimento di espositori, allestiamo,
  imbust~, insacc~, inscatol~, imbottigliament~, cellofan~, incellofan~, blister~, sleeveratura,
  ricondizionament~, rilavorazion~, cartellinatura, serializzazione, composizione di kit,
  montaggio espositori, montaggio di espositori, cesti natalizi, calibratura, preparazione di kit,
  componiamo kit, prepariamo kit, prepariamo espositori, montiamo espositori, cofanetti
packaging: imballaggio
cross-dock: >
  trasbord~, transit point, transito merci, smistament~, smistiamo, rottura di carico,
  deconsolidament~, piattaforma di transito, passaggio in ribalta, ricarichiamo, ricaricat~,
  riparte in giornata, ripartono in giornata
docks: >
  baie, ribalt~, banchin~, bai~ di carico e scarico, bai~ di scarico, ribalt~ di carico e scarico,
  banchin~ di carico e scarico
trucking: >
  trasport~, autotrasport~, navett~, carichi completi, carico completo, groupage, trazion~,
  corriere, vezion~, padroncin~, collettame, carichi parziali, linea giornaliera, linea fissa,
  servizio di linea, trasportatore
trucks: >
  camion, bilici, motrici, furgon~, automezzi, mezzi, autoarticolat~, ~rimorchi~, centinat~,
  veicoli, autocarri, bilico, motrice, autotren~, telonat~
fleet: flotta
run: >
  tratta, tratte, linea, colleghiamo, collegament~, viaggi~, portiamo, copriamo, percorriamo,
  collega, collegano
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
software company: software, gestional~, sviluppiamo
consultancy: >
  consulen~, formazione, autoscuola, studio legale, perit~, perizi~, commercialist~, corsi di,
  scuola guida
insurance broker: assicurazion~, assicurativ~, polizze
real estate: immobiliar~
customs broker: >
  sdoganament~, pratiche doganali, operazioni doganali, spedizionier~ doganal~, doganalist~
freight broker: borsa carichi, intermedia~
equipment sales: >
  vendita, vendiamo, produciamo, produttor~ di, noleggio carrelli, noleggio di carrelli,
  vendita e noleggio, noleggio e vendita, noleggiamo, concessionari~, rivenditor~, costruiamo,
  installiamo, produzione di scaffal~, progetta e installa, progettiamo e installiamo,
  progettazione e installazione, progettazione e montaggio, fornitura e posa, fornitura e montaggio,
  nuovi e usati, costruzione di, produce e
repairs: ripar~, officina, manutenzione
cleaning company: pulizi~, lavaggio, disinfestazion~, vigilanza privata
thing: >
  come, che, si, ci, dove, sale, fine, case, trasportat~, nastri trasportatori,
  documento di trasporto, documenti di trasporto, officina autorizzata aifa, officina farmaceutica,
  da noi, vendita online, punt~ vendita, punt~ di vendita, per la vendita, prodotti per la pulizia,
  officina autorizzata
office: >
  uffic~, sede legale, sede amministrativa, amministrazione, contabilita, fatturazione,
  direzione commerciale, sede commerciale, domicilio fiscale
site: >
  sede, sedi, sede operativa, filial~, stabilimento, impianto, interporto, struttura, sito,
  laboratorio
based: situat~, operiamo, operativ~, lavoriamo, attivi, troviamo
area: zona, provincia, dintorni, hinterland, zone, cintura, periferia, comprensorio
customers: clienti
port: porto
"no": nessun~, niente, ne
not: non, mai
without: senza
no longer: >
  non facciamo piu, non offriamo piu, non effettuiamo piu, cessato, serviamo piu, andiamo piu,
  abbiamo piu, abbiamo venduto, abbiamo ceduto, abbiamo smesso
is not offered: >
  non e disponibile, non e previsto, non e offerto, non lo facciamo, non li facciamo,
  non la facciamo, non ne facciamo, non fa per noi, non rientra, non rientrano,
  non e il nostro mestiere, non sono previst~, non e compreso, non e incluso, non abbiamo spazio,
  non siamo attrezzati, non incluso, non inclusa, non compreso, non compresa
is outsourced: >
  affidat~ a, tramite partner, a carico del cliente, a cura del cliente, da terzi, a vostro carico,
  a carico vostro, a vostra cura, a cura vostra, ci pensate voi, lo organizzate voi,
  spetta al cliente, a carico del committente, lo lasciamo, li lasciamo, a cura del, a carico del,
  le affidiamo, li affidiamo, lo affidiamo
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
near: vicino a, vicino ad, alle porte di, nei pressi di, appena fuori, a due passi da, a ridosso di
of: di, d, del, della, dei, delle, degli, dell
from: da, dal, dalla, dall
to: verso, alla volta di, in direzione, con destinazione, diretti a, diretto a
through: al, alla, all, fino a, fino al
between: tra, fra
for: per
with: con
and back: >
  andata e ritorno, e ritorno, e viceversa, entrambe le direzioni, due sensi, entrambi i sensi,
  a / r, due direzioni
goods: merce, merci, prodotti
pallets: bancal~, pedane
people: personale, squadr~, addetti, operatori, ragazzi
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
cross-docking: >
  da un camion all altro, da camion a camion, da un mezzo all altro, da mezzo a mezzo,
  da bilico a bilico, da container a camion, da ribalta a ribalta, da un bilico all altro
carriers: >
  autotrasportatori, vettori, corrieri, trasportatori, aziende di autotrasporto,
  aziende di trasporto
lumpers: >
  squadre di carico, squadre di scarico, facchin~, carrellist~, mulettist~, magazzinier~,
  personale di magazzino, addetti al magazzino, manovalanza
waiting: attes~, impegno, vincol~
unload: scarichiamo, scaricare, scaricano, svuotiamo, svuotare
departures: partenz~, partiamo
load: ritiro, ritiri, ritiriamo, carichiamo
not yet: non ancora
is history: >
  e sospes~, sono sospes~, e cessat~, e stat~ dismess~, e stat~ chius~, e stat~ vendut~,
  e stat~ soppress~, dismess~, ha chiuso, abbiamo chiuso
we are often asked: ci chiedono, ci chiedete, ci viene chiesto
answer is no: risposta e no
no storage: non teniamo merce, nulla resta, niente resta
your carrier: vostro trasportatore, vostro corriere, vostro vettore, vostri trasportatori
shelves: scaffalatur~
loading: carico
yard: deposito mezzi, rimessa, piazzale
is excluded .: escluso ., esclusa ., esclusi .
we refer: vi indirizziamo, vi consigliamo, rivolgetevi, vi segnaliamo, possiamo consigliar~
hour from: un ora da, due ore da
space for: spazio per, posto per
from there: da li, da qui
is planned for: apriremo, aprira, apertura prevista
our former: nostro vecchio, nostra vecchia
our own fleet: flotta propria, mezzi propri, propria flotta, flotta di proprieta, mezzi di proprieta
customers include: lavoriamo per, clienti arrivano, clienti vengono, clienti di
we used to: nasce come, nata come, nati come
your stock: vostre scorte, tue scorte
