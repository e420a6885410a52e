"""Brings a case's firms to life as agents."""

from ..market.case import Case
from ..market.errors import InputError
from ..market.firms import DescribedFirm, PythonFirm, RemoteFirm
from .firms.described import operations_of
from .firms.local import LocalAgent
from .firms.model import FirmModel


def local_agent(firm: DescribedFirm | PythonFirm | RemoteFirm, case: Case) -> LocalAgent:
    if isinstance(firm, PythonFirm | RemoteFirm):
        raise InputError(f"Firm {firm.id}: kind {firm.kind} is not available yet.")
    return LocalAgent(FirmModel(firm.id, operations_of(firm, case.region), case))
