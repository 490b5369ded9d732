"""The dialog in which a balancing method is chosen."""

from ui.window.dialogs.balance.dialog import BalanceDialog

__all__ = ["BalanceDialog"]
