"""Compares any policies with the first one named, under any protocols."""

from dataclasses import replace

import numpy as np

from ...market.errors import InputError, suggest
from ...report.study.results import Headline, Section, Table, TableFigure
from ..design import Design
from ..estimates.accounting import CHARGES, Charges, best_cap, net_values, split, split_note
from ..estimates.sample import LIMITS, Sample, limit_name, share_figure
from ..measures.measure import THIN, ProviderMarket
from ..measures.search import PAPER, Search

PROTOCOLS = {
    "redirect": "on_mismatch=redirect",
    "several-offers": "offers_each=3",
    "decline": "decline_rate=0.2",
    "no-answer": "no_answer_rate=0.2",
    "withdraw": "withdraw_rate=0.2",
    "waves": "wave=5",
}
PROTOCOL_BUDGET = 40
PROTOCOL_LIMITS = (10, PROTOCOL_BUDGET)


def measures(design: Design) -> list[Search]:
    searches = []
    for number, base in enumerate(_policies(design).values()):
        searches += [base, replace(base, market=THIN)]
        if number > 0:  # The baseline has a trained cap in place of a stop rule.
            searches += [_stopping(base, charge) for charge in CHARGES]
        for hidden in _protocols(base, design).values():
            searches += [hidden, _registered(hidden)]
    return searches


def report(sample: Sample) -> Section:
    policies = _policies(sample.design)
    thin = {name: replace(search, market=THIN) for name, search in policies.items()}
    shares, contrasts, ratios = _comparison(sample, "reference", policies)
    nets, contacts = _stop_rule(sample, policies)
    tables = [shares, contrasts, ratios, *_comparison(sample, "thin", thin), nets, contacts]
    charged = {
        f"{name} at $12": _stopping(search, 12) for name, search in list(policies.items())[1:]
    }
    stated = sample.forecast_table("policies-forecasts", "Forecasts", policies | charged)
    if stated.cells:
        tables.append(stated)
    tables += _protocol_tables(sample, policies)
    headlines = [
        Headline(f"Captured at {limit} contacts: {row}", ratios, row, str(limit))
        for row in ratios.rows
        for limit in PROTOCOL_LIMITS
    ]
    headlines += [Headline(f"Net value at $12 a contact: {r}", nets, r, "$12") for r in nets.rows]
    levels = [row for row in nets.rows if " − " not in row]
    figures = [
        share_figure("Reference market", shares),
        TableFigure("Holdout net value", nets, "bars", "Charge", "USD per episode", levels),
    ]
    return Section("policies", "Policies and protocols", tables, headlines, figures)


def _policies(design: Design) -> dict[str, Search]:
    return {name: PAPER.with_policy(name, design.config) for name in design.policies}


def _stopping(search: Search, charge: float) -> Search:
    return search.changed(contact_cost=charge)


def _registered(search: Search) -> Search:
    return search.changed(register="exact", budget=PROTOCOL_BUDGET)


def _protocols(base: Search, design: Design) -> dict[str, Search]:
    """The policy under the paper's protocol, and then under each of the others."""
    searches = {"paper's protocol": base}
    for name in PROTOCOLS if design.protocols is None else design.protocols:
        changes = {}
        for part in ",".join(PROTOCOLS.get(p.strip(), p) for p in name.split(",")).split(","):
            key, equals, value = map(str.strip, part.partition("="))
            if not equals:
                raise InputError(
                    f"There is no protocol {key!r}. {suggest(key, PROTOCOLS)} "
                    "A protocol of your own is KEY=VALUE, with a key of the [run] settings."
                )
            changes[key] = value
        offers = changes.pop("offers_each", "1")
        if not (offers.isdecimal() and int(offers) > 0):
            raise InputError(f"offers_each is {offers!r}. Give a whole number, 1 or more.")
        if fixed := {"budget", "policy", "reader", "seed"} & set(changes):
            raise InputError(f"The study sets {min(fixed)} itself. Take it out of the protocol.")
        search = base.changed(budget=PROTOCOL_BUDGET, **changes)
        searches[name] = replace(search, market=ProviderMarket(offers_each=int(offers)))
    return searches


def _comparison(
    sample: Sample, market: str, searches: dict[str, Search]
) -> tuple[Table, Table, Table]:
    (first, baseline), *others = searches.items()
    name = f"policies-{market}"
    title = f"{market.capitalize()} market"
    note = "Hidden keys, one offer each, and the same readings for every policy."
    pairs = {f"{other} − {first}": (search, baseline) for other, search in others}
    ratios = Table(f"{name}-ratios", f"{title}: ratio of captured shares, by contact limit")
    for other, search in others:
        for limit in LIMITS:
            ratio = sample.clusters.ratio(
                sample.saved(search, limit), sample.saved(baseline, limit)
            )
            ratios.add(f"{other} ÷ {first}", limit_name(limit), ratio, "times")
    shares = sample.share_table(name, title, searches, note)
    return shares, sample.contrast_table(f"{name}-contrasts", title, pairs), ratios


def _stop_rule(sample: Sample, searches: dict[str, Search]) -> tuple[Table, Table]:
    (first, baseline), *others = searches.items()
    training, holdout = split(sample)
    note = f"{split_note(sample)} A stop rule is told the charge and has no cap."
    nets = Table("policies-net-value", "Holdout net value (USD per episode), by charge", note)
    contacts = Table("policies-contacts", "Contacts per holdout episode, by charge")
    mean = holdout.clusters.mean
    for charge in CHARGES:
        charges = Charges(contact=charge)
        column = f"${charge}"
        cap = best_cap(training, baseline, charges)
        capped = net_values(holdout, baseline, charges, cap)
        made = [path.contacts(cap) for path in holdout.paths(baseline)]
        nets.add(f"{first}, trained cap", column, mean(capped), "USD")
        contacts.add(f"{first}: the cap", column, cap, "count")
        contacts.add(f"{first}: made", column, mean(made), "count")
        for other, search in others:
            stopping = _stopping(search, charge)
            net = net_values(holdout, stopping, charges, None)
            made = np.array([path.contacts(None) for path in holdout.paths(stopping)])
            calling = holdout.clusters.percent(made > 0)
            nets.add(f"{other}, stop rule", column, mean(net), "USD")
            nets.add(f"{other} − {first}", column, mean(net - capped), "USD")
            contacts.add(f"{other}: made", column, mean(made), "count")
            contacts.add(f"{other}: episodes with a contact (%)", column, calling, "%")
    return nets, contacts


def _protocol_tables(sample: Sample, policies: dict[str, Search]) -> list[Table]:
    effects = Table(
        "protocols",
        "Protocols: % of open value captured, and the change from the same policy's own base",
        "Open value counts every offer, so it is larger with several offers each, and includes "
        "those that are declined, unanswered or withdrawn. "
        + "; ".join(f"{name}: {settings}" for name, settings in PROTOCOLS.items()),
    )
    gains = Table(
        "protocols-registration",
        f"What exact registration adds at {PROTOCOL_BUDGET} contacts, under each protocol",
    )
    for policy, base in policies.items():
        for protocol, search in _protocols(base, sample.design).items():
            row = f"{policy}, {protocol}"
            for limit in PROTOCOL_LIMITS:
                effects.add(row, f"At {limit}", sample.share(search, limit), "%")
                change = sample.contrast(search, base, limit)
                effects.add(row, f"Change at {limit}", change, "points")
            registered = _registered(search)
            limit = PROTOCOL_BUDGET
            remains = sample.clusters.estimate(
                lambda gain, value, base_gain, base_value: (
                    100 * (gain / value) / (base_gain / base_value)
                ),
                *_registration_gain(sample, search),
                *_registration_gain(sample, base),
            )
            gains.add(row, "Registered (%)", sample.share(registered, limit), "%")
            gains.add(row, "Gain (points)", sample.contrast(registered, search, limit), "points")
            gains.add(row, "Gain that remains (%)", remains, "%")
    return [effects, gains]


def _registration_gain(sample: Sample, search: Search) -> tuple[np.ndarray, np.ndarray]:
    hidden, open_value = sample.captured(search, PROTOCOL_BUDGET)
    return sample.saved(_registered(search), PROTOCOL_BUDGET) - hidden, open_value
