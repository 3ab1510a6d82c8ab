"""The classes of tokens that the grammar of SIMPL speaks of."""

TYPES = ("INT", "REAL", "CHAR", "STRING")
NUMBER_KINDS = ("integer", "real")
CONSTANT_KINDS = (*NUMBER_KINDS, "string", "char")
UNARY_OPERATORS = ("-", ".NOT.", ".C.")

# From the loosest to the tightest.
BINARY_LEVELS = (
    (".OR.",),
    (".AND.",),
    ("=", "<>", "<", "<=", ">", ">="),
    (".CON.",),
    ("+", "-"),
    ("*", "/"),
    (".V.", ".X."),
    (".A.",),
    (".LL.", ".LC.", ".RL.", ".RA."),
)
PRECEDENCE = {
    operator: level for level, operators in enumerate(BINARY_LEVELS) for operator in operators
}
