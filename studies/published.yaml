# The values published in Xu, Klibi and Montreuil, "Open Capacity Pooling in Agentic Supply
# Chains", by our table, row and column. Its reader is GPT-OSS-120B, and its ADMM is `admm-paper`.
# Three follow from its other figures: the recall ratio (10.9 / 2.7), and the levels of perfect
# extraction and of the structured form at 40 contacts. Its times are wall times on an Apple M3 Pro.
parity:
  Worst: {'admm-paper: error': 0.00034, 'admm-paper: iterations': 2644}
prices:
  admm-paper: {Within a tier: 36, At the tier's price: 36, At a kink: 66, Between the tiers: 65, Between the slopes: 61, Both: 60}
admission:
  Worst: {Error: 3.972e-08, Least excluded reduced cost: 1.036}
decisions:
  exact: {5: 9.0, 10: 14.1, 20: 21.3, 40: 32.0, 80: 42.5, End: 46.8}
  admm-paper: {5: 8.6, 10: 13.2, 20: 20.3, 40: 30.1, 80: 43.2, End: 48.0}
decisions-contrasts:
  admm-paper − exact: {5: -0.4, 10: -0.9, 20: -1.1, 40: -1.9, 80: 0.8, End: 1.2}
decisions-agreement:
  'admm-paper: same admitted set': {5: 91.5, 10: 82, 20: 58.5, 40: 39, 80: 31.5, End: 29}
  'admm-paper: intersection over union': {5: 88, End: 62}
decisions-effort:
  admm-paper: {Calls: 1212, Calls at the iteration cap: 135, Iterations: 1184805, CPU seconds: 21462.8}
value:
  Regional surge: {Coordination gain (USD): 5583, Open value (USD): 1418, Open value / scarcity cost (%): 25.7, Episodes above 10% (%): 100}
  Chilled outage: {Coordination gain (USD): 1087, Open value (USD): 91, Open value / scarcity cost (%): 21.7, Episodes above 10% (%): 75}
  Certification loss: {Coordination gain (USD): 3540, Open value (USD): 217, Open value / scarcity cost (%): 21.2, Episodes above 10% (%): 47.5}
  Lane cut: {Coordination gain (USD): 741, Open value (USD): 205, Open value / scarcity cost (%): 21.2, Episodes above 10% (%): 85}
  Compound: {Coordination gain (USD): 8991, Open value (USD): 1627, Open value / scarcity cost (%): 24.9, Episodes above 10% (%): 100}
  All episodes: {Coordination gain (USD): 3988, Open value (USD): 711, Open value / scarcity cost (%): 24.6, Episodes above 10% (%): 81.5, Open value / all gain (%): 15.1}
value-scarcity:
  Regional surge: {Disruption (USD): 8652, Volume (USD): 3137, Scarcity (USD): 5515, Volume share (%): 36}
  Chilled outage: {Disruption (USD): 420, Volume (USD): 0, Scarcity (USD): 420, Volume share (%): 0}
  Certification loss: {Disruption (USD): 1024, Volume (USD): 0, Scarcity (USD): 1024, Volume share (%): 0}
  Lane cut: {Disruption (USD): 1367, Volume (USD): 404, Scarcity (USD): 964, Volume share (%): 30}
  Compound: {Disruption (USD): 9677, Volume (USD): 3137, Scarcity (USD): 6539, Volume share (%): 32}
  All episodes: {Disruption (USD): 4228, Volume (USD): 1336, Scarcity (USD): 2892, Volume share (%): 32}
value-abundance:
  All episodes: {10: 24.6, 100: 24.6, 1000: 24.6}
service:
  Same-day service (%): {Independent: 99.33, Fixed pool: 99.32, Full open: 99.28, Fixed − independent: -0.01, Open − fixed: -0.04}
  Backlog days / demand (%): {Independent: 0.69, Fixed pool: 0.7, Full open: 0.75, Fixed − independent: 0.01, Open − fixed: 0.05}
  Utilisation of the struck families (%): {Independent: 67.61, Fixed pool: 73.98, Full open: 71.5, Fixed − independent: 6.37, Open − fixed: -2.47}
  Hub overtime used (%): {Independent: 11.8, Fixed pool: 20.17, Full open: 19.85, Fixed − independent: 8.37, Open − fixed: -0.32}
  Second-tier emergency cost / cost (%): {Independent: 19.69, Fixed pool: 6.65, Full open: 2.02, Fixed − independent: -13.03, Open − fixed: -4.63}
  Second-tier emergency cost (USD): {Independent: 5191, Fixed pool: 1457, Full open: 421, Fixed − independent: -3734, Open − fixed: -1036}
service-scenarios:
  'Regional surge: same-day service (%)': {Independent: 98.57, Fixed pool: 98.59, Full open: 98.45, Open − fixed: -0.14}
  'Regional surge: backlog days / demand (%)': {Independent: 1.5, Fixed pool: 1.48, Full open: 1.64, Open − fixed: 0.16}
  'Regional surge: peak backlog / demand (%)': {Independent: 1.47, Fixed pool: 1.46, Full open: 1.54, Open − fixed: 0.08}
  'Chilled outage: same-day service (%)': {Independent: 100, Fixed pool: 100, Full open: 100, Open − fixed: 0}
  'Chilled outage: backlog days / demand (%)': {Independent: 0, Fixed pool: 0, Full open: 0, Open − fixed: 0}
  'Chilled outage: peak backlog / demand (%)': {Independent: 0, Fixed pool: 0, Full open: 0, Open − fixed: 0}
  'Certification loss: same-day service (%)': {Independent: 100, Fixed pool: 100, Full open: 100, Open − fixed: 0}
  'Certification loss: backlog days / demand (%)': {Independent: 0, Fixed pool: 0, Full open: 0, Open − fixed: 0}
  'Certification loss: peak backlog / demand (%)': {Independent: 0, Fixed pool: 0, Full open: 0, Open − fixed: 0}
  'Lane cut: same-day service (%)': {Independent: 99.54, Fixed pool: 99.44, Full open: 99.53, Open − fixed: 0.08}
  'Lane cut: backlog days / demand (%)': {Independent: 0.47, Fixed pool: 0.57, Full open: 0.49, Open − fixed: -0.08}
  'Lane cut: peak backlog / demand (%)': {Independent: 0.47, Fixed pool: 0.55, Full open: 0.47, Open − fixed: -0.08}
  'Compound: same-day service (%)': {Independent: 98.57, Fixed pool: 98.59, Full open: 98.45, Open − fixed: -0.14}
  'Compound: backlog days / demand (%)': {Independent: 1.5, Fixed pool: 1.48, Full open: 1.64, Open − fixed: 0.16}
  'Compound: peak backlog / demand (%)': {Independent: 1.47, Fixed pool: 1.46, Full open: 1.54, Open − fixed: 0.08}
service-offers:
  Regional surge: {Offers used: 18}
  Chilled outage: {Offers used: 2}
  Certification loss: {Offers used: 2}
  Lane cut: {Offers used: 7}
  Compound: {Offers used: 18}
concentration:
  Regional surge: {1: 26}
  Chilled outage: {1: 74.4}
  Certification loss: {1: 83.2}
  Compound: {1: 26}
  All episodes: {1: 31.3, 6: 78.5, 10: 90.4, 15: 97.4}
thickness:
  All episodes: {Open value / reference (%): 75, Open value / scarcity cost (%): 18.6, Episodes above 10% (%): 66}
direction:
  Normalised gap: {40: 40.6}
  Raw gap: {40: 31.1}
  Undirected: {40: 11.4}
direction-contrasts:
  Normalised gap − Undirected: {10: 13, 40: 29.1, 80: 29.5}
  Raw gap − Normalised gap: {5: -2.5, 10: -3, 20: -5.1, 40: -9.5, 80: -11.7, End: -7.7}
  Shadow price − Normalised gap: {5: -1.6, 10: -1, 20: -1.8, 40: -2.6, 80: -2.2, End: -1.3}
  Public schedule − Normalised gap: {5: -1.8, 10: -1, 20: -0.9, 40: -2.5, 80: -2.3, End: -2.1}
  Shadow price − Public schedule: {5: 0.2, 10: 0, 20: -0.8, 40: -0.1, 80: 0.1, End: 0.7}
direction-scales:
  Historical family scale, error-free cards: {10: -5.9, 40: -3.8, End: -2.1}
  Incumbent capacity, error-free cards: {10: -6, 40: -3.2, End: 0}
  No interleaving, error-free cards: {10: 1.3, 40: 0.9, End: 0.6}
  Historical family scale, read cards: {10: -3.9, 40: -0.8, End: 0.1}
  Incumbent capacity, read cards: {10: -4.2, 40: -6.4, End: 1}
  No interleaving, read cards: {10: 1.4, 40: -1.7, End: 3.6}
ordering:
  Uniform need, random provider: {40: 4.7}
  Uniform need, card evidence: {40: 12.4}
  Gap need, random provider: {40: 23.2}
  Gap need, card evidence: {5: 9.0, 10: 14.1, 20: 21.3, 40: 32.0, 80: 42.5, End: 46.8}
ordering-contrasts:
  Gap − uniform need, with card evidence: {10: 11.1, 40: 19.6, 80: 22.6}
  Card evidence − random provider, with gap need: {10: 4.7, 40: 8.8, 80: 4.9}
  Interaction: {40: 1.1}
retrieval-recall:
  Reader: {'10,000': 10.9}
  Perfect extraction: {'10,000': 11.1}
  BM25: {'10,000': 2.7}
retrieval-precision:
  Reader: {'10,000': 78.5}
  Perfect extraction: {'10,000': 82.5}
  BM25: {'10,000': 25}
retrieval-ndcg:
  Reader: {'10,000': 78.6}
  Perfect extraction: {'10,000': 82.8}
  BM25: {'10,000': 23.2}
retrieval-ratio:
  Recall, times BM25's: {'10,000': 4.04}
  Recall, points above BM25: {'10,000': 8.2}
  Briefs: {'10,000': 19322}
retrieval-time:
  Reader: {'10,000': 82.2}
reading:
  No card information: {40: 2.4}
  Manual review of 40: {40: 9.2}
  Reader: {5: 9.0, 10: 14.1, 20: 21.3, 40: 32.0, 80: 42.5, End: 46.8}
  Perfect extraction: {40: 31.5}
  Structured form: {40: 27.4}
reading-contrasts:
  Manual review of 40 − No card information: {5: 3.1, 10: 4.2, 20: 5.5, 40: 6.8, 80: 7.1, End: 6.5}
  Structured form − No card information: {5: 9.4, 10: 13.6, 20: 18.1, 40: 25, 80: 33.4, End: 33.1}
  Reader − No card information: {5: 8.4, 10: 13.3, 20: 20.2, 40: 29.6, 80: 38.8, End: 35.5}
  Reader − Structured form: {5: -1.1, 10: -0.3, 20: 2, 40: 4.6, 80: 5.5, End: 2.4}
  Perfect extraction − Reader: {5: 1.2, 10: 1.1, 20: 1, 40: -0.5, 80: 0.1, End: 1.1}
reader-accuracy:
  explicit: {families: 100, locations: 100, days: 100, quality: 100, quantity: 100, stance: 100, fabrication: 0}
  default: {quantity: 78.7, fabrication: 0.3}
  stress: {quantity: 59.7, fabrication: 0.6}
registration:
  Hidden key: {5: 9.0, 10: 14.1, 20: 21.3, 40: 32.0, 80: 42.5, End: 46.8}
  Offer exists: {10: 15.4, 40: 34.8, End: 48.4}
  + family: {10: 17.6, 40: 37.6, End: 47.7}
  + location: {10: 31.9, 40: 64.5, End: 79}
  + day: {10: 53.1, 40: 92.1, End: 97.6}
  Exact key: {10: 54.5, 40: 95.8, End: 98.6}
registration-contrasts:
  Step to offer exists: {40: 2.9}
  Step to + family: {40: 2.7}
  Step to + location: {40: 26.9}
  Step to + day: {40: 27.7}
  Step to exact key: {40: 3.6}
  Exact key − hidden key: {5: 28.8, 10: 40.4, 20: 57, 40: 63.8, 80: 56.1, End: 51.9}
  Hindsight − exact key: {5: 22.8, 10: 30.3, 20: 20.8, 40: 4.1, 80: 1.4, End: 1.3}
registration-contacts:
  Hidden key: {'Failed, first 40': 30.4, 'Failed, whole path': 152.8}
  Offer exists: {'Failed, first 40': 29.2, 'Failed, whole path': 118.3}
  + family: {'Failed, first 40': 27.6, 'Failed, whole path': 114.9}
  + location: {'Failed, first 40': 20.5, 'Failed, whole path': 77.8}
  + day: {'Failed, first 40': 5.2, 'Failed, whole path': 29.6}
  Exact key: {'Failed, first 40': 0, 'Failed, whole path': 0}
net-value:
  Hidden key, per attempt: {$5: 41.1, $12: -0.7, $25: -15.1}
  Hidden key, per quotation: {$25: 47.6}
  Registered key, per attempt: {$25: 125.3}
  Structured form: {$5: 29.2, $12: 7.7, $25: -0.1}
  Manual review of 40: {$5: -0.02, $12: -5.6, $25: -0.02}
  Driven by admm: {$5: 32.1, $12: -6.6, $25: -0.1}
net-value-caps:
  Hidden key, per attempt: {$5: 15, $12: 3, $25: 1}
  Hidden key, per quotation: {$5: 92, $12: 51, $25: 15}
  Registered key, per attempt: {$5: 31, $12: 16, $25: 8}
  Structured form: {$5: 12, $12: 5, $25: 0}
  Manual review of 40: {$5: 2, $12: 1, $25: 0}
  Driven by admm: {$5: 15}
net-value-detail:
  'Hidden key, per attempt: episodes that gain (%)': {$5: 42}
  Break-even registration cost (USD per provider): {$5: 2.06, $12: 1.37, $25: 0.6}
policies-reference:
  paper: {5: 9.0, 10: 14.1, 20: 21.3, 40: 32.0, 80: 42.5, End: 46.8}
policies-net-value:
  paper, trained cap: {$5: 41.1, $12: -0.7, $25: -15.1}
policies-contacts:
  'paper: the cap': {$5: 15, $12: 3, $25: 1}
