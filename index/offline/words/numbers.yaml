# Numbers in words.
lists:
  numeral: >
    one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve,
    thirteen, fourteen, fifteen, sixteen, seventeen, eighteen, nineteen, twenty,
    thirty, forty, fifty, sixty, seventy, eighty, ninety, zero
numbers:
  0: zero
  1: one, single
  2: two, couple, pair, dos, deux, zwei, twee
  3: three, tres, trois, drei, drie
  4: four, cuatro, quatre, vier
  5: five
  6: six
  7: seven
  8: eight
  9: nine
  10: ten
  11: eleven
  12: twelve, dozen
  13: thirteen
  14: fourteen
  15: fifteen
  16: sixteen
  17: seventeen
  18: eighteen
  19: nineteen
  20: twenty
  30: thirty
  40: forty
  50: fifty
  60: sixty
  70: seventy
  80: eighty
  90: ninety
  31: thirty one
  32: thirty two
  33: thirty three
  34: thirty four
  35: thirty five
  36: thirty six
  37: thirty seven
  38: thirty eight
  39: thirty nine
  1th: first, opening, primer, primeros, premier, premiers, ersten
  2th: second, segundo
  3th: third, tercer
  4th: fourth
  5th: fifth
  6th: sixth
  7th: seventh
  8th: eighth
  9th: ninth
  10th: tenth
  11th: eleventh
  12th: twelfth
  13th: thirteenth
  14th: fourteenth
  15th: fifteenth
  16th: sixteenth
  17th: seventeenth
  18th: eighteenth
  19th: nineteenth
  20th: twentieth
  21th: twenty first
  22th: twenty second
  23th: twenty third
  24th: twenty fourth
  25th: twenty fifth
  26th: twenty sixth
  27th: twenty seventh
  28th: twenty eighth
  29th: twenty ninth
  30th: thirtieth
  31th: thirty first
