"""Money in a table, which a CSV file or a workbook shows with its currency's decimals."""

from ..market.money import decimals_of, payable


class MoneyCell(float):
    """A float to a program, and '1250.00' as text."""

    decimals: int

    def __str__(self) -> str:
        return f"{self:.{self.decimals}f}"


def money_cell(amount: float | None, currency: str) -> MoneyCell | None:
    if amount is None:
        return None
    cell = MoneyCell(payable(amount, currency))
    cell.decimals = decimals_of(currency)
    return cell
