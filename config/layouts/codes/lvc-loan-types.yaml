# Loan types of Loan Verification Certificates and overpayment adjustments.
[0, 9, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, Y, Z]
