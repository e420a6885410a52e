# Names that the gazetteer's packages lack. Model-written, from general knowledge.

# GeoNames' code of each state, and its names.
states:
  US: >
    AL AL/Alabama/Ala, AK AK/Alaska, AZ AZ/Arizona/Ariz, AR AR/Arkansas/Ark, CA CA/California/Calif,
    CO CO/Colorado/Colo, CT CT/Connecticut/Conn, DE DE/Delaware/Del, DC DC/District of Columbia,
    FL FL/Florida/Fla, GA GA/Georgia, HI HI/Hawaii, ID ID/Idaho, IL IL/Illinois/Ill,
    IN IN/Indiana/Ind, IA IA/Iowa, KS KS/Kansas/Kan/Kans, KY KY/Kentucky, LA LA/Louisiana,
    ME ME/Maine, MD MD/Maryland, MA MA/Massachusetts/Mass, MI MI/Michigan/Mich,
    MN MN/Minnesota/Minn, MS MS/Mississippi/Miss, MO MO/Missouri, MT MT/Montana/Mont,
    NE NE/Nebraska/Neb/Nebr, NV NV/Nevada/Nev, NH NH/New Hampshire, NJ NJ/New Jersey,
    NM NM/New Mexico, NY NY/New York, NC NC/North Carolina, ND ND/North Dakota, OH OH/Ohio,
    OK OK/Oklahoma/Okla, OR OR/Oregon/Ore, PA PA/Pennsylvania/Penn, PR PR/Puerto Rico,
    RI RI/Rhode Island, SC SC/South Carolina, SD SD/South Dakota, TN TN/Tennessee/Tenn,
    TX TX/Texas/Tex, UT UT/Utah, VT VT/Vermont, VA VA/Virginia, WA WA/Washington/Wash,
    WV WV/West Virginia, WI WI/Wisconsin/Wis/Wisc, WY WY/Wyoming/Wyo
  CA: >
    01 AB/Alberta, 02 BC/British Columbia, 03 MB/Manitoba, 04 NB/New Brunswick,
    05 NL/Newfoundland and Labrador, 07 NS/Nova Scotia, 08 ON/Ontario, 09 PE/Prince Edward Island,
    10 QC/Quebec, 11 SK/Saskatchewan, 12 YT/Yukon
  AU: >
    01 ACT/Australian Capital Territory, 02 NSW/New South Wales, 03 NT/Northern Territory,
    04 QLD/Queensland, 05 SA/South Australia, 06 TAS/Tasmania, 07 VIC/Victoria,
    08 WA/Western Australia
  GB: >
    ENG England, NIR Northern Ireland, SCT Scotland, WLS Wales
  NL: >
    01 Drenthe, 02 Friesland/Fryslân, 03 Gelderland, 04 Groningen, 05 Limburg,
    06 North Brabant/Noord-Brabant/Brabant, 07 North Holland/Noord-Holland, 09 Utrecht, 10 Zeeland,
    11 South Holland/Zuid-Holland, 15 Overijssel, 16 Flevoland
  BE: >
    VLG Flanders/Vlaanderen/Flandre/Flandern, WAL Wallonia/Wallonie/Wallonië/Wallonien
  DE: >
    01 Baden-Württemberg, 02 Bavaria/Bayern, 05 Hesse/Hessen, 06 Lower Saxony/Niedersachsen,
    07 North Rhine-Westphalia/Nordrhein-Westfalen/NRW, 08 Rhineland-Palatinate/Rheinland-Pfalz,
    09 Saarland, 10 Schleswig-Holstein, 11 Brandenburg, 12 Mecklenburg-Vorpommern,
    13 Saxony/Sachsen, 14 Saxony-Anhalt/Sachsen-Anhalt, 15 Thuringia/Thüringen
  FR: >
    11 Île-de-France, 24 Centre-Val de Loire, 27 Bourgogne-Franche-Comté/Bourgogne/Burgundy,
    28 Normandie/Normandy, 32 Hauts-de-France, 44 Grand Est, 52 Pays de la Loire,
    53 Bretagne/Brittany, 75 Nouvelle-Aquitaine/Aquitaine, 76 Occitanie,
    84 Auvergne-Rhône-Alpes/Rhône-Alpes, 93 Provence-Alpes-Côte d'Azur/Provence/PACA,
    94 Corse/Corsica
  ES: >
    07 Baleares, 27 La Rioja, 29 Comunidad de Madrid, 31 Región de Murcia, 32 Navarra, 34 Asturias,
    39 Cantabria, 51 Andalucía/Andalusia, 52 Aragón, 53 Canarias, 54 Castilla-La Mancha,
    55 Castilla y León, 56 Cataluña/Catalunya/Catalonia, 57 Extremadura, 58 Galicia,
    59 País Vasco/Euskadi/Basque Country, 60 Comunidad Valenciana/Comunitat Valenciana
  IT: >
    01 Abruzzo, 02 Basilicata, 03 Calabria, 04 Campania, 05 Emilia-Romagna,
    06 Friuli-Venezia Giulia/Friuli, 07 Lazio, 08 Liguria, 09 Lombardia/Lombardy, 10 Marche,
    11 Molise, 12 Piemonte, 13 Puglia/Apulia, 14 Sardegna/Sardinia, 15 Sicilia/Sicily,
    16 Toscana/Tuscany, 17 Trentino-Alto Adige/Trentino, 18 Umbria, 19 Valle d'Aosta, 20 Veneto
  MX: >
    02 Baja California, 06 Chihuahua, 07 Coahuila, 11 Guanajuato, 14 Jalisco, 15 Estado de México,
    16 Michoacán, 19 Nuevo León, 25 Sinaloa, 26 Sonora, 28 Tamaulipas, 31 Yucatán

countries:
  US: USA, United States of America, America
  GB: UK, Great Britain, Britain
  CA: Canada
  MX: Mexico
  AU: Australia
  FR: France, Frankrijk, Frankreich, Francia
  NL: Netherlands, Nederland, Holland, Niederlande, Pays-Bas, Países Bajos, Paesi Bassi, Olanda
  DE: Germany, Deutschland, Duitsland, Allemagne, Alemania, Germania
  BE: Belgium, België, Belgique, Belgien, Bélgica, Belgio
  ES: Spain, España, Spanje, Spanien, Espagne, Spagna
  IT: Italy, Italia, Italië, Italien, Italie
  AT: Österreich, Oostenrijk, Autriche
  CH: Schweiz, Suisse, Svizzera, Suiza, Zwitserland
  PL: Polska, Polen, Pologne
  CZ: Czech Republic, Česko, Tschechien
  DK: Danmark, Dänemark
  SE: Sverige, Schweden
  BR: Brasil

# Groups of US states.
regions:
  Midwest: IL IN IA KS MI MN MO NE ND OH SD WI
  Upper Midwest: IA MI MN ND SD WI
  Great Lakes: IL IN MI MN OH WI
  Northeast: CT ME MA NH NJ NY PA RI VT
  New England: CT ME MA NH RI VT
  Mid-Atlantic: DE DC MD NJ NY PA VA WV
  Southeast: AL FL GA KY MS NC SC TN
  Carolinas: NC SC
  Southwest: AZ NM NV OK TX
  Pacific Northwest: ID OR WA
  West Coast: CA OR WA
  East Coast: CT DE DC FL GA ME MD MA NH NJ NY NC PA RI SC VA
  Gulf Coast: AL FL LA MS TX

# Names: [country, state, latitude, longitude, radius in km]. A radius of 0 is a single point.
nicknames:
  Chicagoland: [US, IL, 41.85, -87.75, 65]
  Windy City, Chi-Town: [US, IL, 41.88, -87.63, 0]
  O'Hare, ORD: [US, IL, 41.98, -87.90, 0]
  Northwest Indiana: [US, IN, 41.55, -87.35, 25]
  Quad Cities: [US, IA, 41.52, -90.55, 25]
  New York, NYC, Big Apple, Five Boroughs: [US, NY, 40.71, -74.01, 0]
  JFK: [US, NY, 40.64, -73.78, 0]
  Long Island: [US, NY, 40.77, -73.40, 50]
  Hudson Valley: [US, NY, 41.50, -74.00, 50]
  Meadowlands, North Jersey, Northern New Jersey, Northern NJ: [US, NJ, 40.80, -74.10, 35]
  Port Newark, Port Elizabeth, EWR: [US, NJ, 40.69, -74.15, 0]
  Central Jersey, Central New Jersey, Central NJ: [US, NJ, 40.45, -74.40, 35]
  South Jersey: [US, NJ, 39.80, -75.00, 40]
  Philly: [US, PA, 39.95, -75.16, 0]
  Delaware Valley: [US, PA, 39.95, -75.16, 50]
  Lehigh Valley: [US, PA, 40.62, -75.45, 30]
  Northern Virginia: [US, VA, 38.85, -77.30, 40]
  Hampton Roads: [US, VA, 36.90, -76.30, 40]
  Research Triangle, Raleigh-Durham: [US, NC, 35.90, -78.85, 40]
  Piedmont Triad: [US, NC, 36.05, -80.00, 40]
  Lowcountry: [US, SC, 32.80, -80.00, 60]
  ATL, Hartsfield-Jackson, Hartsfield: [US, GA, 33.64, -84.43, 0]
  South Florida: [US, FL, 26.10, -80.20, 80]
  PortMiami: [US, FL, 25.78, -80.17, 0]
  Port Everglades: [US, FL, 26.09, -80.12, 0]
  JAXPORT: [US, FL, 30.39, -81.56, 0]
  Tampa Bay: [US, FL, 27.90, -82.55, 40]
  Central Florida: [US, FL, 28.40, -81.55, 70]
  Motor City: [US, MI, 42.33, -83.05, 0]
  Indy, Circle City, Naptown: [US, IN, 39.77, -86.16, 0]
  Derby City, Kentuckiana: [US, KY, 38.25, -85.76, 0]
  Cincy: [US, OH, 39.10, -84.51, 0]
  Central Ohio: [US, OH, 39.96, -83.00, 50]
  Northeast Ohio: [US, OH, 41.35, -81.55, 50]
  Steel City: [US, PA, 40.44, -80.00, 0]
  Charm City: [US, MD, 39.29, -76.61, 0]
  Beantown: [US, MA, 42.36, -71.06, 0]
  Bluff City: [US, TN, 35.15, -90.05, 0]
  Middle Tennessee: [US, TN, 36.10, -86.70, 50]
  Gateway City, STL: [US, MO, 38.63, -90.20, 0]
  Alamo City: [US, TX, 29.42, -98.49, 0]
  Bayou City, Space City, H-Town, Port Houston: [US, TX, 29.76, -95.37, 0]
  Cowtown: [US, TX, 32.75, -97.33, 0]
  Emerald City: [US, WA, 47.61, -122.33, 0]
  Rose City: [US, OR, 45.52, -122.68, 0]
  Music City: [US, TN, 36.16, -86.78, 0]
  Northern Kentucky: [US, KY, 39.03, -84.60, 25]
  Twin Cities, Minneapolis-St Paul: [US, MN, 44.96, -93.20, 40]
  Northwest Arkansas: [US, AR, 36.20, -94.15, 40]
  NOLA, Big Easy: [US, LA, 29.95, -90.07, 0]
  Acadiana: [US, LA, 30.20, -92.10, 70]
  DFW, DFW Metroplex, Dallas-Fort Worth, Metroplex, North Texas: [US, TX, 32.82, -97.05, 60]
  Big D: [US, TX, 32.78, -96.80, 0]
  Golden Triangle: [US, TX, 30.00, -93.95, 30]
  Rio Grande Valley, RGV: [US, TX, 26.20, -97.95, 60]
  Permian Basin: [US, TX, 31.90, -102.30, 100]
  OKC: [US, OK, 35.47, -97.52, 0]
  Mile High City: [US, CO, 39.74, -104.99, 0]
  Front Range: [US, CO, 39.75, -105.00, 110]
  SLC, Salt Lake: [US, UT, 40.76, -111.89, 0]
  Wasatch Front: [US, UT, 40.75, -111.90, 65]
  Treasure Valley: [US, ID, 43.60, -116.40, 40]
  Vegas: [US, NV, 36.17, -115.14, 0]
  Valley of the Sun, East Valley, West Valley: [US, AZ, 33.45, -112.07, 45]
  PHX, Sky Harbor: [US, AZ, 33.44, -112.01, 0]
  LA, LAX: [US, CA, 34.00, -118.30, 0]
  San Pedro Bay: [US, CA, 33.75, -118.22, 0]
  San Fernando Valley: [US, CA, 34.20, -118.47, 20]
  San Gabriel Valley: [US, CA, 34.07, -118.00, 20]
  Inland Empire: [US, CA, 34.03, -117.42, 40]
  Southern California, SoCal, Southland: [US, CA, 33.70, -117.70, 130]
  Bay Area, San Francisco Bay: [US, CA, 37.70, -122.20, 60]
  East Bay: [US, CA, 37.75, -122.10, 30]
  Silicon Valley: [US, CA, 37.38, -122.00, 25]
  Northern California, NorCal: [US, CA, 38.20, -121.80, 150]
  Central Valley, San Joaquin Valley: [US, CA, 36.90, -120.10, 170]
  Puget Sound, Seattle-Tacoma: [US, WA, 47.50, -122.30, 60]
  PDX: [US, OR, 45.59, -122.60, 0]
  Willamette Valley: [US, OR, 44.90, -123.00, 80]
  GTA, Golden Horseshoe: [CA, ON, 43.65, -79.55, 55]
  Lower Mainland: [CA, BC, 49.20, -122.85, 50]
  Midlands: [GB, England, 52.60, -1.55, 75]
  West Midlands: [GB, England, 52.48, -1.90, 40]
  East Midlands: [GB, England, 52.80, -1.15, 50]
  Black Country: [GB, England, 52.54, -2.05, 12]
  Merseyside: [GB, England, 53.42, -2.95, 20]
  Tyneside: [GB, England, 54.97, -1.58, 15]
  Teesside: [GB, England, 54.58, -1.23, 15]
  Heathrow: [GB, England, 51.47, -0.45, 0]
  Randstad: [NL, South Holland, 52.15, 4.70, 40]
  Schiphol: [NL, North Holland, 52.31, 4.76, 0]
  Ruhr, Ruhrgebiet, Ruhrgebied: [DE, North Rhine-Westphalia, 51.48, 7.10, 45]
  Maasvlakte: [NL, South Holland, 51.95, 4.05, 0]
  Botlek, Europoort, Waalhaven: [NL, South Holland, 51.88, 4.30, 0]
  Niederrhein: [DE, North Rhine-Westphalia, 51.45, 6.45, 40]
  Rhein-Main, Rhein-Main-Gebiet: [DE, Hesse, 50.05, 8.60, 40]
  Roissy: [FR, Île-de-France, 49.00, 2.52, 0]
  Alsace, Elsass: [FR, Grand Est, 48.30, 7.45, 70]
  Corredor del Henares: [ES, Comunidad de Madrid, 40.50, -3.35, 25]
  Malpensa: [IT, Lombardia, 45.63, 8.72, 0]
  Brianza: [IT, Lombardia, 45.68, 9.25, 15]

# Counties and provinces outside the USA: [latitude, longitude, radius in km].
counties:
  GB:
    Bedfordshire: [52.05, -0.45, 22]
    Berkshire: [51.45, -1.05, 30]
    Buckinghamshire: [51.80, -0.80, 32]
    Cambridgeshire: [52.35, 0.05, 38]
    Cheshire: [53.20, -2.55, 32]
    Cornwall: [50.40, -4.90, 55]
    County Durham: [54.70, -1.75, 30]
    Cumbria: [54.55, -2.95, 52]
    Derbyshire: [53.10, -1.55, 35]
    Devon: [50.72, -3.80, 55]
    Dorset: [50.80, -2.30, 38]
    Essex: [51.78, 0.55, 40]
    Gloucestershire: [51.83, -2.20, 35]
    Hampshire: [51.05, -1.25, 40]
    Hertfordshire: [51.80, -0.22, 26]
    Kent: [51.22, 0.72, 45]
    Lancashire: [53.83, -2.60, 35]
    Leicestershire: [52.67, -1.13, 28]
    Lincolnshire: [53.15, -0.25, 55]
    Norfolk: [52.67, 0.97, 48]
    Northamptonshire: [52.30, -0.87, 33]
    Northumberland: [55.22, -2.00, 45]
    Nottinghamshire: [53.10, -1.00, 33]
    Oxfordshire: [51.78, -1.30, 33]
    Shropshire: [52.63, -2.73, 35]
    Somerset: [51.08, -2.90, 42]
    Staffordshire: [52.85, -2.00, 33]
    Suffolk: [52.18, 1.05, 42]
    Surrey: [51.27, -0.42, 26]
    Sussex: [50.93, -0.10, 52]
    Warwickshire: [52.30, -1.55, 30]
    Wiltshire: [51.32, -1.93, 38]
    Worcestershire: [52.22, -2.20, 26]
    Yorkshire: [53.90, -1.20, 70]
    North Yorkshire: [54.15, -1.40, 58]
    East Yorkshire: [53.88, -0.55, 33]
    South Yorkshire: [53.48, -1.30, 24]
    West Yorkshire: [53.75, -1.67, 26]
  BE:
    Limburg: [50.99, 5.42, 30]
    West-Vlaanderen, West Flanders: [51.02, 3.05, 34]
    Oost-Vlaanderen, East Flanders: [51.02, 3.82, 32]
    Vlaams-Brabant: [50.87, 4.58, 35]
    Brabant wallon: [50.67, 4.58, 22]
    Hainaut, Henegouwen: [50.47, 3.97, 48]

province_codes:
  IT: >
    AG AL AN AO AP AQ AR AT AV BA BG BI BL BN BO BR BS BT BZ CA CB CE CH CL CN CO CR CS CT CZ EN FC
    FE FG FI FM FR GE GO GR IM IS KR LC LE LI LO LT LU MB MC ME MI MN MO MS MT NA NO NU OR PA PC PD
    PE PG PI PN PO PR PT PU PV PZ RA RC RE RG RI RM RN RO SA SI SO SP SR SS SU SV TA TE TN TO TP TR
    TS TV UD VA VB VC VE VI VR VT VV

# The part of a postcode that names its district, and the chief town of each district.
postcode_patterns:
  GB: '(?i)\b([A-Z]{1,2})\d[A-Z\d]?(?: ?\d[A-Z]{2}\b|(?=(?:, ?[a-z ]+)?$))'
  DE: '\b(\d\d)\d{3}\b'
  FR: '\b(\d\d)\d{3}\b'
  ES: '\b(\d\d)\d{3}\b'
postal_districts:
  GB: >
    AB Aberdeen, AL St Albans, B Birmingham, BA Bath, BB Blackburn, BD Bradford, BH Bournemouth,
    BL Bolton, BN Brighton, BR Bromley, BS Bristol, BT Lisburn, CA Carlisle, CB Cambridge,
    CF Cardiff, CH Chester, CM Chelmsford, CO Colchester, CR Croydon, CT Canterbury, CV Coventry,
    CW Crewe, DA Dartford, DD Dundee, DE Derby, DG Dumfries, DH Durham, DL Darlington, DN Doncaster,
    DT Dorchester, DY Dudley, E London, EH Edinburgh, EN Enfield, EX Exeter, FK Falkirk,
    FY Blackpool, G Glasgow, GL Gloucester, GU Guildford, HA Harrow, HD Huddersfield, HG Harrogate,
    HP Hemel Hempstead, HR Hereford, HU Hull, HX Halifax, IG Ilford, IP Ipswich, KA Kilmarnock,
    KT London, KY Kirkcaldy, L Liverpool, LA Lancaster, LE Leicester, LL Llandudno, LN Lincoln,
    LS Leeds, LU Luton, M Manchester, ME Maidstone, MK Milton Keynes, ML Motherwell, N London,
    NE Newcastle upon Tyne, NG Nottingham, NN Northampton, NP Newport, NR Norwich, NW London,
    OL Oldham, OX Oxford, PE Peterborough, PL Plymouth, PO Portsmouth, PR Preston, RG Reading,
    RH Redhill, RM Romford, S Sheffield, SA Swansea, SE London, SG Stevenage, SK Stockport,
    SL Slough, SN Swindon, SO Southampton, SP Salisbury, SR Sunderland, SS Southend-on-Sea,
    ST Stoke-on-Trent, SW London, SY Shrewsbury, TA Taunton, TD Galashiels, TF Telford,
    TN Tonbridge, TQ Torquay, TR Truro, TS Middlesbrough, TW London, UB London, W London,
    WA Warrington, WD Watford, WF Wakefield, WN Wigan, WR Worcester, WS Walsall, WV Wolverhampton,
    YO York
  DE: >
    01 Dresden, 02 Bautzen, 03 Cottbus, 04 Leipzig, 06 Halle, 07 Gera, 08 Zwickau, 09 Chemnitz,
    10 Berlin, 12 Berlin, 13 Berlin, 14 Potsdam, 15 Fürstenwalde, 16 Oranienburg, 17 Neubrandenburg,
    18 Rostock, 19 Schwerin, 20 Hamburg, 21 Hamburg, 22 Hamburg, 23 Lübeck, 24 Kiel, 25 Heide,
    26 Oldenburg, 27 Bremerhaven, 28 Bremen, 29 Uelzen, 30 Hannover, 31 Hameln, 32 Herford,
    33 Paderborn, 34 Kassel, 35 Gießen, 36 Fulda, 37 Göttingen, 38 Braunschweig, 39 Magdeburg,
    40 Düsseldorf, 41 Mönchengladbach, 42 Wuppertal, 44 Dortmund, 45 Essen, 46 Oberhausen,
    47 Duisburg, 48 Münster, 49 Osnabrück, 50 Köln, 51 Köln, 52 Aachen, 53 Bonn, 54 Trier, 55 Mainz,
    56 Koblenz, 57 Siegen, 58 Hagen, 59 Hamm, 60 Frankfurt am Main, 61 Bad Homburg, 63 Hanau,
    64 Darmstadt, 65 Wiesbaden, 66 Saarbrücken, 67 Kaiserslautern, 68 Mannheim, 69 Heidelberg,
    70 Stuttgart, 71 Ludwigsburg, 72 Tübingen, 73 Göppingen, 74 Heilbronn, 75 Pforzheim,
    76 Karlsruhe, 77 Offenburg, 78 Tuttlingen, 79 Freiburg, 80 München, 81 München, 82 Starnberg,
    83 Rosenheim, 84 Landshut, 85 Freising, 86 Augsburg, 87 Kempten, 88 Ravensburg, 89 Ulm,
    90 Nürnberg, 91 Nürnberg, 92 Amberg, 93 Regensburg, 94 Passau, 95 Bayreuth, 96 Bamberg,
    97 Würzburg, 98 Suhl, 99 Erfurt
  FR: >
    01 Bourg-en-Bresse, 02 Laon, 03 Moulins, 04 Digne-les-Bains, 05 Gap, 06 Nice, 07 Privas,
    08 Charleville-Mézières, 09 Foix, 10 Troyes, 11 Carcassonne, 12 Rodez, 13 Marseille, 14 Caen,
    15 Aurillac, 16 Angoulême, 17 Saintes, 18 Bourges, 19 Tulle, 20 Corte, 21 Dijon,
    22 Saint-Brieuc, 23 Guéret, 24 Périgueux, 25 Besançon, 26 Valence, 27 Évreux, 28 Chartres,
    29 Quimper, 30 Nîmes, 31 Toulouse, 32 Auch, 33 Bordeaux, 34 Montpellier, 35 Rennes,
    36 Châteauroux, 37 Tours, 38 Grenoble, 39 Lons-le-Saunier, 40 Mont-de-Marsan, 41 Blois,
    42 Saint-Étienne, 43 Le Puy-en-Velay, 44 Nantes, 45 Orléans, 46 Cahors, 47 Agen, 48 Mende,
    49 Angers, 50 Saint-Lô, 51 Reims, 52 Chaumont, 53 Laval, 54 Nancy, 55 Verdun, 56 Vannes,
    57 Metz, 58 Nevers, 59 Lille, 60 Beauvais, 61 Argentan, 62 Béthune, 63 Clermont-Ferrand, 64 Pau,
    65 Tarbes, 66 Perpignan, 67 Strasbourg, 68 Colmar, 69 Lyon, 70 Vesoul, 71 Le Creusot,
    72 Le Mans, 73 Chambéry, 74 Annecy, 75 Paris, 76 Rouen, 77 Melun, 78 Versailles, 79 Niort,
    80 Amiens, 81 Albi, 82 Montauban, 83 Toulon, 84 Avignon, 85 La Roche-sur-Yon, 86 Poitiers,
    87 Limoges, 88 Épinal, 89 Auxerre, 90 Belfort, 91 Paris, 92 Paris, 93 Paris, 94 Paris, 95 Paris
  ES: >
    01 Vitoria-Gasteiz, 02 Albacete, 03 Alicante, 04 Almería, 05 Ávila, 06 Mérida, 08 Barcelona,
    09 Burgos, 10 Cáceres, 11 Cádiz, 12 Castellón de la Plana, 13 Ciudad Real, 14 Córdoba,
    15 A Coruña, 16 Cuenca, 17 Girona, 18 Granada, 19 Guadalajara, 20 San Sebastián, 21 Huelva,
    22 Huesca, 23 Jaén, 24 León, 25 Lleida, 26 Logroño, 27 Lugo, 28 Madrid, 29 Málaga, 30 Murcia,
    31 Pamplona, 32 Ourense, 33 Oviedo, 34 Palencia, 36 Pontevedra, 37 Salamanca, 39 Santander,
    40 Segovia, 41 Sevilla, 42 Soria, 43 Tarragona, 44 Teruel, 45 Toledo, 46 Valencia,
    47 Valladolid, 48 Bilbao, 49 Zamora, 50 Zaragoza
