format: 2
name: One freezer down
currency: USD
days: 2027-09-13..2027-09-19
trade_at: lender
families:
  storage: {unit: pallets, whole: true}
cells:
  - {id: lake-charles, name: Lake Charles, lat: 30.227, lon: -93.217}
  - {id: jennings, name: Jennings, lat: 30.222, lon: -92.657}
