"""Expansions, polynomials and products, and the engines behind them."""
