"""Bonds and treasury bills."""

import math
from collections.abc import Callable

from weldopt_workbooks.engine.library.dates import days_360, year_fraction
from weldopt_workbooks.engine.library.finance import root
from weldopt_workbooks.engine.library.outcomes import Unsure, need
from weldopt_workbooks.engine.library.registry import define
from weldopt_workbooks.engine.library.serials import days_in, parts_of, serial_of


@define("ACCRINTM", "jjaA|J")
def _accrued(issue: int, settlement: int, rate: float, par: float = 1000.0, basis: int = 0) -> float:
    need(issue <= settlement and rate > 0 and par > 0)
    return par * rate * year_fraction(issue, settlement, basis)


def _coupon_dates(known: int, frequency: int) -> Callable[[int], int]:
    """The date of a coupon, by the number of periods for which it follows a known one."""
    year, month, day = parts_of(known)
    day = 31 if day == days_in(year, month) else day

    def coupon(periods: int) -> int:
        later = month + periods * 12 // frequency
        return serial_of(year, later, min(day, days_in(year, later)))

    return coupon


def _days_accrued(start: int, end: int, basis: int) -> int:
    if basis not in (0, 4):
        return end - start
    if (days := days_360(start, end, basis == 4)) != days_360(start, end, basis == 4, both_februaries=True):
        raise Unsure("from the end of February to the end of a month, where Excel's 30-day count is in doubt")
    return days


@define("ACCRINT", "jjjaAj|JB")
def _accrued_by_periods(
    issue: int,
    first: int,
    settlement: int,
    rate: float,
    par: float = 1000.0,
    often: int = 0,
    basis: int = 0,
    from_issue: bool = True,
) -> float:
    """As Excel computes it, which departs from its help where a date lies outside the first period."""
    need(issue < settlement and rate > 0 and par > 0 and often in (1, 2, 4) and 0 <= basis <= 4)
    if first <= issue:
        raise Unsure("with a first interest date that is not after the issue")
    coupon = _coupon_dates(first, often)

    def length(period: int) -> float:
        return coupon(period + 1) - coupon(period) if basis == 1 else (365 if basis == 3 else 360) / often

    period = -1
    while from_issue and coupon(period + 1) < settlement:
        period += 1
    periods = _days_accrued(max(issue, coupon(period)), settlement, basis) / length(-1)
    while (end := coupon(period)) > issue:
        period -= 1
        if issue <= coupon(period):
            periods += from_issue
        elif basis in (2, 4) and days_360(coupon(period), end, basis == 4) != length(period):
            raise Unsure("for a part of a period whose length in 30-day months is in doubt")
        else:
            periods += _days_accrued(issue, end, basis) / length(period)
    return par * rate / often * periods


def _term(settlement: int, maturity: int, positive: float) -> int:
    year, month, day = parts_of(settlement)
    need(settlement < maturity <= serial_of(year + 1, month, day) and positive > 0)
    return maturity - settlement


@define("TBILLPRICE", "jja")
def _bill_price(settlement: int, maturity: int, discount: float) -> float:
    need((price := 100 * (1 - discount * _term(settlement, maturity, discount) / 360)) > 0)
    return price


@define("TBILLYIELD", "jja")
def _bill_yield(settlement: int, maturity: int, price: float) -> float:
    return 360 / _term(settlement, maturity, price) * (100 - price) / price


@define("TBILLEQ", "jja")
def _bond_equivalent(settlement: int, maturity: int, discount: float) -> float:
    gain, days = 100 / _bill_price(settlement, maturity, discount) - 1, maturity - settlement
    if days <= 182:
        return gain * 365 / days
    years = days / max(days, 365)
    return (math.sqrt(years**2 + (2 * years - 1) * gain) - years) / (years - 0.5)


def _coupons(settlement: int, maturity: int, frequency: int, basis: int) -> tuple[int, float]:
    """How many coupons are left, and the share of the present period that has passed."""
    need(settlement < maturity and frequency in (1, 2, 4) and 0 <= basis <= 4)
    coupon, count = _coupon_dates(maturity, frequency), 1
    while (last := coupon(-count)) > settlement:
        count += 1
    if basis in (0, 4):
        return count, days_360(last, settlement, basis == 4, both_februaries=True) * frequency / 360
    length = coupon(1 - count) - last if basis == 1 else (360 if basis == 2 else 365) / frequency
    return count, (settlement - last) / length


def _worth(count: int, passed: float, coupon: float, rate: float, redemption: float) -> float:
    if count == 1:
        return (redemption + coupon) / (1 + rate * (1 - passed)) - coupon * passed
    coupons = sum(coupon * math.pow(1 + rate, passed - k) for k in range(1, count + 1))
    return coupons + redemption * math.pow(1 + rate, passed - count) - coupon * passed


@define("PRICE", "jjaaaj|J")
def _price(
    settlement: int, maturity: int, rate: float, earned: float, redemption: float, often: int, basis: int = 0
) -> float:
    need(rate >= 0 and earned >= 0 and redemption > 0)
    return _worth(
        *_coupons(settlement, maturity, often, basis), 100 * rate / often, earned / often, redemption
    )


@define("YIELD", "jjaaaj|J")
def _yield(
    settlement: int, maturity: int, rate: float, price: float, redemption: float, often: int, basis: int = 0
) -> float:
    need(rate >= 0 and price > 0 and redemption > 0)
    count, passed = _coupons(settlement, maturity, often, basis)
    if count == 1 and basis != 1:
        raise Unsure("in the last period of a bond, where Excel counts days otherwise than for PRICE")
    coupon = 100 * rate / often
    return often * root(lambda each: _worth(count, passed, coupon, each, redemption) - price, rate / often)
