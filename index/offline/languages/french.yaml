# French. Model-written. The form of these files is described in ../glossary.py.
storage: >
  stockage~, entreposage, entrepose~, entreposons, stocke~, stockons, emplacement~, magasinage,
  places palettes, places de palettes, gestion de stock~, gestion des stock~, entrepot sous douane,
  entrepot sec, conservons, palettes en racks, mise en stock, hebergeons, capacite de stockage,
  depositaire~, conservation, gardons, gardiennage de palettes, garde de, hebergement de,
  mise en rack~, surface~ de stockage, stock tampon, stock deporte, tenue de stock~,
  accueillons vos palettes, accueillir vos palettes, abritons, entrepot~ sous douane,
  magasin~ genera~, garder vos, conserver vos, logeons
cold storage: entrepot~ frigorifique~, chambre~ froide~, entrepot~ refrigere~
frozen storage: chambre~ froide~ negative~, entrepot~ frigorifique~ negatif~
warehouse: entrepot~, hangar~, batiment~, plateforme~, plate forme
unloading: >
  manutention~, depotage~, depote~, empotage~, reception de marchandises,
  reception des marchandises, dechargement~, depoter, vidage, degerbage, debardage, bras en renfort
warehouse staffing: interim~, travail temporaire, main d oeuvre, main d œuvre
picker: preparateur~ de commande~, preparateur~
order picking: >
  preparation~ de commande~, preparation des commandes, preparons vos commandes,
  preparons les commandes, prepare vos commandes
repacking: >
  conditionne~, reconditionne~, etiquet~, reetiquet~, mise en kit~, mise sous film, assemblage,
  assemblons, faconnage, colisage, emballons, reemball~, mise en lot~, montage de presentoirs,
  montage de plv, gestion des retours, ensachage, logistique e commerce, mise sous blister,
  mise en coffret~, mise en carton~, surconditionnement, filmage, travail a facon, copack~,
  co packing, stickage, sticker, stickons, encartage, calibrage, mise en barquette~,
  mise en sachet~, mise en pot~, mise sous pli, mise en etui~, mise sous etui~, mise sur cintre~,
  mise en conformite, mise en bouteille~, embouteillage, manchonnage, fardelage, sleevage,
  ensachons, lotage, allotissement, constitution de lots, constitution de kits, montage de kits,
  montage de coffrets, montage de box, confection de, pose d antivol~, pose d etiquette~,
  contre etiquet~, vignetage, serialisation, traitement des retours, remballons, deconditionn~,
  operations a facon, tri qualite, composons vos coffrets, composons vos kits, filmons
packaging: emballage
cross-dock: >
  transbord~, passage~ a quai, degroupage, eclatement, rupture de charge, degroupons, eclatons,
  quai de transit, plateforme de transit, transit a quai, transfert de charge~,
  transfert de remorque, quai de groupage, tri par destination, tri par tournee~, trions par,
  triees par, tries par, rechargeons, rechargees, recharges, rechargement
docks: >
  quais, quai~ de dechargement, quai~ de chargement et de dechargement, quai~ de chargement, a quai,
  portes de quai
trucking: >
  transport~, camionnage, navette~, messagerie, lot complet, lots partiels, traction~, acheminement,
  acheminons, groupage, brouettage, demi lot~, ligne quotidienne, rotation~ quotidienne~,
  relation~ reguliere~, tractionnaire, lots complets, place dans le camion, metres de plancher,
  metres plancher
trucks: >
  camion~, porteurs, tracteurs, semi remorque~, vehicules, poids lourds, fourgon~, remorques,
  porteur, tautliner~, camionnette~, bachee~, ensembles routiers, utilitaire~
fleet: flotte
run: >
  roulons, relions, relient, relie, liaison~, desservons, circulent, ligne~ reguliere~, descends,
  descendons, roule, roulent, acheminent, rallie~, rallions, trajet~, tournee~
deliver: livrons, livraison~, livre, livrent, livrer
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
software company: logiciel~, editeur, edite, editons, progiciel~, application mobile
consultancy: >
  conseil, conseillons, formation~, avocat~, cabinet, auto ecole, bureau d etudes,
  expert~ comptable~, expertise comptable, centre de formation, organisme de formation,
  commissaire~ d avarie~, ecole, permis poids lourd~, audit logistique, recrutement de cadres
insurance broker: >
  assurance~, assureur~, courtier~ en assurance~, courtier~ d assurance~, courtage en assurance~,
  courtage d assurance~
real estate: immobili~
customs broker: >
  dedouanement, commissionnaire en douane, formalites douanieres, representant en douane
freight broker: commissionnaire de transport, bourse de fret, courtier~
equipment sales: >
  vente, vendons, fabricant de, fabriquons, location de chariots, materiel de manutention,
  concessionnaire, location et vente, louons des chariots, loueur de, location de camions,
  location de vehicules, constructeur de, installateur~ de, fournisseur de, negoce de,
  concoit et install~, concevons et install~, fournit et install~, fournissons et install~,
  conception et installation, fourniture et pose, fabrique, construisons, construction de,
  neufs et d occasion, neuf et occasion, vend, loue et, achat et vente
repairs: repar~, depannage, entretien, garage, frigoriste~, carrosserie
cleaning company: nettoyage, lavage, gardiennage, deratisation, lavons, nettoyons
thing: >
  car, son, ton, but, on, ne, n, qui, que, transportee~, transportes, quai, frais de, a jour,
  mot de passe, chez nous, vente en ligne, vente a distance, point~ de vente, prets a la vente,
  pret a la vente, mise en vente, lieu de vente, apres vente, produits d entretien,
  materiaux de construction, assurance incluse, assurance comprise, assurance qualite
office: >
  siege, bureau, bureaux, comptabilite, facturation, service~ administratif~, adresse postale,
  adresse administrative, service commercial, direction generale, secretariat, courrier
site: agence, implantation~, zone industrielle, atelier~, locaux
based: >
  base, basee, bases, basees, situe~, implante~, installe, installee, installes, intervenons,
  interviennent
area: >
  secteur, agglomeration, metropole, alentours, environs, peripherie, secteurs, agglo, bassin,
  banlieue, couronne, zone d intervention
"no": aucun, aucune, pas de, pas d, ni, hors
not: pas, jamais
without: sans
no longer: >
  faisons plus, proposons plus, assurons plus, arrete, cesse, desservons plus, allons plus,
  avons plus, intervenons plus, livrons plus, roulons plus, fait plus, abandonne, avons vendu,
  avons cede, avons ferme, deplacons plus, travaillons plus, couvrons plus, prenons plus,
  descendons plus, montons plus
is not offered: >
  n est pas propose~, n est pas assure~, ne sont pas propose~, non propose~, non assure~,
  n est pas possible, n est pas notre metier, ce n est pas notre metier, ne fait pas partie,
  ne font pas partie, n en faisons pas, ne sont pas assure~, n est plus assure~,
  n est plus propose~, tres peu pour nous, n est pas de notre ressort, ce n est pas chez nous,
  ce n est pas pour nous, n est pas chez nous, ce n est pas nous, non compris, non inclus,
  non comprise, n est pas compris~, n est pas inclus~
is outsourced: >
  sous traite~, par des partenaires, par un partenaire, par nos partenaires, a votre charge,
  confie a, confies a, a la charge du client, a la charge de nos clients, reste a votre charge,
  est a votre charge, restent a votre charge, a organiser par, a prevoir par, par vos soins,
  par le client, de votre ressort, chez un confrere, par un confrere, a des confreres,
  a nos confreres, sous traitons, par l expediteur, par le destinataire, a la charge de,
  a la charge du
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
  a cote de, aux abords de, en peripherie de, a deux pas de, quart d heure de
of: de, d, des, du
from: depuis, au depart de, au depart d, a partir de, a partir du
to: vers, a destination de, a destination d
through: au, jusqu au, jusqu a
between: entre
for: pour
with: avec
and back: >
  aller retour, allers retours, et retour, dans les deux sens, aller et retour, et inversement,
  et vice versa, a l aller comme au retour, dans chaque sens
goods: marchandise~, produits
pallets: palette~
containers: conteneur~
people: equipe~, personnel, operateurs
hours: heures
degrees: degres
available: disponib~, libre~, ouvert~, dispo, dispos
closed: ferme, fermes, fermee~, complet, complets, complete, completes, sature~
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
cross-docking: >
  d un camion a l autre, de camion a camion, de quai a quai, de remorque a remorque,
  d une remorque a l autre, de conteneur a camion, d un vehicule a l autre, de semi a semi,
  d une semi a l autre, repart le jour meme, repartent le jour meme
carriers: transporteurs
no storage: >
  stockons pas, stockons rien, entreposons pas, gardons pas, gardons rien, gardons aucun~,
  stockons plus, rien n est stocke, rien ne reste, rien ne dort, zero stock~
no trucking: transportons pas, transportons rien, roulons pas, livrons pas
lumpers: >
  equipe~ de quai, personnel de quai, manutentionnaire~, cariste~, magasinier~, dockers,
  agents de quai, depoteur~
waiting: attente, engagement
not only: non seulement, pas seulement, pas uniquement
unload: dechargeons, decharge, decharges, dechargees, decharger, dechargent, depotons, vidons, vider
departures: depart, departs
load: chargeons, enlevement~, enlevons, ramasse
is history: >
  a ferme, est suspendu~, sont suspendu~, est arrete~, a ete arrete~, a ete vendu~, a ete cede~,
  ont ete vendu~, est supprime~, a ete supprime~, c est fini, c est termine, avons abandonne,
  c est du passe
we are often asked: on nous demande, vous nous demandez
answer is no: reponse est non
not yet: pas encore
your carrier: votre transporteur, vos transporteurs, transporteur de votre choix
shelves: rayonnage~, palettier~
loading: chargement, chargements, je charge
east: l est
is excluded .: exclu ., exclus ., exclue .
we refer: >
  vous orientons, vous orienter, vous renvoyons, adressez vous, vous recommander, vous recommandons,
  voyez, voir avec
hour from: heure de, heures de route de, heure de route de
space for: place pour, espace pour
from there: de la vers, de ce site
is planned for: ouverture prevue, est prevu pour, est prevue pour, ouvrira, ouvrirons
our former: notre ancien, notre ancienne, nos anciens
depot: parc de stationnement
customers: clients, clientele
our own fleet: >
  propre flotte, flotte propre, flotte en propre, parc en propre, transport en propre,
  moyens propres
customers include: travaillons pour, nos clients viennent, nos clients sont
we used to: a debute comme, avons commence comme, a l origine
your stock: vos stocks, votre stock
