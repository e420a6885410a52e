# Names that the gazetteer's packages lack. Model-written, from general knowledge.
states:
  US: >
    AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut,
    DE Delaware, DC District of Columbia, FL Florida, GA Georgia, HI Hawaii, ID Idaho, IL Illinois,
    IN Indiana, IA Iowa, KS Kansas, KY Kentucky, LA Louisiana, ME Maine, MD Maryland,
    MA Massachusetts, MI Michigan, MN Minnesota, MS Mississippi, MO Missouri, MT Montana,
    NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico, NY New York,
    NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon, PA Pennsylvania,
    PR Puerto Rico, RI Rhode Island, SC South Carolina, SD South Dakota, TN Tennessee, TX Texas,
    UT Utah, VT Vermont, VA Virginia, WA Washington, WV West Virginia, WI Wisconsin, WY Wyoming
  CA: >
    AB Alberta, BC British Columbia, MB Manitoba, NB New Brunswick, NL Newfoundland and Labrador,
    NS Nova Scotia, ON Ontario, PE Prince Edward Island, QC Quebec, SK Saskatchewan, YT Yukon
  AU: >
    ACT Australian Capital Territory, NSW New South Wales, NT Northern Territory, QLD Queensland,
    SA South Australia, TAS Tasmania, VIC Victoria, WA Western Australia

# Another name for a country, or for a state (as country and code).
other_names:
  US: USA, United States of America, America
  GB: UK, Great Britain, Britain
  CA: Canada
  MX: Mexico
  AU: Australia
  FR: France
  NL: Netherlands, Nederland
  DE: Germany, Deutschland
  BE: Belgium, België, Belgique
  ES: Spain, España
  IT: Italy, Italia
  GB England: England
  GB Scotland: Scotland
  GB Wales: Wales
  US AL: Ala
  US AR: Ark
  US AZ: Ariz
  US CA: Calif
  US CO: Colo
  US CT: Conn
  US DE: Del
  US FL: Fla
  US IL: Ill
  US IN: Ind
  US KS: Kan, Kans
  US MA: Mass
  US MI: Mich
  US MN: Minn
  US MS: Miss
  US MT: Mont
  US NE: Neb, Nebr
  US NV: Nev
  US OK: Okla
  US OR: Ore
  US PA: Penn
  US TN: Tenn
  US TX: Tex
  US WA: Wash
  US WI: Wis, Wisc
  US WY: Wyo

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
  Den Haag: [NL, South Holland, 52.08, 4.30, 0]
  Antwerp, Antwerpen: [BE, Flanders, 51.22, 4.40, 0]
  Ruhr, Ruhrgebiet: [DE, North Rhine-Westphalia, 51.48, 7.10, 45]
  Cologne: [DE, North Rhine-Westphalia, 50.94, 6.96, 0]
  München: [DE, Bavaria, 48.14, 11.58, 0]
  Frankfurt: [DE, Hesse, 50.11, 8.68, 0]
