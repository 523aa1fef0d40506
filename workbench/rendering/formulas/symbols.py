"""The LaTeX commands that are understood. Nothing outside these tables is ever written to a LaTeX file."""

from __future__ import annotations

from workbench.rendering.formulas.tree import Atom, Font, Kind

# Pairs of a command and its character. The first command for a character is the one that is written.
_SYMBOLS: dict[Kind, str] = {
    "letter": """alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
        lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ
        omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω ell ℓ infty ∞
        emptyset ∅ varnothing ∅ partial ∂ nabla ∇ forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ bot ⊥ top ⊤ prime ′
        ldots … dots … dotsc … dotso … cdots ⋯ dotsb ⋯ dotsm ⋯ vdots ⋮ ddots ⋱ square □ Box □ blacksquare ■
        checkmark ✓ triangle △ aleph ℵ Vert ‖ | ‖ vert | backslash \\ % % # # & & $ $ _ _""",
    "binary": """cdot ⋅ cdotp ⋅ times × div ÷ pm ± mp ∓ oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙ circ ∘ bullet ∙ ast ∗ star ⋆
        cup ∪ cap ∩ sqcup ⊔ setminus ∖ smallsetminus ∖ wedge ∧ land ∧ vee ∨ lor ∨ dagger † rtimes ⋊""",
    "relation": """le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ lt < gt > ll ≪ gg ≫ equiv ≡ approx ≈ sim ∼
        simeq ≃ cong ≅ propto ∝ in ∈ notin ∉ ni ∋ subset ⊂ subseteq ⊆ subsetneq ⊊ nsubseteq ⊈ supset ⊃ supseteq ⊇
        mid ∣ nmid ∤ parallel ∥ perp ⟂ prec ≺ preceq ⪯ succ ≻ succeq ⪰ to → rightarrow → leftarrow ← gets ←
        leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ mapsto ↦ longmapsto ⟼ longrightarrow ⟶
        longleftarrow ⟵ longleftrightarrow ⟷ Longrightarrow ⟹ implies ⟹ Longleftarrow ⟸ impliedby ⟸
        Longleftrightarrow ⟺ iff ⟺ hookrightarrow ↪ uparrow ↑ downarrow ↓ therefore ∴ triangleq ≜""",
    "open": "{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖",
    "close": "} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖",
    "large": "sum ∑ prod ∏ int ∫ bigcup ⋃ bigcap ⋂ bigoplus ⨁ bigotimes ⨂ bigsqcup ⨆",
    "punctuation": "colon :",
}
_FUNCTIONS = "log ln lg exp sin cos tan sinh cosh tanh arg deg det dim ker gcd lcm Pr rank ord wt tr Tr span"
WITH_LIMITS = frozenset({"min", "max", "lim", "limsup", "liminf", "sup", "inf"})

THIN, SPACE, QUAD = Atom("space", "\u2009"), Atom("space", " "), Atom("space", "\u2003")
COMMANDS: dict[str, Atom] = {
    **{
        command: Atom(kind, character)
        for kind, pairs in _SYMBOLS.items()
        for command, character in zip(pairs.split()[::2], pairs.split()[1::2], strict=True)
    },
    **{name: Atom("function", name) for name in (*_FUNCTIONS.split(), *WITH_LIMITS)},
    **dict.fromkeys((",", ":", ">", "thinspace"), THIN),
    **dict.fromkeys((" ", "\n", ";", "enspace", "\\"), SPACE),
    **dict.fromkeys(("quad", "qquad"), QUAD),
    **dict.fromkeys(("bmod", "mod"), Atom("relation", "mod")),
    **{letter: Atom("letter", letter, "mathbb") for letter in "FZNQRC"},
    "GF": Atom("letter", "GF", "mathrm"),
    "coloneqq": Atom("relation", ":="),
}

_TYPED: dict[Kind, str] = {
    "binary": "+-*", "relation": "=<>:", "punctuation": ",;", "open": "([", "close": ")]!?", "letter": "/|.",
}  # fmt: skip
_FROM_COMMAND = {command: atom for command, atom in reversed(COMMANDS.items()) if atom.kind in _SYMBOLS}
CHARACTERS: dict[str, Atom] = {
    **{atom.text: atom for atom in _FROM_COMMAND.values() if not atom.text.isalpha() or not atom.text.isascii()},
    **{character: Atom(kind, character) for kind, characters in _TYPED.items() for character in characters},
    **dict.fromkeys("−–", Atom("binary", "-")),
    "·": COMMANDS["cdot"],
    "'": COMMANDS["prime"],
    "~": SPACE,
}
COMMAND_FOR: dict[str, str] = {
    atom.text: command for command, atom in _FROM_COMMAND.items() if not atom.text.isascii() or atom.text in "{}%#&$_\\"
}

NEGATED = {"=": "≠", "∈": "∉", "∣": "∤", "|": "∤", "⊆": "⊈", "⊂": "⊄", "≡": "≢", "≤": "≰", "≥": "≱", "∼": "≁"}
COMMAND_FOR |= {"⊄": "not\\subset", "≢": "not\\equiv", "≰": "nleq", "≱": "ngeq", "≁": "nsim"}

FONTS: dict[str, Font] = {
    "mathrm": "mathrm", "mathbf": "mathbf", "boldsymbol": "mathbf", "bm": "mathbf", "mathbb": "mathbb",
    "mathcal": "mathcal", "mathscr": "mathcal", "mathfrak": "mathfrak", "mathsf": "mathsf", "mathtt": "mathtt",
    "mathit": "mathit",
}  # fmt: skip
FONT_SWITCHES: dict[str, Font] = {"rm": "mathrm", "bf": "mathbf", "cal": "mathcal", "tt": "mathtt", "it": "mathit"}
TEXT_COMMANDS = frozenset({"text", "textrm", "textit", "textbf", "textsf", "texttt", "textnormal", "mbox", "emph"})

# The combining character of each accent; empty where text goes without.
ACCENTS = {
    "hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303", "widetilde": "\u0303", "bar": "\u0304",
    "overline": "\u0304", "dot": "\u0307", "vec": "\u20d7", "underline": "", "boxed": "",
}  # fmt: skip

# Each environment's brackets, and the alignment of its columns, which repeats.
ENVIRONMENTS = {
    "matrix": ("", "", "c"), "smallmatrix": ("", "", "c"), "array": ("", "", "c"), "gathered": ("", "", "c"),
    "pmatrix": ("(", ")", "c"), "psmallmatrix": ("(", ")", "c"), "bmatrix": ("[", "]", "c"),
    "Bmatrix": ("{", "}", "c"), "vmatrix": ("|", "|", "c"), "Vmatrix": ("‖", "‖", "c"), "cases": ("{", "", "l"),
    "aligned": ("", "", "rl"), "align": ("", "", "rl"), "split": ("", "", "rl"), "gather": ("", "", "c"),
    "equation": ("", "", "c"),
}  # fmt: skip

# Commands that only adjust spacing or size, which each format decides for itself.
IGNORED = frozenset(
    {"!", "displaystyle", "textstyle", "scriptstyle", "limits", "nolimits", "hline", "middle", "nonumber", "allowbreak"}
    | {"mathop", "mathbin", "mathrel", "mathord"}
    | {size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r", "m")}
)
