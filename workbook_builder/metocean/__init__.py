"""Wave and wind series: reading them, and the statistics of a site. Its modules import pandas, so import them late."""
