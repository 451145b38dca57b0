# A thin plate on an elastic foundation. Change a term or add one: the next build derives the rest.
param D = 1      # the bending stiffness
param nu = 0.3   # Poisson's ratio
param k = 100    # the foundation's stiffness

field w : P2     # the deflection

let K = hess(w)

energy bending = D / 2 * (nu * trace(K)^2 + (1 - nu) * inner(K, K))
energy foundation = k / 2 * w^2

# `mvn verify` proves each check. This one says that bending is quadratic in the curvature: remove it if yours is not.
check quadratic : inner(diff(bending, K), K) == 2 * bending
