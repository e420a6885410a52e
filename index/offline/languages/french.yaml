# French. Model-written. The form of these files is described in ../glossary.py.
storage: >
  stockage~, entreposage, entrepose~, entreposons, stocke~, stockons, emplacement~, magasinage,
  palettier~, places palettes, places de palettes, gestion de stock~, gestion des stock~,
  rayonnage~, entrepot sous douane, entrepot sec, conservons, palettes en racks, mise en stock,
  hebergeons, capacite de stockage
cold storage: entrepot~ frigorifique~, chambre~ froide~, entrepot~ refrigere~
frozen storage: chambre~ froide~ negative~, entrepot~ frigorifique~ negatif~
warehouse: entrepot~, hangar~, batiment~, plateforme~, plate forme
unloading: >
  manutention~, decharge~, depotage~, depotons, depote~, empotage~, cariste~, magasinier~, dockers,
  agents de quai, reception de marchandises, reception des marchandises
warehouse staffing: interim~, travail temporaire, main d oeuvre, main d œuvre
picker: preparateur~ de commande~, preparateur~
order picking: >
  preparation~ de commande~, preparation des commandes, preparons vos commandes,
  preparons les commandes, prepare vos commandes
repacking: >
  conditionne~, reconditionne~, etiquet~, reetiquet~, mise en kit~, mise sous film, assemblage,
  assemblons, faconnage, colisage, emballons, reemball~, mise en lot~, montage de presentoirs,
  montage de plv, gestion des retours, ensachage, logistique e commerce, mise sous blister,
  mise en coffret~, mise en carton~, surconditionnement, filmage, travail a facon
packaging: emballage
cross-dock: transbord~, passage~ a quai, degroupage, eclatement, rupture de charge
docks: >
  quai, quais, quai~ de dechargement, quai~ de chargement et de dechargement, quai~ de chargement
trucking: >
  transport~, camionnage, navette~, messagerie, lots complets, lot complet, lots partiels,
  traction~, acheminement, acheminons, propre flotte, flotte propre, groupage, brouettage
trucks: camion~, porteurs, tracteurs, semi remorque~, vehicules, poids lourds, fourgon~, remorques
fleet: flotte
run: roulons, relions, relient, relie, liaison~, desservons, circulent, ligne~ reguliere~
deliver: livrons, livraison~
drivers: chauffeurs, conducteurs
chilled: >
  frigorifique~, refriger~, frigo~, froid, froid positif, temperature dirigee, produits frais,
  temperature controlee
frozen: surgel~, congel~, froid negatif
ambient: ambiant~, sec, secs, seche~
pharma: pharmaceutique~, medicament~, bpd, vaccins, produits de sante
self storage: garde meuble~, self stockage, box de stockage, boxes de stockage
document storage: archivage, stockage de donnees, stockage d archives
house removals: demenag~
private individuals: particuliers
software company: logiciel~, editeur
consultancy: conseil, conseillons, formation~, avocat~
insurance broker: assurance~, assureur~
real estate: immobili~
customs broker: >
  dedouanement, commissionnaire en douane, formalites douanieres, representant en douane
freight broker: commissionnaire de transport, bourse de fret, courtier~
equipment sales: >
  vente, vendons, fabricant de, fabriquons, location de chariots, materiel de manutention,
  concessionnaire
repairs: repar~, depannage, entretien
cleaning company: nettoyage, lavage, gardiennage, deratisation
thing: car, son, ton, but, on, ne, n, qui, que
office: siege, bureau, bureaux
site: agence, implantation~, zone industrielle
based: >
  base, basee, bases, basees, situe~, implante~, installe, installee, installes, intervenons,
  interviennent
area: secteur, agglomeration, metropole, alentours, environs, peripherie
"no": aucun, aucune, pas de, pas d, ni
not: pas, jamais
without: sans
no longer: faisons plus, proposons plus, assurons plus, arrete, cesse
is not offered: >
  n est pas propose~, n est pas assure~, ne sont pas propose~, non propose~, non assure~,
  n est pas possible
is outsourced: >
  sous traite~, par des partenaires, par un partenaire, par nos partenaires, a votre charge,
  confie a, confies a, a la charge du client, a la charge de nos clients
coming soon: prochainement, bientot, annee prochaine, an prochain, en projet, en construction
formerly: autrefois, anciennement
but: mais, cependant
only: uniquement, seulement, exclusivement
also: aussi, egalement, y compris, meme
except: sauf, hormis, excepte, a l exception
and: et, ainsi que
or: ou
the: le, la, les, l
a: un, une
we: nous, je
our: notre, nos
your: votre, vos
own: propre, propres
offer: >
  propos~, offrons, offre, assurons, assure, assurent, faisons, realisons, fournissons, specialis~
operate: exploitons, exploite
have: avons, disposons, dispose
is: est
are: sommes, sont
in: dans, en, sur
at: a, aux, chez
near: >
  pres de, pres d, proche de, proche d, autour de, autour d, a proximite de, aux portes de,
  a cote de
of: de, d, des, du
from: depuis, au depart de, au depart d, a partir de, a partir du
to: vers, a destination de, a destination d
through: au, jusqu au, jusqu a
between: entre
for: pour
with: avec
and back: aller retour, allers retours, et retour, dans les deux sens
goods: marchandise~, produits
pallets: palette~
containers: conteneur~
people: equipe~, personnel, operateurs
hours: heures
degrees: degres
available: disponib~, libre~, ouvert~
closed: ferme, fermes, fermee~, complet
every day: tous les jours, toute la semaine, 7 j / 7, 7 jours sur 7
weekdays: en semaine, jours ouvr~
monday: lundi~
tuesday: mardi~
wednesday: mercredi~
thursday: jeudi~
friday: vendredi~
saturday: samedi~
sunday: dimanche~
january: janvier
february: fevrier
march: mars
april: avril
may: mai
june: juin
july: juillet
august: aout
september: septembre
october: octobre
november: novembre
december: decembre
two: deux
three: trois
four: quatre
cheap: competitif~, attractif~, imbattable~, pas cher
premium: haut de gamme
rates: tarif, tarifs, prix
on request: sur demande
quote: devis
week of: semaine du
days: jours, jour
following: suivant~
cross-docking: d un camion a l autre, de camion a camion, de quai a quai
carriers: transporteurs
no storage: stockons pas, stockons rien, entreposons pas
no trucking: transportons pas
lumpers: equipe~ de quai, personnel de quai
waiting: attente, engagement
not only: non seulement, pas seulement, pas uniquement
