"""Any Unicode text as LaTeX that pdflatex sets with its standard fonts."""

import re
import unicodedata

from ..worked.text import escape_latex
from .text_in_maths import with_text

_SYMBOLS = dict(
    pair.split("=", 1)
    for pair in r"""
    −=- ×=\times ·=\cdot ⋅=\cdot ±=\pm ∓=\mp ÷=\div ≤=\le ≥=\ge ≠=\ne ≈=\approx ≡=\equiv ∼=\sim ∝=\propto ≪=\ll ≫=\gg
    ∞=\infty √=\surd ∑=\sum ∏=\prod ∫=\int ∂=\partial ∆=\Delta ∈=\in ∉=\notin ⊂=\subset ∩=\cap ∪=\cup ∅=\emptyset
    →=\rightarrow ←=\leftarrow ↔=\leftrightarrow ⇒=\Rightarrow ⇔=\Leftrightarrow ↑=\uparrow ↓=\downarrow ⊥=\perp
    ⋮=\vdots ⋯=\cdots ′={}' ″={}'' ‖=\| ⌊=\lfloor ⌋=\rfloor ⌈=\lceil ⌉=\rceil ⟨=\langle ⟩=\rangle ℓ=\ell ∗=*
    ✓=\checkmark ✔=\checkmark ✗=\times ●=\bullet ○=\circ ■=\blacksquare □=\square ▲=\blacktriangle ★=\bigstar
    α=\alpha β=\beta γ=\gamma δ=\delta ε=\varepsilon ϵ=\epsilon ζ=\zeta η=\eta θ=\theta ϑ=\vartheta ι=\iota κ=\kappa
    λ=\lambda μ=\mu µ=\mu ν=\nu ξ=\xi ο=o π=\pi ρ=\rho σ=\sigma ς=\varsigma τ=\tau υ=\upsilon φ=\varphi ϕ=\phi χ=\chi
    ψ=\psi ω=\omega Γ=\Gamma Δ=\Delta Θ=\Theta Λ=\Lambda Ξ=\Xi Π=\Pi Σ=\Sigma Υ=\Upsilon Φ=\Phi Ψ=\Psi Ω=\Omega
    """.split()  # noqa: SIM905
) | {greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)}
_IN_THE_TEXT_FONT = set("ßæÆøØłŁœŒđĐðÐþÞıŋŊ¡¿«»‹›‘’‚“”„–—…•†‡§¶°©®™€£¥¢‰¼½¾")
_SPACES = {"\u00a0": "~", "\u202f": r"\,", "\u2009": r"\,", "\u2011": r"\mbox{-}"}
_QUOTES = {'"': r"\textquotedbl{}", "`": r"\textasciigrave{}"}
_ACCENTS = {
    "\u0300": ("`", "grave"),
    "\u0301": ("'", "acute"),
    "\u0302": ("^", "hat"),
    "\u0303": ("~", "tilde"),
    "\u0304": ("=", "bar"),
    "\u0305": ("=", "bar"),
    "\u0306": ("u", "breve"),
    "\u0307": (".", "dot"),
    "\u0308": ('"', "ddot"),
    "\u030c": ("v", "check"),
}
_MARKS_BELOW = {"\u0323": "d", "\u0326": "textcommabelow"}
_SCRIPTS = {"<super>": "textsuperscript", "<sub>": "textsubscript"}
_CHARACTER = re.compile(".[\u0300-\u036f]*", re.DOTALL)
_NOT_ASCII = re.compile(".[\u0300-\u036f]+|[^\x00-\x7f]")
_LIGATURE = re.compile(r"([-',])(?=\1)")


def text(plain: str) -> str:
    return _LIGATURE.sub(r"\1{}", "".join(map(_character, _CHARACTER.findall(unicodedata.normalize("NFC", plain)))))


def maths(latex: str) -> str:
    """A formula with its words, and any symbol typed as Unicode, made safe."""
    texts: list[str] = []

    def set_aside(plain: str) -> str:
        texts.append(text(plain))
        return str(len(texts) - 1)

    def symbol(found: re.Match[str]) -> str:
        return f"{_SYMBOLS[found[0]]} " if found[0] in _SYMBOLS else rf"\textnormal{{{text(found[0])}}}"

    return with_text(_NOT_ASCII.sub(symbol, with_text(latex, set_aside)), lambda number: texts[int(number)])


def _character(character: str) -> str:
    """One character with any accents on it."""
    if character.isascii():
        if not character.isprintable():
            return " "
        return _QUOTES.get(character) or (character if character == "-" else escape_latex(character))
    if character in _SYMBOLS:
        return rf"\ensuremath{{{_SYMBOLS[character]}}}"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if character in _IN_THE_TEXT_FONT or (len(character) == 1 and character < "\u0180" and marks):
        return character
    if marks:
        return _accented(base, marks)
    return _SPACES.get(character) or _approximated(character)


def _accented(base: str, marks: list[str]) -> str:
    written = _SYMBOLS.get(base) or _character(base)
    for mark in marks:
        if mark in _ACCENTS:
            written = rf"\{_ACCENTS[mark][base in _SYMBOLS]}{{{written}}}"
        elif mark in _MARKS_BELOW and base not in _SYMBOLS:
            written = rf"\{_MARKS_BELOW[mark]}{{{written}}}"
    return rf"\ensuremath{{{written}}}" if base in _SYMBOLS else written


def _approximated(character: str) -> str:
    if unicodedata.category(character) == "Cf" or "VARIATION SELECTOR" in unicodedata.name(character, ""):
        return ""
    simpler = unicodedata.normalize("NFKC", character)
    if simpler == character:
        # The fonts have no such letter. Its code keeps different names different.
        return rf"\codepoint{{{ord(character):04X}}}"
    script = _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0])
    return rf"\{script}{{{text(simpler)}}}" if script else text(simpler)
