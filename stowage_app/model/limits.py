"""The largest input that the program accepts."""

MAX_CALLS = 40
MAX_STACKS = 400
MAX_TIERS = 30
MAX_CONTAINERS = 50_000
MAX_FILE_BYTES = 50 * 1024 * 1024

# Far beyond any ship, and small enough that the solvers' 64-bit sums cannot overflow.
MAX_BOX_KG = 1_000_000
MAX_STACK_KG = 1_000_000_000
MAX_FEE_CENTS = 100_000_000_000
MAX_ROW_PITCH_M = 100
MAX_MOMENT_TM = 10**12

MAX_BAY_NUMBER = 999
MAX_FIRST_TIER = 99
