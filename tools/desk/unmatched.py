"""The costly needs of a run for which there is nobody to ring."""

from ...index.unmatched import unmatched_needs
from ..state.result import Result, once_per_result


@once_per_result
def nobody_to_ring(result: Result) -> tuple[str, ...]:
    """For each such need, two sentences: what it is, and the remedy."""
    providers = result.case.provider_by_id
    records = [
        record
        for record in result.catalogue.records
        if record.id in providers and not providers[record.id].do_not_contact
    ]
    costs = {
        shortage.commodity: shortage.cost
        for shortage in result.shortages
        if not result.has_passed(shortage.commodity.day)
    }
    if not (records and costs):
        return ()
    return tuple(unmatched_needs(costs, records, result.case.region, result.position))
