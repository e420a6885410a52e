# Spanish. Model-written. The form of these files is described in ../glossary.py.
storage: >
  almacenaje, almacenam~, almacenar, almacena, almacenan, guardamos, huecos, ubicaciones,
  posiciones, bodegaje, deposito aduanero, custodia~, plazas de palet~, gestion de stock~,
  espacio para palet~, espacio de almacen, resguardo, guarda de mercancia~, capacidad de almacen,
  deposito de mercancia~, guardar, guardarle, conservamos, deposito fiscal, deposito temporal,
  almacen por contrato, almacen regulador, almacenado~, almacenada~, alojamos, pupilaje,
  sitio para palet~, espacio en estanteria~, deposito de pale~
cold storage: >
  almacen~ frigorifico~, camara~ frigorifica~, camara~ de frio, camara~ de refrigeracion,
  almacen~ refrigerado~, camara~ de conservacion
frozen storage: camara~ de congela~
warehouse: almacen, almacenes, nave, naves, bodega~, plataforma~, centro logistico
unloading: >
  descarga~, estiba~, desestiba~, maniobra~, vaciado de contenedores,
  desconsolidacion de contenedores, manipulacion de mercancia~, manipulacion de carga~,
  recepcion de mercancia~, paletizado manual
warehouse staffing: ett, trabajo temporal
picker: preparador~ de pedidos
order picking: >
  preparacion de pedidos, preparamos pedidos, preparamos sus pedidos, preparamos los pedidos,
  picking
repacking: >
  etiquet~, reetiquet~, manipulado~, envasa~, reenvasa~, empaque~, reempaque~, empacamos,
  retractila~, reembala~, maquila, ensambla~, montaje de kits, montaje de lotes,
  montaje de expositores, montaje de packs, acondicionamiento, gestion de devoluciones, embolsado,
  armamos, paquetes surtidos, encajado, enfajado, empaquet~, reenvas~, enmallado, flow pack,
  confeccionamos, confeccion de, estuchado, estuchamos, blister~, emblistado, ensobrado,
  encelofanado, alarmado, montamos packs, montamos lotes, montamos kits, montamos expositores,
  lotes promocionales, packs promocionales, ensacado, ensacamos, embolsamos, embotellado, calibrado,
  acondicionado secundario, reacondicionamos, serializacion, reetiquetamos, loteado,
  cestas de navidad, pegatinas, estuches, hacemos lotes, hacemos packs, armado de
packaging: embalaje
cross-dock: >
  transbord~, trasbord~, cruce de anden, cruce de muelle, reexped~, desconsolidamos,
  clasificamos por, clasificacion por ruta~, clasificacion por destino~, plataforma de transito,
  muelle de transito, trasvase de carga~, paso por muelle, volvemos a cargar, recargamos,
  vuelve a salir, sale el mismo dia, cruce de mercancia~, cruce de carga~, cruce de pale~
docks: muelle~, anden~, muelle~ de carga y descarga, muelle~ de descarga, anden~ de carga y descarga
trucking: >
  transport~, flete~, carga~ completa~, grupaje~, lanzadera~, portes, acarreo~, paqueteria,
  distribucion capilar, linea regular, linea diaria, ruta fija, carga~ parcial~, carga~ fraccionada~
trucks: >
  camion~, tractoras, trailers, furgon~, vehiculos, ~remolque~, rigidos, tautliner~, lonas, frigos,
  rigido, trailer
fleet: flota
run: >
  ruta, rutas, llevamos, cubrimos, viajes, circulan, trasladamos, trayecto~, subimos, bajamos,
  unimos, enlazamos, conectamos, vamos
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
software company: software, sga, programa de gestion, aplicacion movil, aplicacion para, en la nube
consultancy: >
  consultor~, asesor~, formacion, autoescuela, abogados, gestoria, academia, curso~, perit~, bufete
insurance broker: seguros, correduria, aseguradora
real estate: inmobiliari~
customs broker: agente~ de aduana~, agencia de aduana~, despacho~ de aduana~, despacho~ aduaner~
freight broker: bolsa de carga~, intermedia~, transitari~
equipment sales: >
  venta, vendemos, fabricamos, alquiler de carretillas, alquiler y venta, alquilamos carretillas,
  concesionario, distribuidor oficial, instalamos, instalacion de estanterias, fabricacion de,
  disenamos y montamos, disenamos e instalamos, diseno y montaje, suministro e instalacion,
  suministro y montaje, construimos, construccion de, nuevas y de ocasion, nuevas y usadas,
  compraventa, fabricante de
repairs: >
  repar~, taller mecanico, mantenimiento, taller de vehiculos, taller de camiones,
  taller de reparacion
cleaning company: limpi~, lavado, lavamos, control de plagas
thing: >
  sale, se, que, come, once, red, transportad~, transporte publico, se ha, venta online,
  venta en linea, punto~ de venta, para la venta, productos de limpieza, en curso,
  material~ de construccion
office: >
  oficina~, sede social, sede central, domicilio social, administracion, facturacion, contabilidad,
  domicilio fiscal, direccion fiscal, direccion postal, sede administrativa, departamento comercial
site: sede, instalacion~, centro, centros, delegacion~, poligono, planta
based: ubicad~, situad~, estamos, operamos, trabajamos
area: zona, provincia, alrededores, comarca, cinturon, area metropolitana, corredor del
customers: clientes
port: puerto
"no": ningun~, ni, tampoco, nada de
not: nunca
without: sin
no longer: ya no, dejamos de, dejado de
is not offered: >
  no se ofrece, no lo hacemos, no lo ofrecemos, no es lo nuestro, no son lo nuestro, no la hacemos,
  no los hacemos, no la ofrecemos, no lo tocamos, no esta incluido, no se incluye,
  no lo hacemos nosotros, no incluido, no incluida, no incluidos
is outsourced: >
  subcontrata~, por terceros, a traves de colaboradores, corre por cuenta, a cargo del cliente,
  por cuenta del cliente, corre de su cuenta, corre de tu cuenta, corre a su cargo, corre a cargo,
  por su cuenta, por tu cuenta, lo pone el cliente, lo pone usted, lo pones tu, es cosa suya,
  es cosa tuya, lo organiza el cliente, lo contrata el cliente, a su cargo, se lo dejamos a,
  lo dejamos a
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
near: >
  cerca de, junto a, junto al, a las afueras de, a las puertas de, al lado de, proximo a, proxima a,
  cuarto de hora de, media hora de
of: de, del
from: desde, a partir del, a partir de
to: hacia, con destino, con destino a
through: al, hasta
between: entre
for: para, por
with: con
and back: >
  ida y vuelta, y viceversa, ambos sentidos, y vuelta, y regreso, dos sentidos, ambas direcciones,
  ida y retorno, de ida y de vuelta
goods: mercancia~, productos
pallets: palet, palets, pales, tarimas
containers: contenedor~
people: personal, cuadrilla~, equipos, operarios, gente, brigada~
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
  de un camion a otro, de un trailer a otro, de camion a camion, en otro camion, a otro camion,
  de muelle a muelle, de trailer a trailer, de contenedor a camion, de un vehiculo a otro
rework: reempac~, reacondicion~
carriers: transportistas
cannot: no podemos
lumpers: >
  mandamos gente, mandamos personal, enviamos personal, bajar la carga, mozo, mozos, carretiller~,
  montacarguistas, personal de almacen, operarios de almacen, peones, descargadores, collas, colla,
  estibadores
"yes": si
no storage: sin almacenar~, no guardamos, no duerme, nada se queda
waiting: espera~, compromiso, permanencia
unload: descargamos, descargan, descargar, vaciamos, vaciar, descargo
departures: salida, salidas, salimos
not yet: todavia no, aun no
is history: >
  esta suspendid~, queda suspendid~, se suspendio, se cerro, la vendimos, lo vendimos, la cerramos,
  lo cerramos, lo dejamos, la dejamos, ha cerrado
we are often asked: nos preguntan, nos suelen preguntar
answer is no: respuesta es no
your carrier: su transportista, tu transportista, su propio transporte, su agencia de transporte
shelves: estanteria~
load: cargo en, cargamos, recogida~, recogemos
is excluded .: excluido ., excluida ., excluidos .
we refer: le recomendamos, te recomendamos, le derivamos, podemos recomendar~, le remitimos
hour from: una hora de, a dos horas de
space for: espacio para, sitio para, hueco para
from there: desde alli, desde ahi, desde aqui
is planned for: abriremos, esta previst~, apertura prevista
our former: nuestra antigua, nuestro antiguo
north: norte
south: sur
west: oeste
our own fleet: flota propia, propia flota, medios propios, transporte propio
customers include: trabajamos para, clientes de, clientes en
manufacturers of: fabricantes de
we used to: empezamos como, nacio como, comenzamos como
your stock: su stock, tu stock, sus existencias
