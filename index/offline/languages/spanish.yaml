# Spanish. Model-written. The form of these files is described in ../glossary.py.
storage: >
  almacenaje, almacenam~, almacenar, almacena, almacenan, guardamos, huecos, ubicaciones,
  posiciones, estanteria~, bodegaje, deposito aduanero, custodia~, plazas de palet~,
  gestion de stock~, espacio para palet~, espacio de almacen, resguardo, guarda de mercancia~,
  capacidad de almacen, deposito de mercancia~
cold storage: >
  almacen~ frigorifico~, camara~ frigorifica~, camara~ de frio, camara~ de refrigeracion,
  almacen~ refrigerado~
frozen storage: camara~ de congela~
warehouse: almacen, almacenes, nave, naves, bodega~, plataforma~, centro logistico
unloading: >
  descarga~, estiba~, desestiba~, mozos, carretiller~, montacarguistas, maniobra~,
  vaciado de contenedores, vaciamos, desconsolidacion de contenedores, manipulacion de mercancia~,
  manipulacion de carga~, recepcion de mercancia~, personal de almacen, operarios de almacen, peones
warehouse staffing: ett, trabajo temporal
picker: preparador~ de pedidos
order picking: >
  preparacion de pedidos, preparamos pedidos, preparamos sus pedidos, preparamos los pedidos,
  picking
repacking: >
  etiquet~, reetiquet~, manipulado~, envasa~, reenvasa~, empaque~, reempaque~, empacamos,
  retractila~, reembala~, maquila, ensambla~, montaje de kits, montaje de lotes,
  montaje de expositores, montaje de packs, acondicionamiento, gestion de devoluciones, embolsado,
  armamos, paquetes surtidos, encajado, enfajado, empaquet~, reenvas~
packaging: embalaje
cross-dock: transbord~, trasbord~, cruce de anden, cruce de muelle
docks: muelle~, anden~, muelle~ de carga y descarga, muelle~ de descarga, anden~ de carga y descarga
trucking: >
  transport~, flete~, carga~ completa~, grupaje~, lanzadera~, portes, acarreo~, paqueteria,
  flota propia, propia flota, distribucion capilar
trucks: camion~, tractoras, trailers, furgon~, vehiculos, ~remolque~, rigidos
fleet: flota
run: ruta, rutas, llevamos, cubrimos, viajes, circulan
deliver: reparto~, entregamos
drivers: conductores, choferes
chilled: refriger~, frigorific~, frio, frio positivo, temperatura controlada, frescos
frozen: congel~, ultracongel~, frio negativo
ambient: ambiente, seco, seca, secos, secas
pharma: farma~, medicamento~, vacunas
self storage: trastero~, guardamuebles, minibodega~
document storage: >
  custodia de documentos, custodia documental, almacenamiento de datos, almacenamiento en la nube
house removals: mudanza~
private individuals: particulares
software company: software, sga
consultancy: consultor~, asesor~, formacion, autoescuela, abogados
insurance broker: seguros, correduria, aseguradora
real estate: inmobiliari~
customs broker: agente~ de aduana~, agencia de aduana~, despacho~ de aduana~, despacho~ aduaner~
freight broker: bolsa de carga~, intermedia~, transitari~
equipment sales: venta, vendemos, fabricamos, fabricante~ de, alquiler de carretillas
repairs: repar~, taller mecanico, mantenimiento
cleaning company: limpi~, lavado, lavamos, control de plagas
thing: sale, se, que, come, once, red
office: oficina~, sede social, sede central, domicilio social
site: sede, instalacion~, centro, centros, delegacion~, poligono, planta
based: ubicad~, situad~, estamos, operamos, trabajamos
area: zona, provincia, alrededores, comarca
customers: clientes
port: puerto
"no": ningun~, ni, tampoco
not: nunca
without: sin
no longer: ya no, dejamos de, dejado de
is not offered: no se ofrece, no lo hacemos, no lo ofrecemos
is outsourced: >
  subcontrata~, por terceros, a traves de colaboradores, corre por cuenta, a cargo del cliente,
  por cuenta del cliente
coming soon: proximamente, proximo ano, ano que viene, en construccion
formerly: antiguamente, anteriormente
but: pero, sino, aunque
only: solo, unicamente, exclusivamente
also: tambien, ademas, incluso, incluido~
except: excepto, salvo, menos
and: y, e
or: o, u
the: el, la, los, las
a: un, una
we: nosotros
we are: somos
our: nuestr~
your: su, sus, tu, tus
own: propi~
offer: ofrece~, hacemos, realizamos, prestamos, damos, especiali~, manejamos
have: tenemos, disponemos, contamos, dispone
is: es, esta
are: son, estan
in: en
at: a
near: cerca de, junto a, junto al, a las afueras de
of: de, del
from: desde, a partir del, a partir de
to: hacia, con destino, con destino a
through: al, hasta
between: entre
for: para, por
with: con
and back: ida y vuelta, y viceversa, ambos sentidos, y vuelta
goods: mercancia~, productos
pallets: palet, palets, pales, tarimas
containers: contenedor~
people: personal, cuadrilla~, equipos, operarios, gente
minutes: minutos
hours: horas
degrees: grados
available: disponib~, libre, libres, abiert~, abrimos
closed: cerrad~, cerramos, completo, lleno~, ocupado~, agotado~
every day: todos los dias, toda la semana, siete dias
weekdays: entre semana, laborables, dias laborables, dias habiles
weekend: fin de semana, fines de semana
monday: lunes
tuesday: martes
wednesday: miercoles
thursday: jueves
friday: viernes
saturday: sabado~
sunday: domingo~
january: enero
february: febrero
march: marzo
april: abril
may: mayo
june: junio
july: julio
august: agosto
september: septiembre
october: octubre
november: noviembre
december: diciembre
two: dos
three: tres
four: cuatro
cheap: cobra menos, competitiv~, economic~, barat~, precios bajos, ajustad~
rates: precio~, tarifa~
on request: a consultar, bajo peticion
quote: presupuesto, cotizacion
week of: semana del, semana de
days: dias, dia
following: siguiente~
cross-docking: >
  de un camion a otro, de un trailer a otro, de camion a camion, en otro camion, a otro camion
rework: reempac~, reacondicion~
carriers: transportistas
cannot: no podemos
lumpers: mandamos gente, mandamos personal, enviamos personal, bajar la carga, mozo
"yes": si
no storage: sin almacenar~
waiting: espera~, compromiso, permanencia
