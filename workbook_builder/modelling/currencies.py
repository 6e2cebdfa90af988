"""Roughly what a US dollar buys of other currencies. It sizes the warnings on prices, and converts nothing."""

PER_DOLLAR = {
    **dict.fromkeys(("USD", "$", "US$"), 1.0),
    **dict.fromkeys(("EUR", "€", "Euro"), 0.92),
    **dict.fromkeys(("GBP", "£"), 0.79),
    **dict.fromkeys(("kEUR", "k€"), 0.00092),
    **{"kUSD": 0.001, "kGBP": 0.00079, "CHF": 0.88, "SGD": 1.3, "CAD": 1.4, "AUD": 1.5, "NZD": 1.7, "PLN": 4},
    **{"RON": 4.6, "BRL": 5.5, "DKK": 6.9, "CNY": 7.2, "kr": 9, "SEK": 10.5, "NOK": 10.8, "ZAR": 18, "TWD": 32},
    **{"TRY": 33, "PHP": 57, "INR": 84, "ISK": 140, "JPY": 150, "KRW": 1400, "COP": 4100, "VND": 25_000},
}
"""Assumed, for about 2024. Labels of the same currency have the same figure, and no others do."""
_BY_FOLDED = {label.lower(): rate for label, rate in PER_DOLLAR.items()}


def per_dollar(currency: str) -> float:
    """Return the units of a currency that a dollar buys, or 0 if it is not listed."""
    return _BY_FOLDED.get(currency.strip().lower(), 0)
