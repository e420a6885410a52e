# A card's stance on price, and the size of its offer.
lists:
  price: >
    price~, rate, rates, cost~, fee, fees, tariff~, charge~, quote~, quotation~, bid, bids,
    invoice~, bill, bills, figure, figures, number, numbers, estimate~, precio~, tarifa~, tarif~,
    prix, preis, preise, prijzen, tarieven, cotizacion, devis, fare, fares, pricing
  money: >
    price~, rate, rates, cost~, fee, fees, tariff~, charge~, quote~, bid, bids, bidder, invoice~,
    bill~, figure, pay~, paid, money, budget~, spend~, margin~, cent, cents, penny, dollar~, pound~,
    euro~, wallet, precio~, tarifa~, prix, preis, preise, competitor~, competition, fare, fares,
    hourly, cobra
  lot: >
    amount~, capacity, volume~, quantity, quantities, space, lot, lots, scale, batch~, job, jobs,
    load, loads, run, runs, order, orders, account~, program~, programme~, shipment~, consignment~,
    delivery, deliveries, project~, contract~, operation, volumen~, stuff, intake~, receipts
stance:
  competitive:
    states: >
      competitive, competitively, cheap, cheaper, cheapest, cheaply, affordable, inexpensive,
      economical, bargain~,
      low/lower/lowest/keen/keenest/sharp/sharpest/aggressive/best/great/unbeatable/budget/discounted/rock-bottom/attractive/reduced/economy/cut @comma? @price,
      @price ... low/lower/lowest/keen/keenest/keenly/sharp/aggressive/aggressively/unbeatable/rock-bottom/smallest,
      @price ... well/far below/under, keenly/aggressively/sharply priced,
      budget friendly/minded/conscious/option, cost effective, discount~,
      great/best/good/excellent value, value for money, competitivo~, competitiva~, economico~,
      economica~, barato~, competitif~, gunstig, gunstige, scherpe, precios bajos, won on price,
      low cost, no frills @price, value @price, bottom dollar, mates rates, peanuts, dirt cheap,
      wallet friendly, modest/friendly/slim/tight/lean/small/tiny @price, cheep, chep
    implies: >
      beat~/undercut~/match~/better/trim~ ... @price, undercut~, undersold, underbid~, price match~,
      come/comes/go/get in? under/below/lower, for less, pay/pays/charge~/cost~/spend ... less,
      below/under the? market/going, less than ... pay~/competition/competitors/others/anyone/going,
      sharpen~ ... pencil~, sharp/sharpest pencil~, save~ you? money, savings,
      easy/easier/light/gentle/kind on/to ... budget/wallet/pocket,
      wont/doesnt/without break~ the bank, thin/slim/low/lean margin~/overhead~,
      overhead~/margin~ ... thin/low/lean/slim/down, hard to beat, beat it/them/that,
      win~ ... on price, priced to win/move/fill/sell, wont/never be beaten,
      wont/not/never find ... cheaper/lower/less, nobody/none/noone ... cheaper/less/lower,
      no one ... cheaper/less/lower, knock~ ... off, @number % off/less/below/under,
      fraction of ... @price, mejoramos, moins cher, come/comes in ... under/below, low bidder,
      next to nothing, pass~ ... saving~ on, cant/cannot get down to, cant/cannot match/touch/beat,
      precios ... bajos, cheaper than, less than ... charge~/quote~/ask~/else/others/rest,
      lower than, under ... competition/competitors/rivals/everyone/anyone/nationals,
      leave~ ... change/money, change from, budget ... further, wont/doesnt cost the earth/arm,
      shoestring, keep~ ... @price down, name your price, make us an offer, half ... @price,
      cobra menos, mas barato~/bajo~, less money,
      well/far/way under/below ... market/usual/going/average, under/below/beneath the? market
    hints: >
      low, lower, lowest, less, below, under, beneath, smallest, smaller, least, modest, lean, slim,
      keen, sharp, save~, saving, down, thrifty, bottom, shave~, bajo~, sharper, keener, tiny,
      friendly, backload, cheep, good price
  premium:
    states: >
      premium, top-tier, high-end, top-end, white-glove, expensive, dear, dearer, dearest, pricey,
      pricier, priciest, costly, costlier, high/higher/highest/top @price, luxury, upmarket,
      haut de gamme
    implies: >
      cost~/charge~/pay~ ... more/extra, priced accordingly, @price ... above/higher/accordingly,
      @price ... reflect~/show~ ... that/it/this/standard~/quality/care/level/service,
      above the? market/going/average, top/upper/high/higher end/dollar, get what you pay for,
      worth every/the penny/cent/extra/money, dont/not/never/wont compete/competing/win on price,
      lowest/cheapest/cheap/bargain ... elsewhere, if ... lowest/cheapest/cheap/bargain,
      if price ... only/main/first/all, shopping/shop/buying on price,
      dont/never/not discount/haggle, no discounts, race to the bottom, @price to match,
      doesnt/dont/not come cheap, wont/never be the cheapest/lowest, comes at a price/cost,
      price tag to match, @price ... exceed~, extra money, pay for it/that/the,
      find/get ... cheaper/lower/less, cheaper ... elsewhere/anywhere/available,
      others/plenty ... cheaper/less, first-class @price, pricey/dear/expensive end,
      not for bargain/budget, bargain hunters, sticker shock, eye-watering, deep pockets,
      arent for everyone, quality costs, costs what it costs,
      more than ... others/competitors/rivals/most/anyone/rest, surcharge for ... service/care,
      rolls royce, five-star @price, mas caro~, caros, plus cher, teurer,
      @price ... high/steep/hefty, well/far/way over/above, percent/% over/above/more,
      double/twice ... norm/usual/going/market, it costs ./@comma/;, has its price, ha su precio,
      top of the market
    hints: >
      higher, highest, above, more than, steep, steeper, hefty, top, exceed~, extra, stiff, double,
      worth, boutique, high, over the
  neutral:
    states: >
      @price ... on/upon/by request/application/enquiry/inquiry, poa,
      standard/published/market/going/usual/regular/list/fixed/flat/fair/normal/average/typical @price,
      rate card/sheet/schedule, price list, @price a/bajo/sur consultar/solicitud/demande,
      fee/rate/price schedule, schedule of @price,
      middle of the market/road/pack, in line with ... market, neither ... cheapest nor, mid-market
    implies: >
      quote~, quotation~, pricing, priced, tariff~,
      billed/billing/charged/invoiced/bill/charge ... per/by/hourly,
      @price ... depend~/vary~/based/per/agreed/discussed/negotiable/negotiated, for a? @price,
      work~ up/out ... @price, send/give/get/email you ... @price, what it comes/costs/runs,
      per ... charge/fee/rate, hourly rate~, cotizacion, cotizamos, devis, estimate, costed,
      tell you the/what @price, per ... fee/charge/rate, with a @price,
      for a ... figure/number/price/rate, ask for ... @price, @price ... once we/you,
      price it/each/every/your, we price, call/email/ask for @price, terms on/by,
      @price ... available/supplied/provided/sent/follow~, going rate, same as everyone/anyone,
      estimated, ask for terms, hourly or per, make/send you? an offer
    hints: price~, rate, rates, fee, fees, charges, cost, costs, tarifa~, precio~
  none: >
    insurance premium~, low-charge ammonia, rules tariff,
    defect/fill/error/accuracy/pass/claims rate~, no peanuts,
    price tag~/label~/sticker~/ticket~/marking, cost center~/centre~,
    premium look/feel/finish/packaging/quality/gift~/box~/brand~/product~/goods/food~/spirits/customers,
    dear sir~/madam/customer~/colleague~/all/team/coordinator,
    competitive edge/advantage/market/wages/pay, best price for you, no extra @price,
    bill of lading, premium meats/foods/beverages/wines/produce,
    expensive/costly/premium/luxury/high-end/cheap @goods/medicine~/equipment/mistake~/brands/wine~/drugs/machinery/retailers/retail,
    high volume~/standard~/quality/value/bay/security, discounted parcel/shipping/postage/carrier
quantity:
  small:
    states: >
      small/limited/modest/little/tiny amount/capacity/volume~/quantity/quantities/space/lot~/scale/availability/number,
      capacity/space/volume/availability is? small/limited/tight/modest,
      small/little/modest/low @lot
    implies: >
      handful of, a few ... pallets/positions/slots/doors/trucks/spaces,
      couple of ... pallets/doors/trucks/vans,
      small/tiny/compact/boutique operation/outfit/crew/team/fleet/shop/site/facility/warehouse
  medium:
    states: >
      medium/moderate/mid-size~/middling/mid-range sized? amount/capacity/volume~/quantity/quantities/space/lot~/scale,
      capacity/volume is? medium/moderate, medium/moderate/mid-size~/middling/mid size~? @lot
    implies: mid-size~, medium size~, fair/decent/reasonable amount, few hundred
  large:
    states: >
      large/high/huge/ample/substantial/massive/big/major/extensive/significant amount/capacity/volume~/quantity/quantities/space/lot~/scale,
      capacity/volume is? large/ample/substantial, large/big/high/huge/major @lot
    implies: >
      thousands of ... pallets/positions/slots/spaces/orders,
      plenty/lots/acres of room/space/capacity,
      large/huge/big/vast operation/fleet/site/facility/warehouse/workforce
units:
  pallets: >
    @number/@numeral hundred/thousand/k/+? empty/free/open/spare/racked/chilled/ambient? pallet/pallets/skids/positions/slots/spaces
  square_feet: >
    @number k/+? sq/square ft/feet/foot, @number k? sqft/sf
  square_metres: >
    @number k/+? sq/square m/metre~/meter~, @number sqm/m2, @number m 2
  doors: >
    @number/@numeral dock/loading? door/doors/bays
  vehicles: >
    @number/@numeral refrigerated/reefer/dry/box? @truck, @number/@numeral truck/vehicle fleet
  people: >
    @number/@numeral trained? people/workers/staff/operatives/lumpers/packers/person/man
  hours: >
    @number labor/labour/crew/man/station/line/truck/dock hours
