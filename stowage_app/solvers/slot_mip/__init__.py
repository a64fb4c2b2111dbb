"""The slot-by-slot model of Zhang et al. (2018), section 4."""
