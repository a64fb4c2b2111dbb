"""The two genetic algorithms of Zhang et al. (2018), section 5."""
