"""Installation time by turbine rating and pre-assembly method (Faiz and Sarker)."""
