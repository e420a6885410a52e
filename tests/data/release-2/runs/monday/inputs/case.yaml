# Two weeks after a hurricane. A freezer in Lake Charles is dead for a week, a cooler in Lafayette
# is overfull, and donations pour into the food bank, which pays nothing to other members.
# The towns are real. The firms, providers and figures are invented; the profiles are model-written.
format: 2
name: Hurricane in south-west Louisiana
currency: USD
days: 2027-09-13..2027-09-26
trade_at: lender
settings: {settlement: cost, contact_cost: 25, on_mismatch: redirect}
families:
  storage: {unit: pallets, whole: true, per_truck: 26}
  lane: {unit: truckloads, whole: true}
  handling: {unit: hours, whole: true}
cells:
  - {id: lake-charles, name: Lake Charles, lat: 30.227, lon: -93.217}
  - {id: jennings, name: Jennings, lat: 30.222, lon: -92.657}
  - {id: lafayette, name: Lafayette, lat: 30.224, lon: -92.020}
  - {id: beaumont, name: Beaumont, lat: 30.080, lon: -94.127}
  - {id: baton-rouge, name: Baton Rouge, lat: 30.451, lon: -91.187}
