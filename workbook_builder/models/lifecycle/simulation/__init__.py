"""The two Monte Carlo simulations of maintenance (Almasi 2014, §3.3.2 and §3.3.5). They need NumPy."""
