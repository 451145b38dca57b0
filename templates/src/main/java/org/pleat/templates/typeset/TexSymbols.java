package org.pleat.templates.typeset;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The characters that LaTeX's standard fonts have as mathematical symbols. */
final class TexSymbols {
    private static final String TABLE = """
            α \\alpha  β \\beta  γ \\gamma  δ \\delta  ε \\varepsilon  ϵ \\epsilon  ζ \\zeta  η \\eta  θ \\theta
            ϑ \\vartheta  ι \\iota  κ \\kappa  λ \\lambda  μ \\mu  µ \\mu  ν \\nu  ξ \\xi  ο o  π \\pi  ϖ \\varpi
            ρ \\rho  ϱ \\varrho  σ \\sigma  ς \\varsigma  τ \\tau  υ \\upsilon  φ \\varphi  ϕ \\phi  χ \\chi  ψ \\psi
            ω \\omega  Γ \\Gamma  Δ \\Delta  Θ \\Theta  Λ \\Lambda  Ξ \\Xi  Π \\Pi  Σ \\Sigma  Υ \\Upsilon  Φ \\Phi
            Ψ \\Psi  Ω \\Omega  Α \\mathrm{A}  Β \\mathrm{B}  Ε \\mathrm{E}  Ζ \\mathrm{Z}  Η \\mathrm{H}
            Ι \\mathrm{I}  Κ \\mathrm{K}  Μ \\mathrm{M}  Ν \\mathrm{N}  Ο \\mathrm{O}  Ρ \\mathrm{P}  Τ \\mathrm{T}
            Χ \\mathrm{X}  ℓ \\ell  ℏ \\hbar  ℝ \\mathbb{R}  ℰ \\mathcal{E}  ∂ \\partial  ∇ \\nabla  ∑ \\sum  ∫ \\int
            √ \\surd  ∞ \\infty  − -  ± \\pm  ∓ \\mp  × \\times  · \\cdot  ⋅ \\cdot  ⊗ \\otimes  ⋮ \\vdots  ∘ \\circ
            ≤ \\le  ≥ \\ge  ≠ \\ne  ≈ \\approx  ≡ \\equiv  ∼ \\sim  ∝ \\propto  ≪ \\ll  ≫ \\gg  ∈ \\in  ⊂ \\subset
            → \\to  ← \\leftarrow  ↦ \\mapsto  ⇒ \\Rightarrow  ⊥ \\perp  ∥ \\parallel  ‖ \\|  ⟨ \\langle  ⟩ \\rangle
            ⟦ [\\![  ⟧ ]\\!]  { \\{  } \\}  ′ {}'  ″ {}''  ° {}^{\\circ}  ᵀ {}^{\\mathrm{T}}  ⁻ {}^{-}  ⁰ {}^{0}
            ¹ {}^{1}  ² {}^{2}  ³ {}^{3}  ⁴ {}^{4}  ₀ {}_{0}  ₁ {}_{1}  ₂ {}_{2}  ₃ {}_{3}  ₄ {}_{4}  ½ \\frac{1}{2}
            """;

    private static final Map<String, String> COMMANDS = pairs(TABLE);

    private TexSymbols() {}

    /** The command for one character, with a space after a command word so that a letter may follow. */
    static Optional<String> math(String character) {
        return Optional.ofNullable(COMMANDS.get(character)).map(tex -> tex.matches("\\\\[A-Za-z]+") ? tex + " " : tex);
    }

    /** Reads a table of words in which each key is followed by its value. */
    static Map<String, String> pairs(String table) {
        String[] words = table.strip().split("\\s+", -1);
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            pairs.put(words[i], words[i + 1]);
        }
        return Map.copyOf(pairs);
    }
}
