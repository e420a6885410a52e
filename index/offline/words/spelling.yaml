# A slip of one letter in these words, or in a place name, is corrected.
lists:
  often_misspelt: >
    storage, warehouse, warehousing, pallet, pallets, racking, positions, handling, unloading,
    receiving, lumper, lumpers, devanning, destuffing, processing, kitting, labelling, labeling,
    fulfilment, fulfillment, packing, repacking, copacking, crossdock, crossdocking, transload,
    transloading, trucking, trucks, haulage, drayage, trailer, trailers, container, containers,
    transport, ambient, chilled, refrigerated, refrigeration, temperature, reefer, frozen, pharma,
    pharmaceutical, pharmaceuticals, certified, licensed, competitive, premium, request, available,
    availability, booked, except, through, monday, tuesday, wednesday, thursday, friday, saturday,
    sunday, weekend, january, february, august, september, october, november, december, office,
    headquarters, deliver, delivery, collect
  # Real words that are one slip away from those above.
  spelt_right: >
    tracking, tricking, tucking, tracks, tricks, trunks, tucks, truces, ranking, raking, rocking,
    racing, handing, uploading, unloaded, lumber, lumped, knitting, kidding, parking, pacing,
    pecking, trainer, trainers, trailed, refer, reefed, chilly, childe, palled, palette, booted,
    boomed, books, expect, excerpt, though, thorough, trough, sundry, sundae, officer, collet,
    correct, positrons, portions, processions, procession, professing, possessing, progressing,
    retracking, replacing, translate, translating, contained, contains, unlocking, uploadings,
    certifies, license, licenses, unlicensed, delivers, weekend, weakened, bequest, storages,
    competitor, competition, competitors, repetitive, temperate, refrigerator, refrigerators,
    remember, decanning, deceiving, reviving, relieving, perceiving, overloading, haulages
