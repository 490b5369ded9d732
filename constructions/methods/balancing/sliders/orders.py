"""The setting by which a method is told which orders to cancel."""

import re

from constructions.errors import DesignError
from constructions.methods.balancing.settings import Setting, SettingValue
from geodesign.balancing.shafts.unbalances import Spectrum, Wave
from geodesign.errors import NoSolution

ORDERS = Setting("orders", "Orders to cancel", blank="the largest one or two")
WORTH_CANCELLING, USUAL_COUNT = 0.1, 2
"""The share of the largest order from which another is cancelled unasked, and how many are."""
_MOST = 6


def asked_waves(spectrum: Spectrum, asked: SettingValue) -> list[Wave]:
    """The lowest first. There are none if it is left to the method."""
    text = " ".join(map(str, asked)) if isinstance(asked, list | tuple) else "" if asked is None else str(asked)
    try:
        orders = sorted({float(word) for word in re.findall(r"[^\s,;\[\]]+", text)})
        waves = list(dict.fromkeys(map(spectrum.wave, orders)))
    except NoSolution as reason:
        raise DesignError(f"orders: {reason}") from None
    except ValueError:
        raise DesignError(f"orders is a list of numbers, such as 1,2, not {text!r}.") from None
    if len(waves) > _MOST:
        raise DesignError(f"orders: {_MOST} can be cancelled at most. List fewer.")
    return waves
